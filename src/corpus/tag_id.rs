//! Tags by number, as a model knows them.

use serde::{Deserialize, Serialize};

/// A tag, as its position in a model's list of tags.
///
/// This is what a word is given, what a pin holds and what the page names. It is not a hidden
/// state: only a model's projection turns one into the other.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct TagId(usize);

impl TagId {
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    pub const fn index(self) -> usize {
        self.0
    }

    /// Every tag of a model that has `count` of them.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(Self)
    }
}
