//! The facts about a word from which its tag is guessed.

use crate::text::Casing;

/// A kind of fact and its details, separated by tabs. Model files store weights under these
/// strings, so a released clue keeps its spelling and its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clue<'a>(pub(super) &'a str);

impl<'a> Clue<'a> {
    /// The kind of fact, such as `ending`.
    pub fn kind(self) -> &'a str {
        self.0.split('\t').next().unwrap_or_default()
    }

    /// Whether it may only speak for or against a name. This keeps the other tags the same when a
    /// sentence is set in capitals or typed without any.
    pub(super) fn only_bears_on_names(self) -> bool {
        self.kind().starts_with("case")
    }

    /// What was found, such as `di`.
    pub fn details(self) -> impl Iterator<Item = &'a str> {
        self.0.split('\t').skip(1)
    }
}

/// A word's clues, in one buffer.
#[derive(Clone, Debug)]
pub struct Clues {
    text: String,
    ends: Vec<usize>,
}

/// What a clue can say.
pub(super) trait Detail {
    fn write_to(&self, text: &mut String);
}

impl<T: AsRef<str> + ?Sized> Detail for &T {
    fn write_to(&self, text: &mut String) {
        text.push_str(self.as_ref());
    }
}

impl Detail for usize {
    fn write_to(&self, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*self));
    }
}

impl Clues {
    pub(super) fn new() -> Self {
        Self { text: String::with_capacity(512), ends: Vec::with_capacity(32) }
    }

    pub fn iter(&self) -> impl Iterator<Item = Clue<'_>> {
        let mut start = 0;
        self.ends.iter().map(move |&end| Clue(&self.text[std::mem::replace(&mut start, end)..end]))
    }

    #[inline(always)]
    pub(super) fn add(&mut self, kind: &str, details: &[&dyn Detail]) {
        self.text.push_str(kind);
        for detail in details {
            self.text.push('\t');
            detail.write_to(&mut self.text);
        }
        self.ends.push(self.text.len());
    }

    /// For a clue that can be found twice.
    pub(super) fn add_once(&mut self, kind: &str, details: &[&dyn Detail]) {
        let start = self.text.len();
        self.add(kind, details);
        if self.iter().filter(|clue| clue.0 == &self.text[start..]).count() > 1 {
            self.text.truncate(start);
            self.ends.pop();
        }
    }
}

pub(super) fn casing_name(casing: Casing) -> &'static str {
    match casing {
        Casing::Lower => "lower",
        Casing::Capital => "capital",
        Casing::Acronym => "acronym",
        Casing::Forced => "forced",
        Casing::Unused => "unused",
    }
}
