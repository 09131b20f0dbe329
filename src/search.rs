//! A concordancer: queries in CQL, run over tagged sentences.
//!
//! A [`SearchIndex`] holds one document's words. A [`Query`] is parsed from CQL, which the simple
//! form's [`Slot`]s also become. A [`Corpus`] of indexes then finds [`Hit`]s, and sorts, counts and
//! prints them.

mod attribute;
mod automaton;
mod concordance;
mod condition;
mod consistency;
mod form;
mod index;
mod parser;
mod query;
mod spelling;

pub use attribute::{Attribute, Field};
pub use concordance::{ConcordanceLine, Corpus, Frequency, Hit, SortOrder, frequency_csv};
pub use consistency::inconsistencies;
pub use form::{Slot, SlotKind, to_cql};
pub use index::SearchIndex;
pub use query::Query;
