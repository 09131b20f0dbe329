//! A document under correction: pins, undo, the review queue and what is saved. No browser types.
//!
//! The file's text is never changed by tagging. The user's corrections lie over it, the model's
//! tags are worked out when they are needed, and the three meet only on screen and in an export.

mod bench;
mod decoded;
mod document;
mod export;
mod history;
mod keys;
mod learning;
mod listing;
mod passage;
mod saved;
mod survey;

pub use bench::{Bench, Change, Command, Motion, Objection, Pane, Panel};
pub use decoded::{Decoded, Verdict};
pub use document::{Document, Spot};
pub use export::export;
pub use keys::{Field, KeyPress, Shortcut, tag_keys};
pub use learning::Learning;
pub use listing::{Confusion, Listing, Query, Wanted};
pub use passage::{Passage, PassageId};
pub use saved::{Summary, from_saved, to_saved};
pub use survey::Survey;
