//! The jobs, their replies, and how both are encoded.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Tagger;
use crate::annotate::{Document, ExportOptions, Survey};
use crate::compare::Comparison;
use crate::corpus::{OutputFormat, ReadOptions, Report, Scheme, Tagset};
use crate::induce::{Findings, SamplerSettings};
use crate::remark::Remark;
use crate::tagger::{HeldOutScore, Rule, write_model_file};

pub(super) const MISMATCH: &str = "the site was updated while this page was open; reload it";

pub trait Job: Serialize + DeserializeOwned {
    type Reply: Serialize + DeserializeOwned;

    /// Tells the worker what to decode.
    const KIND: JobKind;
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum JobKind {
    Read,
    Survey,
    Export,
    Compare,
    Train,
    LearnRules,
    StartSampler,
    Sweep,
    InducedModel,
}

/// A file's contents, which postcard can then copy at once and not a byte at a time.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct FileBytes(#[serde(with = "serde_bytes")] pub Vec<u8>);

#[derive(Debug, Serialize, Deserialize)]
pub struct ReadJob {
    pub name: String,
    pub file: FileBytes,
    pub options: ReadOptions,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum ReadOutcome {
    Opened {
        document: Document,
        report: Report,
    },
    Unreadable {
        cause: Remark,
        workable_options: Vec<ReadOptions>,
    },
}

impl Job for ReadJob {
    type Reply = ReadOutcome;
    const KIND: JobKind = JobKind::Read;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct SurveyJob(pub Document);

impl Job for SurveyJob {
    type Reply = Survey;
    const KIND: JobKind = JobKind::Survey;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ExportJob {
    pub document: Document,
    pub format: OutputFormat,
    pub options: ExportOptions,
}

impl Job for ExportJob {
    type Reply = FileBytes;
    const KIND: JobKind = JobKind::Export;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct CompareJob {
    /// Each with its name.
    pub documents: Vec<(String, Document)>,
    pub scheme: Option<Scheme>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Compared {
    pub comparison: Comparison,
    /// The tags that they could be compared in.
    pub schemes: Vec<Scheme>,
    /// The document in which to settle the disagreements.
    pub adjudication: Document,
}

impl Job for CompareJob {
    type Reply = Result<Compared, Remark>;
    const KIND: JobKind = JobKind::Compare;
}

/// The request's model is the one to score the new one against. Without a `base`, it also lends its
/// analyser, if the document is in its language.
#[derive(Debug, Serialize, Deserialize)]
pub struct TrainJob {
    pub document: Document,
    pub scheme: Option<Scheme>,
    /// The file of the model that is to learn the document.
    pub base: Option<FileBytes>,
}

impl Job for TrainJob {
    type Reply = (FileBytes, HeldOutScore);
    const KIND: JobKind = JobKind::Train;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct LearnRulesJob(pub Document);

#[derive(Debug, Serialize, Deserialize)]
pub struct LearntRules {
    pub rules: Vec<Rule>,
    pub percent_without: f64,
    pub percent_with: f64,
}

impl Job for LearnRulesJob {
    type Reply = LearntRules;
    const KIND: JobKind = JobKind::LearnRules;
}

/// Starts a sampler, which the worker keeps for the two jobs below.
#[derive(Debug, Serialize, Deserialize)]
pub struct StartSamplerJob {
    pub name: String,
    pub text: FileBytes,
    /// Empty if they are to be trained on the text.
    pub vectors: FileBytes,
    pub settings: SamplerSettings,
}

impl Job for StartSamplerJob {
    type Reply = Findings;
    const KIND: JobKind = JobKind::StartSampler;
}

/// Runs up to this many sweeps.
#[derive(Debug, Serialize, Deserialize)]
pub struct SweepJob(pub usize);

impl Job for SweepJob {
    type Reply = Findings;
    const KIND: JobKind = JobKind::Sweep;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct InducedModelJob;

#[derive(Debug, Serialize, Deserialize)]
pub struct InducedModel {
    pub table_file: String,
    /// One that the table can tag.
    pub sentence: String,
}

impl Job for InducedModelJob {
    type Reply = InducedModel;
    const KIND: JobKind = JobKind::InducedModel;
}

/// What comes before a job. The worker has no model of its own, which keeps it small.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct RequestHeader {
    pub kind: JobKind,
    pub model: FileBytes,
    pub tagset: Option<Tagset>,
}

/// One answer of the worker's.
#[derive(Debug, Serialize, Deserialize)]
pub enum JobEvent<Reply> {
    /// The share that is done. Any other event is the last.
    Progress(f64),
    Failed(String),
    Done(Reply),
}

impl<Reply: DeserializeOwned> JobEvent<Reply> {
    pub fn decode(bytes: &[u8]) -> Self {
        postcard::from_bytes(bytes).unwrap_or_else(|_| Self::Failed(MISMATCH.into()))
    }
}

/// Encodes a job, with the model to do it with if it needs one.
pub fn request<J: Job>(job: &J, tagger: Option<&Tagger>) -> Vec<u8> {
    let trained = tagger.and_then(Tagger::to_trained);
    let header = RequestHeader {
        kind: J::KIND,
        model: FileBytes(trained.as_ref().map(write_model_file).unwrap_or_default()),
        tagset: tagger.and_then(|tagger| tagger.model().tagset()),
    };
    encode(&(header, job))
}

pub(super) fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("a message holds nothing that postcard cannot encode")
}
