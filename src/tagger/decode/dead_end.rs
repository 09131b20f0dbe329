//! Why a sentence has no possible path.

use std::fmt;

/// The place where the last possible path through a sentence stops.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeadEnd {
    /// The word's position, from 0.
    pub position: usize,
    /// The word itself.
    pub word: String,
    #[doc(hidden)]
    pub obstacle: Obstacle,
}

/// Which factor is zero for every tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Emission,
    Start,
    Transition,
    End,
    Pin,
}

impl fmt::Display for DeadEnd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.obstacle {
            Obstacle::Emission => "no tag emits it",
            Obstacle::Start => "none of its tags can start a sentence",
            Obstacle::Transition => "none of its tags can follow those of the word before",
            Obstacle::Pin => "no path reaches the tag that it is pinned to",
            Obstacle::End => "none of its tags can end a sentence",
        };
        write!(
            out,
            "no path is possible at word {}, {:?}: {cause}",
            self.position + 1,
            self.word
        )
    }
}

impl std::error::Error for DeadEnd {}
