//! Saved work: documents, the user's own models, and what each model has learnt.
//!
//! [`SavedWork`] reads and writes them in any [`Storage`]. A document is one summary and its
//! passages in chunks, so that an edit rewrites one chunk. A [`WorkFile`] takes them
//! to another computer.

mod keys;
mod pending;
mod record;
mod storage;
mod v1;
mod v2;
mod work;
mod work_file;

pub use pending::{PendingSave, Unsaved};
pub use storage::{Guard, Storage, StorageError, StoredRecord, Write};
pub use work::{OwnModelTitle, SaveOutcome, SavedDocument, SavedWork};
pub use work_file::{CarriedModel, WorkFile};
