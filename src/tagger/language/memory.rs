//! The one thing that a state remembers of earlier words: what kind of word the clause has had
//! since its last verb. An object or an oblique case promises a verb, and a pointing word a noun.

use crate::morph::Form;

/// The strongest promise that is open once a word has been read. The words alone decide it,
/// whatever their tags, so all the states of one column have the same memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Memory {
    #[default]
    Nothing,
    /// A word that picks a thing out, such as `bu`, `mening` or `uydagi`.
    Pointer,
    /// A word in the dative, locative or ablative, or a postposition.
    Oblique,
    /// A word in the accusative.
    Object,
}

impl Memory {
    /// Model files store their counts in this order.
    pub const ALL: [Self; 4] = [Self::Nothing, Self::Pointer, Self::Oblique, Self::Object];

    pub fn after(self, change: MemoryChange) -> Self {
        if change.forgets {
            change.adds
        } else {
            self.max(change.adds)
        }
    }
}

/// What a word does to the memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MemoryChange {
    forgets: bool,
    adds: Memory,
}

impl MemoryChange {
    /// `form` is that of the word's likeliest analysis.
    pub fn new(form: Form, is_surely_verb: bool, is_surely_postposition: bool) -> Self {
        let adds = match form {
            Form::Accusative => Memory::Object,
            Form::Dative | Form::Locative | Form::Ablative => Memory::Oblique,
            _ if is_surely_postposition => Memory::Oblique,
            Form::Demonstrative | Form::Genitive | Form::Attributive => Memory::Pointer,
            _ => Memory::Nothing,
        };
        Self {
            forgets: is_surely_verb || matches!(form, Form::Stop | Form::Comma | Form::Dash),
            adds,
        }
    }
}
