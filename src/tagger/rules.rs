//! Rules that correct the HMM's tags, after Brill. They run in order, each on the tags that the
//! earlier ones left, and each on all the words of a sentence at once.

mod condition;
mod corrector;
mod notation;
mod rule;

pub use condition::{Argument, Condition, Predicate, WordFacts};
pub use corrector::Corrector;
pub use notation::{read_rules_file, write_rules_file};
pub use rule::{ANY_TAG, MOST_RULES, Rule};
