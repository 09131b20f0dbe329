use std::path::{Path, PathBuf};

use panjara::corpus::Scheme;
use panjara::morph::{Analyser, StemLists, learn_uzbek};
use panjara::tagger::{Treebank, is_uzbek, train};

use super::files::{fault, read_text, read_treebank, refuse_overwriting, write_model};
use super::formats::{InputChoice, schemes};
use super::model_choice::built_in;
use super::{Outcome, tell};

/// Train a model on a tagged corpus, in any tagset
///
/// An Uzbek corpus gets the morphological analyser and, if its tags are UPOS, the national tags too.
#[derive(clap::Args)]
pub struct Options {
    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// The corpus's language [default: uz if the Uzbek lexicon knows most of its words]
    #[arg(long)]
    language: Option<Language>,
    /// Rebuild the Uzbek lexicon from this folder of stem lists instead of using the built-in one
    #[arg(long, value_name = "FOLDER", conflicts_with = "language")]
    lexicon: Option<PathBuf>,
    /// Untagged text that weights the rebuilt lexicon; may be repeated
    #[arg(long, value_name = "FILE", requires = "lexicon")]
    raw: Vec<PathBuf>,
    /// Which of the files' tags to use [default: upos, national or own, the first that a file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Tagged CoNLL-U, word/TAG or tables; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    Uz,
    Other,
}

impl Options {
    pub fn run(self) -> Outcome {
        refuse_overwriting(&self.output, self.files.iter().chain(&self.raw))?;
        let treebanks =
            self.files.iter().map(|path| read_treebank(path, &self.input, self.tags)).collect::<Outcome<Vec<_>>>()?;
        let analyser = self.analyser(&treebanks)?;
        let model = train(&treebanks, analyser.as_ref(), &mut |_| ()).map_err(|error| fault(&self.files[0], error))?;
        write_model(&self.output, &model.to_bytes())?;
        let sentences: usize = treebanks.iter().map(|bank| bank.sentences().len()).sum();
        let language = if analyser.is_some() { "Uzbek" } else { "not Uzbek" };
        let tagsets = model.tagsets().collect::<Vec<_>>().join(" and ");
        tell(&format!("wrote {} from {sentences} sentences ({language}, {tagsets} tags)", self.output.display()));
        Ok(())
    }

    fn analyser(&self, treebanks: &[Treebank]) -> Outcome<Option<Analyser>> {
        if let Some(folder) = &self.lexicon {
            return self.rebuild_analyser(folder).map(Some);
        }
        let uzbek = built_in("uz")?;
        let fits = |analyser: &&Analyser| {
            self.language.map_or_else(|| is_uzbek(treebanks, analyser), |language| language == Language::Uz)
        };
        Ok(uzbek.analyser().filter(fits).cloned())
    }

    fn rebuild_analyser(&self, folder: &Path) -> Outcome<Analyser> {
        let mut lists = StemLists::default();
        for (name, class) in StemLists::FILES {
            let path = folder.join(name);
            lists.read(class, &read_text(&path)?).map_err(|error| fault(&path, error))?;
        }
        let raw = self.raw.iter().map(|path| read_text(path)).collect::<Outcome<Vec<_>>>()?;
        learn_uzbek(&lists, &raw.join("\n")).map_err(|error| fault(Path::new("the built-in grammar"), error))
    }
}
