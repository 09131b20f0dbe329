//! Every way of learning a model or improving one.
//!
//! | From | By |
//! |---|---|
//! | Treebanks | [`train`] |
//! | A trained model and treebanks | [`adapt`] |
//! | A tagger's errors on treebanks | [`learn_rules`] |
//! | One corrected sentence | [`learn_sentence`] |
//! | Untagged text | [`Reestimation`] |

mod adaptation;
mod brill;
mod cross_validation;
mod examples;
mod ftrl;
mod held_out;
mod online;
mod reestimation;
mod refinement;
mod rule_learning;
mod supplements;
mod trainer;

pub use adaptation::adapt;
pub use cross_validation::cross_validate;
pub use held_out::HeldOutScore;
pub use online::{OnlineUpdate, UpdatedTag, apply_updates, learn_sentence};
pub use reestimation::Reestimation;
pub use rule_learning::{compare_with_rules, learn_rules};
pub use supplements::Supplements;
pub use trainer::train;
