//! Correction rules on the page: in words, as a list, and as a form.

mod description;
mod form;
mod list;

pub use description::rule_note;
pub use list::RuleList;
