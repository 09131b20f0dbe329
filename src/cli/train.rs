//! `panjara train`.

use std::path::{Path, PathBuf};

use panjara::corpus::Scheme;
use panjara::morph::{Analyser, StemLists, learn_uzbek};
use panjara::tagger::{
    HeldOutScore, LanguageSpec, Supplements, TrainedModel, Treebank, adapt, learn_rules,
    recognise_language, train, write_model_file,
};
use panjara::text::{DESCRIPTIONS, Description};
use panjara::{Error, Tagger};

use super::failure::{Outcome, fault, tell};
use super::files::{read_text, refuse_overwriting, write_model};
use super::formats::{InputChoice, schemes};
use super::model_arguments::{built_in, load_model};
use super::progress::progress_bar;
use super::reading::read_treebanks;
use super::supplements::SupplementArguments;

/// Train a model on a tagged corpus, in any tagset
///
/// With --base, a model learns the corpus on top of what it knows. From nothing, an Uzbek corpus
/// gets the morphological analyser and, if its tags are UPOS, the national tags too. Any other
/// language learns its stems from the corpus's lemmas.
#[derive(clap::Args)]
pub struct Arguments {
    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// Start from this model, such as uz, instead of from nothing. It suits a small corpus, whose
    /// tags must be the model's
    #[arg(long, value_name = "M", conflicts_with_all = ["language", "lexicon", "learn_rules"])]
    base: Option<PathBuf>,
    /// uz, tr, ug, other, or a file that describes the language [default: told by the corpus's
    /// words]
    #[arg(long)]
    language: Option<PathBuf>,
    /// Also learn correction rules from the model's cross-validated errors, which takes six times
    /// as long
    #[arg(long)]
    learn_rules: bool,
    /// Rebuild the Uzbek lexicon from this folder of stem lists instead of using the built-in one
    #[arg(long, value_name = "FOLDER", conflicts_with = "language")]
    lexicon: Option<PathBuf>,
    /// Untagged text that weights the rebuilt lexicon; may be repeated
    #[arg(long, value_name = "FILE", requires = "lexicon")]
    raw: Vec<PathBuf>,
    /// First names for the rebuilt lexicon, one on each line; may be repeated
    #[arg(long, value_name = "FILE", requires = "lexicon")]
    names: Vec<PathBuf>,
    #[command(flatten)]
    supplements: SupplementArguments,
    /// Which of the files' tags to use [default: upos, national or own, the first that a file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Tagged CoNLL-U, word/TAG or tables; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let sources = self.files.iter().chain(&self.raw).chain(&self.names);
        refuse_overwriting(&self.output, sources.chain(self.supplements.paths()))?;
        let treebanks = read_treebanks(&self.files, &self.input, self.tags)?;
        let supplements = self.supplements.read(&treebanks, self.tags)?;
        if let Some(base) = &self.base {
            return self.adapt(base, &treebanks, &supplements);
        }
        let (language, spec) = self.language(&treebanks)?;
        let model = self
            .train(&treebanks, &supplements, &spec)
            .map_err(|error| fault(&self.files[0], error))?;
        write_model(&self.output, &write_model_file(&model))?;
        let sentences: usize = treebanks
            .iter()
            .chain(&supplements.corpora)
            .map(|treebank| treebank.sentences().len())
            .sum();
        let tagsets: Vec<&str> = model.hmms().iter().map(|hmm| hmm.name()).collect();
        tell(&format!(
            "wrote {} from {sentences} sentences (language {language}, {} tags)",
            self.output.display(),
            tagsets.join(" and ")
        ));
        Ok(())
    }

    fn adapt(
        &self,
        base_name: &Path,
        treebanks: &[Treebank],
        supplements: &Supplements,
    ) -> Outcome {
        let base = load_model(base_name)?;
        let mut treebanks = supplements.corrected(treebanks);
        treebanks.extend_from_slice(&supplements.corpora);
        let model = adapt(&base, &treebanks, &mut progress_bar("training"))
            .map_err(|error| fault(&self.files[0], error))?;
        write_model(&self.output, &write_model_file(&model))?;
        let sentences: usize = treebanks
            .iter()
            .map(|treebank| treebank.sentences().len())
            .sum();
        tell(&format!(
            "wrote {} from {} and {sentences} sentences",
            self.output.display(),
            base_name.display()
        ));
        let score = HeldOutScore::new(&treebanks, &base, &mut |part| {
            adapt(&base, part, &mut |_| ())
        });
        if let Ok(score) = score
            && score.words > 0
        {
            tell(&format!(
                "on {} held-out words it tags {} right, and {} alone {}",
                score.words,
                score.percent(score.right_by_new),
                base_name.display(),
                score.percent(score.right_by_rival)
            ));
        }
        Ok(())
    }

    fn train(
        &self,
        treebanks: &[Treebank],
        supplements: &Supplements,
        spec: &LanguageSpec,
    ) -> Result<TrainedModel, Error> {
        let mut model = train(treebanks, supplements, spec, &mut progress_bar("training"))?;
        if self.learn_rules {
            let without_rules = Tagger::from_trained(model.clone());
            for position in 0..model.hmms().len() {
                let tagger = without_rules.with_tagset(model.hmms()[position].tagset())?;
                let (rules, _) = learn_rules(
                    &tagger,
                    treebanks,
                    supplements,
                    &mut progress_bar("learning rules"),
                )?;
                model.set_rules(position, tagger.with_rules(&rules).rules().to_vec());
            }
        }
        Ok(model)
    }

    /// The language's name, and what is known of it.
    fn language(&self, treebanks: &[Treebank]) -> Outcome<(String, LanguageSpec)> {
        if let Some(folder) = &self.lexicon {
            return Ok((
                "uz".into(),
                LanguageSpec::Uzbek(Box::new(self.rebuild_analyser(folder)?)),
            ));
        }
        let uzbek = built_in("uz")?;
        let Some(path) = &self.language else {
            let forms = treebanks
                .iter()
                .flat_map(Treebank::words)
                .map(|word| word.form());
            let (code, spec) = recognise_language(forms, uzbek.model().analyser());
            return Ok((code.unwrap_or("other").into(), spec));
        };
        let name = path.display().to_string();
        if name == "uz"
            && let Some(language) = uzbek.model().language()
        {
            return Ok((name, language.spec()));
        }
        let source = match DESCRIPTIONS.iter().find(|(code, _)| *code == name) {
            Some((_, source)) => (*source).to_owned(),
            None if name == "other" => String::new(),
            None => read_text(path)?,
        };
        let description = Description::parse(&source).map_err(|error| fault(path, error))?;
        Ok((name, LanguageSpec::Described(description)))
    }

    fn rebuild_analyser(&self, folder: &Path) -> Outcome<Analyser> {
        let mut lists = StemLists::default();
        for (name, class) in StemLists::FILES {
            let path = folder.join(name);
            lists
                .read(class, &read_text(&path)?)
                .map_err(|error| fault(&path, error))?;
        }
        for path in &self.names {
            lists.read_names(&read_text(path)?);
        }
        let raw = self
            .raw
            .iter()
            .map(|path| read_text(path))
            .collect::<Outcome<Vec<_>>>()?;
        learn_uzbek(&lists, &raw.join("\n"))
            .map_err(|error| fault(Path::new("the built-in grammar"), error))
    }
}
