//! The models that the page offers, and the reader's choice among them.

mod catalogue;
mod choice;

pub use catalogue::{CATALOGUE, CatalogueEntry, LoadedModels, translation};
pub use choice::ModelChoice;
