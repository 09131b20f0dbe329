use std::path::{Path, PathBuf};

use panjara::Tagger;
use panjara::corpus::Scheme;
use panjara::morph::{Analyser, StemLists, learn_uzbek};
use panjara::tagger::{Tagset, Tongue, Treebank, learn_rules, recognise, train};
use panjara::text::{DESCRIPTIONS, Description};

use super::files::{fault, read_text, read_treebank, refuse_overwriting, write_model};
use super::formats::{InputChoice, schemes};
use super::model_choice::built_in;
use super::progress::progress_bar;
use super::{Outcome, tell};

/// Train a model on a tagged corpus, in any tagset
///
/// An Uzbek corpus gets the morphological analyser and, if its tags are UPOS, the national tags too.
/// Any other language learns its stems from the corpus's lemmas.
#[derive(clap::Args)]
pub struct Options {
    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// uz, tr, ug, other, or a file that describes the language [default: told by the corpus's words]
    #[arg(long)]
    language: Option<PathBuf>,
    /// Also learn correction rules from the model's cross-validated errors, which takes six times as long
    #[arg(long)]
    learn_rules: bool,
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

impl Options {
    pub fn run(self) -> Outcome {
        refuse_overwriting(&self.output, self.files.iter().chain(&self.raw))?;
        let treebanks =
            self.files.iter().map(|path| read_treebank(path, &self.input, self.tags)).collect::<Outcome<Vec<_>>>()?;
        let (language, tongue) = self.language(&treebanks)?;
        let unusable = |error| fault(&self.files[0], error);
        let mut model = train(&treebanks, &tongue, &mut progress_bar("training")).map_err(unusable)?;
        let tagsets: Vec<String> = model.tagsets().map(str::to_owned).collect();
        for tagset in tagsets.iter().filter(|_| self.learn_rules) {
            let tagger = Tagger::from(model.clone()).with_tagset(Tagset::from_name(tagset)).map_err(unusable)?;
            let (rules, _) = learn_rules(&tagger, &treebanks, &mut progress_bar("learning rules")).map_err(unusable)?;
            model = tagger.with_rules(&rules).to_model().unwrap_or(model);
        }
        write_model(&self.output, &model.to_bytes())?;
        let sentences: usize = treebanks.iter().map(|bank| bank.sentences().len()).sum();
        let tagsets = tagsets.join(" and ");
        tell(&format!(
            "wrote {} from {sentences} sentences (language {language}, {tagsets} tags)",
            self.output.display()
        ));
        Ok(())
    }

    fn language(&self, treebanks: &[Treebank]) -> Outcome<(String, Tongue)> {
        if let Some(folder) = &self.lexicon {
            return Ok(("uz".into(), Tongue::Uzbek(self.rebuild_analyser(folder)?)));
        }
        let Some(path) = &self.language else {
            let words = treebanks.iter().flat_map(Treebank::sentences).flat_map(|sentence| sentence.forms());
            let (code, tongue) = recognise(words, built_in("uz")?.analyser());
            return Ok((code.unwrap_or("other").into(), tongue));
        };
        let name = path.display().to_string();
        if name == "uz"
            && let Some(uzbek) = built_in("uz")?.model()
        {
            return Ok((name, uzbek.tongue()));
        }
        let source = match DESCRIPTIONS.iter().find(|(code, _)| *code == name) {
            Some((_, source)) => (*source).to_owned(),
            _ if name == "other" => String::new(),
            _ => read_text(path)?,
        };
        Ok((name, Tongue::Described(Description::parse(&source).map_err(|error| fault(path, error))?)))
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
