//! The long work that the page hands to a worker.
//!
//! Each [`Job`] is a struct with a reply type of its own. The page encodes one with [`request`],
//! the worker's [`JobServer`] does it, and the page decodes each answer as a [`JobEvent`]. All of
//! it travels as postcard bytes between two parts of one build, so none of it is a stored format.

mod protocol;
mod server;

pub use protocol::{
    CompareJob, Compared, ExportJob, FileBytes, InducedModel, InducedModelJob, Job, JobEvent,
    LearnRulesJob, LearntRules, ReadJob, ReadOutcome, StartSamplerJob, SurveyJob, SweepJob,
    TrainJob, request,
};
pub use server::JobServer;
