//! One feature of a word, and a buffer for all of them.

use std::ops::Range;

/// A kind of fact and its details, separated by tabs. Model files store weights under these
/// strings, so a released feature keeps its spelling and its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Feature<'a>(&'a str);

impl<'a> Feature<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text)
    }

    pub fn as_str(self) -> &'a str {
        self.0
    }

    /// The kind of fact, such as `ending`.
    pub fn kind(self) -> &'a str {
        self.0.split('\t').next().unwrap_or_default()
    }

    /// What was found, such as `di`.
    pub fn details(self) -> impl Iterator<Item = &'a str> {
        self.0.split('\t').skip(1)
    }

    /// Whether it may only speak for or against a name. This keeps the other tags the same when a
    /// sentence is set in capitals or typed without any.
    pub fn only_bears_on_names(self) -> bool {
        self.kind().starts_with("case")
    }
}

/// A word's features, in one buffer.
#[derive(Clone, Debug)]
pub struct Features {
    text: String,
    ranges: Vec<Range<u32>>,
}

impl Features {
    pub fn new() -> Self {
        Self {
            text: String::with_capacity(512),
            ranges: Vec::with_capacity(32),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Feature<'_>> {
        self.ranges.iter().map(|range| self.at(range))
    }

    // Inlined, a kind of fixed length is copied without a call.
    #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
    pub fn add(&mut self, kind: &str, details: &[&str]) {
        let start = self.text.len() as u32;
        self.text.push_str(kind);
        for detail in details {
            self.text.push('\t');
            self.text.push_str(detail);
        }
        self.ranges.push(start..self.text.len() as u32);
    }

    /// For a feature that can be found twice.
    pub fn add_once(&mut self, kind: &str, details: &[&str]) {
        self.add(kind, details);
        if let [earlier @ .., added] = &self.ranges[..]
            && earlier
                .iter()
                .any(|range| range.len() == added.len() && self.at(range) == self.at(added))
        {
            self.text.truncate(added.start as usize);
            self.ranges.pop();
        }
    }

    fn at(&self, range: &Range<u32>) -> Feature<'_> {
        Feature(&self.text[range.start as usize..range.end as usize])
    }
}
