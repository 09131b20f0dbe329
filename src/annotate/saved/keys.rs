//! The keys that saved work is filed under. They are released, and must never change.

use crate::annotate::adapted_model::AdaptedModel;

pub const SUMMARIES: &str = "document/";
pub const MODEL_TITLES: &str = "model-title/";
pub const BACKUPS: &str = "backup/";
pub const ANNOTATOR: &str = "annotator";

pub fn summary(document: &str) -> String {
    format!("{SUMMARIES}{document}")
}

/// The prefix of a document's chunks.
pub fn chunks(document: &str) -> String {
    format!("chunk/{document}/")
}

pub fn chunk(document: &str, number: u64) -> String {
    format!("{}{number:08}", chunks(document))
}

/// The prefix of the steps of a document's history.
pub fn steps(document: &str) -> String {
    format!("step/{document}/")
}

pub fn step(document: &str, number: u32) -> String {
    format!("{}{number:010}", steps(document))
}

pub fn backup(document: &str) -> String {
    format!("{BACKUPS}{document}")
}

pub fn model_file(model: &str) -> String {
    format!("model/{model}")
}

pub fn model_title(model: &str) -> String {
    format!("{MODEL_TITLES}{model}")
}

pub fn rules(model: &str) -> String {
    format!("rules/{model}/")
}

/// The prefix of a model's online updates.
pub fn updates(model: &str) -> String {
    format!("lesson/{}/", AdaptedModel::family(model))
}
