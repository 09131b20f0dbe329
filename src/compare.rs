//! Several annotators' versions of one text: which words they share, and how far their tags agree.

mod agreement;
mod alignment;
mod comparison;
mod version;

pub use agreement::{Agreement, TagAgreement};
pub use alignment::{Alignment, Stretch};
pub use comparison::{Comparison, PairAgreement, shared_schemes};
pub use version::Version;
