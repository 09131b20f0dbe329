//! `panjara induce`.

mod report;

use std::io::Write;
use std::path::PathBuf;

use clap::builder::TypedValueParser;
use panjara::corpus::{Column, Sentence};
use panjara::induce::{
    Method, NumberedText, Sampler, SamplerSettings, SkipGram, Speller, Vectors, class_name,
    induced_table, tags_by_baum_welch, train_vectors,
};
use panjara::tagger::write_table_file;

use self::report::{Assignments, Gold};
use super::failure::{Failure, Outcome, fault, tell};
use super::files::{read_text, refuse_overwriting, write_model};
use super::formats::{InputChoice, named};
use super::progress::progress_bar;
use super::reading::read_untagged;

const BAUM_WELCH_ROUNDS: usize = 50;

/// Learn tags and stems from untagged text, by Gibbs sampling
///
/// Writes CoNLL-U with each word's class in column 5 and its stem in column 3. The same files and
/// seed give the same result.
#[derive(clap::Args)]
pub struct Arguments {
    /// What a tag emits: the word, its stem (s), or its stem and suffix (sm); with c, weighted by
    /// the cosine of word and stem. baum-welch is no sampler, and is here to compare with
    #[arg(long, default_value = "sm", value_parser = methods())]
    method: Learner,
    /// How many classes to find
    #[arg(long, value_name = "N", default_value_t = SamplerSettings::default().tags)]
    tags: usize,
    #[arg(long, value_name = "S", default_value_t = SamplerSettings::default().seed)]
    seed: u64,
    /// How many times to draw every word's tag and cut
    #[arg(long, value_name = "N", default_value_t = SamplerSettings::default().sweeps)]
    sweeps: usize,
    /// The prior of the transitions
    #[arg(long, default_value_t = SamplerSettings::default().alpha)]
    alpha: f64,
    /// The prior of the words or stems
    #[arg(long, default_value_t = SamplerSettings::default().beta)]
    beta: f64,
    /// The prior of the suffixes
    #[arg(long, default_value_t = SamplerSettings::default().gamma)]
    gamma: f64,
    /// Annealing starts here. With both temperatures at 1 there is none
    #[arg(long, value_name = "T", default_value_t = SamplerSettings::default().first_temperature)]
    first_temperature: f64,
    /// Annealing ends here
    #[arg(long, value_name = "T", default_value_t = SamplerSettings::default().last_temperature)]
    last_temperature: f64,
    /// In letters
    #[arg(long, value_name = "N", default_value_t = SamplerSettings::default().shortest_stem)]
    shortest_stem: usize,
    /// Word vectors in word2vec's text format, for cs and csm [default: trained on the input]
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,
    /// What a smaller cosine or a missing vector counts as
    #[arg(long, value_name = "X", default_value_t = SamplerSettings::default().cosine_floor)]
    cosine_floor: f64,
    /// Also write what was learnt as a table model
    #[arg(long, value_name = "MODEL", conflicts_with = "score")]
    save_model: Option<PathBuf>,
    /// Instead of CoNLL-U, print how well the results of N seeds match the files' own tags and
    /// lemmas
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

fn methods() -> impl TypedValueParser<Value = Learner> {
    let [word, s, sm, cs, csm] = Method::ALL.map(|(name, method)| (name, Learner::Sampler(method)));
    named([word, s, sm, cs, csm, ("baum-welch", Learner::BaumWelch)])
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let settings = self.settings();
        settings
            .check()
            .map_err(|error| Failure::Input("the settings".into(), error.to_string()))?;
        if let Some(path) = &self.save_model {
            refuse_overwriting(path, self.files.iter().chain(&self.vectors))?;
            if self.method == Learner::BaumWelch {
                return Err(fault(path, "only a sampler's model can be saved"));
            }
        }
        let (files, speller) = read_untagged(&self.files, &self.input)?;
        let sentences: Vec<&Sentence> = files
            .iter()
            .flatten()
            .filter(|sentence| sentence.has_words())
            .collect();
        let words: Vec<Vec<&str>> = sentences.iter().map(|sentence| sentence.forms()).collect();
        let vectors = if settings.method.needs_vectors() {
            Some(self.vectors(&words, &speller)?)
        } else {
            None
        };
        let text = NumberedText::new(&words, &speller, &settings, vectors.as_ref());

        if let Some(seeds) = self.score {
            let gold = Gold::new(&self.files, &files, speller)?;
            let mut runs = Vec::new();
            for run in 0..seeds {
                let seed = self.seed.wrapping_add(run.into());
                runs.push(self.learn(&text, SamplerSettings { seed, ..settings })?);
            }
            return Ok(gold.write(out, &runs)?);
        }
        for (sentence, learnt) in sentences.iter().zip(self.learn(&text, settings)?) {
            let labelled = sentence.with_words(|t, cells| {
                let (class, joint) = learnt[t];
                let stem = cells.get(Column::Form)[..joint].trim_end().to_owned();
                cells.set(Column::Lemma, &stem);
                cells.set(Column::Xpos, &class_name(class));
            });
            write!(out, "{labelled}")?;
        }
        Ok(())
    }

    fn settings(&self) -> SamplerSettings {
        SamplerSettings {
            method: match self.method {
                Learner::Sampler(method) => method,
                Learner::BaumWelch => Method::Word,
            },
            tags: self.tags,
            seed: self.seed,
            sweeps: self.sweeps,
            alpha: self.alpha,
            beta: self.beta,
            gamma: self.gamma,
            first_temperature: self.first_temperature,
            last_temperature: self.last_temperature,
            shortest_stem: self.shortest_stem,
            cosine_floor: self.cosine_floor,
        }
    }

    fn vectors(&self, words: &[Vec<&str>], speller: &Speller) -> Outcome<Vectors> {
        if let Some(path) = &self.vectors {
            return Vectors::read(&read_text(path)?, speller).map_err(|error| fault(path, error));
        }
        tell(
            "note: with no --vectors, they are trained on the input; \
             `panjara vectors` makes better ones from more text",
        );
        let settings = SkipGram::for_short_text(words, self.seed);
        train_vectors(
            words,
            speller,
            settings,
            &mut progress_bar("training vectors"),
        )
        .map_err(|error| fault(&self.files[0], error))
    }

    fn learn(&self, text: &NumberedText, settings: SamplerSettings) -> Outcome<Assignments> {
        let mut progress = progress_bar(&format!("seed {}", settings.seed));
        let mut sampler = Sampler::new(text.clone(), settings);
        if self.method == Learner::BaumWelch {
            let classes = tags_by_baum_welch(
                text,
                settings.tags,
                settings.seed,
                BAUM_WELCH_ROUNDS,
                &mut progress,
            );
            // The sampler is never run, and only supplies the words' lengths.
            let mut learnt: Assignments = sampler.assignments().collect();
            for ((class, _), &found) in learnt.iter_mut().flatten().zip(classes.iter().flatten()) {
                *class = found;
            }
            return Ok(learnt);
        }
        while !sampler.is_finished() {
            sampler.sweep();
            progress(sampler.sweeps_done() as f64 / settings.sweeps as f64);
        }
        if let Some(path) = &self.save_model {
            let table = induced_table(&sampler, usize::MAX);
            write_model(path, write_table_file(&table).as_bytes())?;
        }
        Ok(sampler.assignments().collect())
    }
}
