use std::path::{Path, PathBuf};

use panjara::Tagger;
use panjara::morph::{Analyser, StemLists, learn_uzbek};
use panjara::tagger::{Treebank, is_uzbek, train};

use super::files::{fault, read_text, read_treebank, refuse_overwriting, write_model};
use super::{Outcome, tell};

/// Train a model on tagged CoNLL-U
///
/// An Uzbek corpus gets the national and the universal tags and the morphological analyser. Any
/// other gets the universal tags.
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
    /// CoNLL-U with UPOS in column 4; - is standard input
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
        let treebanks = self.files.iter().map(|path| read_treebank(path)).collect::<Outcome<Vec<_>>>()?;
        let analyser = self.analyser(&treebanks)?;
        write_model(&self.output, &train(&treebanks, analyser.as_ref()).to_bytes())?;
        let sentences: usize = treebanks.iter().map(|bank| bank.sentences().len()).sum();
        let kind = if analyser.is_some() { "Uzbek, national and UPOS tags" } else { "not Uzbek, UPOS tags only" };
        tell(&format!("wrote {} from {sentences} sentences ({kind})", self.output.display()));
        Ok(())
    }

    fn analyser(&self, treebanks: &[Treebank]) -> Outcome<Option<Analyser>> {
        if let Some(folder) = &self.lexicon {
            return self.rebuild_analyser(folder).map(Some);
        }
        let uzbek = Tagger::built_in("uz").map_err(|error| fault(Path::new("uz"), error))?;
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
