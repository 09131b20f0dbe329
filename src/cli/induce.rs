mod report;

use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::{Column, Sentence};
use panjara::hmm::State;
use panjara::induce::{
    Corpus, Method, Sampler, Settings, SkipGram, Speller, Vectors, tags_by_baum_welch, train_vectors,
};

use super::files::{fault, read_text, read_untagged, refuse_overwriting, write_model};
use super::formats::{InputChoice, named};
use super::progress::progress_bar;
use super::{Failure, Outcome, tell};

const BAUM_WELCH_ROUNDS: usize = 50;

/// Learn tags and stems from untagged text, by Gibbs sampling
///
/// Writes CoNLL-U with each word's class in column 5 and its stem in column 3. The same files and
/// seed give the same result.
#[derive(clap::Args)]
pub struct Options {
    /// What a tag emits: the word, its stem (s), or its stem and suffix (sm); with c, weighted by the
    /// cosine of word and stem. baum-welch is no sampler, and is here to compare with
    #[arg(long, default_value = "sm", value_parser = methods())]
    method: Learner,
    /// How many classes to find
    #[arg(long, value_name = "N", default_value_t = Settings::default().tags)]
    tags: usize,
    #[arg(long, value_name = "S", default_value_t = Settings::default().seed)]
    seed: u64,
    /// How many times to draw every word's tag and cut
    #[arg(long, value_name = "N", default_value_t = Settings::default().sweeps)]
    sweeps: usize,
    /// The prior of the transitions
    #[arg(long, default_value_t = Settings::default().alpha)]
    alpha: f64,
    /// The prior of the words or stems
    #[arg(long, default_value_t = Settings::default().beta)]
    beta: f64,
    /// The prior of the suffixes
    #[arg(long, default_value_t = Settings::default().gamma)]
    gamma: f64,
    /// Annealing starts here. With both temperatures at 1 there is none
    #[arg(long, value_name = "T", default_value_t = Settings::default().first_temperature)]
    first_temperature: f64,
    /// Annealing ends here
    #[arg(long, value_name = "T", default_value_t = Settings::default().last_temperature)]
    last_temperature: f64,
    /// In letters
    #[arg(long, value_name = "N", default_value_t = Settings::default().shortest_stem)]
    shortest_stem: usize,
    /// Word vectors in word2vec's text format, for cs and csm [default: trained on the input]
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,
    /// What a smaller cosine or a missing vector counts as
    #[arg(long, value_name = "X", default_value_t = Settings::default().cosine_floor)]
    cosine_floor: f64,
    /// Also write what was learnt as a table model
    #[arg(long, value_name = "MODEL", conflicts_with = "score")]
    save_model: Option<PathBuf>,
    /// Instead of CoNLL-U, print how well the results of N seeds match the files' own tags and lemmas
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    score: Option<u8>,
    #[command(flatten)]
    input: InputChoice,
    /// Texts, or corpora whose tags are not looked at; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Learner {
    Sampler(Method),
    BaumWelch,
}

/// Each token's class, and the length of its stem.
type Learnt = Vec<Vec<(State, usize)>>;

fn methods() -> impl clap::builder::TypedValueParser<Value = Learner> {
    let [word, s, sm, cs, csm] = Method::ALL.map(|(name, method)| (name, Learner::Sampler(method)));
    named([word, s, sm, cs, csm, ("baum-welch", Learner::BaumWelch)])
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let settings = self.settings();
        settings.check().map_err(|error| Failure::Input("the settings".into(), error.to_string()))?;
        if let Some(path) = &self.save_model {
            refuse_overwriting(path, self.files.iter().chain(&self.vectors))?;
            (self.method != Learner::BaumWelch)
                .then_some(())
                .ok_or_else(|| fault(path, "only a sampler's model can be saved"))?;
        }
        let (files, speller) = read_untagged(&self.files, &self.input)?;
        let sentences = || files.iter().flatten().filter(|sentence| sentence.words().next().is_some());
        let words: Vec<Vec<&str>> = sentences().map(Sentence::forms).collect();
        let vectors = settings.method.needs_vectors().then(|| self.vectors(&words, &speller)).transpose()?;
        let corpus = Corpus::new(&words, &speller, &settings, vectors.as_ref());
        if let Some(seeds) = self.score {
            let gold = report::Gold::new(&self.files, &files, speller)?;
            let runs = (0..seeds)
                .map(|run| self.learn(&corpus, Settings { seed: self.seed.wrapping_add(run.into()), ..settings }));
            return Ok(gold.write(out, &runs.collect::<Outcome<Vec<_>>>()?)?);
        }
        for (sentence, learnt) in sentences().zip(self.learn(&corpus, settings)?) {
            let labelled = sentence.with_words(|t, cells| {
                let (tag, joint) = learnt[t];
                let stem = cells.get(Column::Form)[..joint].trim_end().to_owned();
                cells.set(Column::Lemma, &stem);
                cells.set(Column::Xpos, &Sampler::class_name(tag));
            });
            write!(out, "{labelled}")?;
        }
        Ok(())
    }

    fn settings(&self) -> Settings {
        let method = if let Learner::Sampler(method) = self.method { method } else { Method::Word };
        let &Self {
            tags,
            seed,
            sweeps,
            alpha,
            beta,
            gamma,
            first_temperature,
            last_temperature,
            shortest_stem,
            cosine_floor,
            ..
        } = self;
        Settings {
            method,
            tags,
            seed,
            sweeps,
            alpha,
            beta,
            gamma,
            first_temperature,
            last_temperature,
            shortest_stem,
            cosine_floor,
        }
    }

    fn vectors(&self, words: &[Vec<&str>], speller: &Speller) -> Outcome<Vectors> {
        if let Some(path) = &self.vectors {
            return Vectors::read(&read_text(path)?, speller).map_err(|error| fault(path, error));
        }
        tell(
            "note: with no --vectors, they are trained on the input; `panjara vectors` makes better ones from more text",
        );
        let settings = SkipGram::for_short_text(words, self.seed);
        train_vectors(words, speller, settings, &mut progress_bar("training vectors"))
            .map_err(|error| fault(&self.files[0], error))
    }

    fn learn(&self, corpus: &Corpus, settings: Settings) -> Outcome<Learnt> {
        let mut progress = progress_bar(&format!("seed {}", settings.seed));
        let mut sampler = Sampler::new(corpus.clone(), settings);
        if self.method == Learner::BaumWelch {
            let tags = tags_by_baum_welch(corpus, settings.tags, settings.seed, BAUM_WELCH_ROUNDS, &mut progress);
            let uncut = |(whole, tags): (Vec<(State, usize)>, Vec<State>)| {
                tags.into_iter().zip(whole.into_iter().map(|word| word.1)).collect()
            };
            return Ok(sampler.assignments().zip(tags).map(uncut).collect());
        }
        while !sampler.is_finished() {
            sampler.sweep();
            progress(sampler.sweeps_done as f64 / settings.sweeps as f64);
        }
        self.save_model.iter().try_for_each(|path| write_model(path, sampler.to_table(None).0.to_json().as_bytes()))?;
        Ok(sampler.assignments().collect())
    }
}
