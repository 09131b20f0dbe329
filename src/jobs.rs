//! The long work that the page hands to a worker, and the replies. Both travel as postcard bytes
//! between two parts of one build, so neither is a stored format.

use serde::{Deserialize, Serialize};

use crate::Tagger;
use crate::annotate::{Document, Survey, export};
use crate::corpus::{Input, OutputFormat, ReadOptions, Scheme, Tagset};
use crate::error::{Error, Result};
use crate::induce::{Corpus, Findings, Sampler, Settings, SkipGram, Speller, Vectors, train_vectors};
use crate::tagger::{Rule, Treebank, learn_rules, recognise, train};
use crate::text::decode;

const MOST_SAMPLED_WORDS: usize = 200_000;

#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    Read {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
        reading: ReadOptions,
    },
    Survey(Document),
    Export {
        document: Document,
        format: OutputFormat,
        fills_gaps: bool,
    },
    /// With the analyser of the request's model, if the document is in its language.
    Train(Document, Option<Scheme>),
    LearnRules(Document),
    /// Starts a sampler, which the worker keeps for the two jobs below.
    Induce {
        name: String,
        #[serde(with = "serde_bytes")]
        text: Vec<u8>,
        /// A file of them, or nothing.
        #[serde(with = "serde_bytes")]
        vectors: Vec<u8>,
        settings: Settings,
    },
    Sweep(usize),
    InducedModel,
}

/// A job and the model to do it with. The worker has none of its own, which keeps it small.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    #[serde(with = "serde_bytes")]
    model: Vec<u8>,
    tagset: Option<Tagset>,
    job: Job,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The share that is done. Any other reply is the last.
    Progress(f64),
    Failed(String),
    /// Why a file could not be read, and the readings that would open it.
    Unreadable(String, Vec<ReadOptions>),
    /// With the notes on its reading.
    Document(Document, Vec<String>),
    Survey(Survey),
    /// With the percentages right without them and with them.
    Rules(Vec<Rule>, [f64; 2]),
    Findings(Findings),
    /// A table model in JSON, and a sentence that it can tag.
    Table(String, String),
    File(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl Request {
    pub fn encode(job: Job, tagger: Option<&Tagger>) -> Vec<u8> {
        let model = tagger.and_then(Tagger::to_model).map_or(Vec::new(), |model| model.to_bytes());
        encode(&Self { model, tagset: tagger.and_then(Tagger::tagset), job })
    }
}

impl Reply {
    pub fn decode(bytes: &[u8]) -> Self {
        postcard::from_bytes(bytes).unwrap_or_else(|_| Self::Failed(MISMATCH.into()))
    }
}

const MISMATCH: &str = "the site was updated while this page was open; reload it";

fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("a message holds nothing that postcard cannot encode")
}

/// Answers an encoded [`Request`] with encoded [`Reply`]s.
pub fn serve(request: &[u8], sampler: &mut Option<Sampler>, send: &mut dyn FnMut(Vec<u8>)) {
    let mut reported = 0.0;
    let mut progress = |share: f64| {
        if share >= reported + 0.01 {
            reported = share;
            send(encode(&Reply::Progress(share)));
        }
    };
    let request = postcard::from_bytes(request).map_err(|_| Error::Model(MISMATCH.into()));
    let reply = request.and_then(|request| work(request, sampler, &mut progress));
    send(encode(&reply.unwrap_or_else(|error| Reply::Failed(error.to_string()))));
}

fn work(
    Request { model, tagset, job }: Request,
    sampler: &mut Option<Sampler>,
    progress: &mut dyn FnMut(f64),
) -> Result<Reply> {
    let tagger = || Tagger::from_bytes(&model)?.with_tagset(tagset);
    let no_sampler = || Error::Model("no sampler is running".into());
    Ok(match job {
        Job::Read { name, bytes, reading } => {
            let mut input = match Input::read(&name, &bytes, reading) {
                Ok(input) => input,
                Err(error) => {
                    return Ok(Reply::Unreadable(error.to_string(), Input::workable_options(&name, &bytes, reading)));
                }
            };
            let notes = std::mem::take(&mut input.notes);
            Reply::Document(Document::open(input, &tagger()?, progress)?, notes)
        }
        Job::Survey(document) => Reply::Survey(Survey::new(&document, &tagger()?, progress)),
        Job::Export { document, format, fills_gaps } => Reply::File(
            export(&document, &tagger()?, format, fills_gaps, progress)
                .map_err(|error| Error::Corpus(error.to_string()))?,
        ),
        Job::Train(document, scheme) => {
            let tagger = tagger()?;
            let treebanks = [Treebank::new(document.checked_sentences(&tagger), scheme)?];
            let (_, tongue) =
                recognise(treebanks[0].sentences().iter().flat_map(|sentence| sentence.forms()), tagger.analyser());
            Reply::File(train(&treebanks, &tongue, progress)?.to_bytes())
        }
        Job::LearnRules(document) => {
            let tagger = tagger()?;
            let (rules, found) =
                learn_rules(&tagger, &[Treebank::new(document.checked_sentences(&tagger), None)?], progress)?;
            Reply::Rules(rules, [found.hmm_alone, found.both].map(|share| share.percent().unwrap_or_default()))
        }
        Job::Induce { name, text, vectors, settings } => {
            let input = Input::read(&name, &text, ReadOptions::default())?;
            Reply::Findings(sampler.insert(start_sampler(input, &vectors, settings, &tagger()?)?).findings())
        }
        Job::Sweep(sweeps) => {
            let sampler = sampler.as_mut().ok_or_else(no_sampler)?;
            (0..sweeps.min(sampler.settings.sweeps - sampler.sweeps_done)).for_each(|_| sampler.sweep());
            Reply::Findings(sampler.findings())
        }
        Job::InducedModel => {
            let (table, sentence) = sampler.as_ref().ok_or_else(no_sampler)?.to_small_table();
            Reply::Table(table.to_json(), sentence)
        }
    })
}

fn start_sampler(input: Input, vectors: &[u8], settings: Settings, uzbek: &Tagger) -> Result<Sampler> {
    settings.check()?;
    if input.fewest_words() > MOST_SAMPLED_WORDS {
        return Err(Error::Corpus(format!(
            "the page samples at most {MOST_SAMPLED_WORDS} words; `panjara induce` takes more"
        )));
    }
    let document = Document::open(input, uzbek, &mut |_| ())?;
    let words: Vec<Vec<&str>> = document.passages.iter().map(|passage| passage.sentence.forms()).collect();
    let speller = Speller::of(words.iter().flatten().copied(), uzbek.analyser());
    let vectors = settings.method.needs_vectors().then(|| match vectors {
        [] => train_vectors(&words, &speller, SkipGram::for_short_text(&words, settings.seed), &mut |_| ()),
        file => decode(file)
            .and_then(|text| Vectors::read(&text, &speller))
            .map_err(|error| Error::Corpus(format!("the vectors: {error}"))),
    });
    Ok(Sampler::new(Corpus::new(&words, &speller, &settings, vectors.transpose()?.as_ref()), settings))
}
