//! Words on which the versions of a text disagree.

use serde::{Deserialize, Serialize};

use super::values::WordValues;
use crate::corpus::Scheme;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dispute {
    /// How many of the passage's words it covers. That is one unless the versions cut them
    /// differently.
    pub length: usize,
    pub sides: Vec<Side>,
}

/// What one version has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Side {
    pub name: String,
    pub words: Vec<SideWord>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SideWord {
    pub form: String,
    pub is_glued: bool,
    /// The one that was compared comes last.
    pub tags: Vec<(Scheme, String)>,
    pub values: WordValues,
}

impl Dispute {
    /// Such as `first:N,second:JJ`, for the MISC column.
    pub(super) fn votes(&self) -> String {
        let mut votes = Vec::new();
        for side in &self.sides {
            let tags: Vec<String> = side.words.iter().map(|word| as_value(word.tag())).collect();
            votes.push(format!("{}:{}", as_value(&side.name), tags.join("+")));
        }
        votes.join(",")
    }
}

impl SideWord {
    pub fn tag(&self) -> &str {
        self.tags.last().map_or("", |(_, tag)| tag)
    }
}

/// A name without the signs that part the MISC column.
pub(super) fn as_value(name: &str) -> String {
    name.replace(|c: char| c.is_whitespace() || "|=,:".contains(c), "_")
}
