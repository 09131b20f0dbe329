//! A document under correction: pins, undo, the review queue and what is saved. It has no browser
//! types, and knows nothing of the page around it.
//!
//! The file's text is never changed by tagging. The user's corrections lie over it, the model's
//! tags are worked out when they are needed, and the three meet only on screen and in an export.
//!
//! An [`Editor`] holds an open [`Document`] and takes [`Command`]s. [`SavedWork`] keeps documents
//! and models in any [`Storage`].

mod adapted_model;
mod adjudication;
mod command;
mod decoded;
mod described;
mod dispute;
mod document;
mod editor;
mod edits;
mod export;
mod frozen;
mod history;
mod keys;
mod listing;
mod merged;
mod motion;
mod note;
mod offers;
mod passage;
mod reshaping;
mod review;
mod saved;
mod summary;
mod survey;
mod values;
mod window;

pub use adapted_model::AdaptedModel;
pub use adjudication::{adjudicate, version_of};
pub use command::{Change, Command, EditError, NotePlace, Pane, Panel};
pub use decoded::{DecodedPassage, DecodedWord};
pub use described::DescribedWord;
pub use dispute::{Dispute, Side};
pub use document::{Document, WordRef};
pub use editor::Editor;
pub use export::{checked_sentences, export, exported_sentences};
pub use keys::{FocusTarget, KeyPress, Shortcut, tag_keys};
pub use listing::{Confusion, Listing, Selection};
pub use merged::{ExportOptions, MergedPassage};
pub use motion::Motion;
pub use note::Note;
pub use passage::{Passage, PassageId};
pub use reshaping::editable_comments;
pub use saved::{
    CarriedModel, Guard, OwnModelTitle, PendingSave, SaveOutcome, SavedDocument, SavedWork,
    Storage, StorageError, StoredRecord, WorkFile, Write,
};
pub use summary::Summary;
pub use survey::Survey;
pub use values::WordValues;
