//! The keyboard. Letters give tags, and Shift with a letter does everything else.

use super::command::{Command, NotePlace, Pane, Panel};
use super::motion::Motion;
use crate::corpus::TagId;
use crate::tagger::Model;
use crate::text::uzbek_key;

/// What is offered to a tag whose name has no free letter.
const SPARE_KEYS: &str = "123456789abcdefghijklmnopqrstuvwxyz0";

/// A class has one key in both tagsets: its English initial or, where that is taken, its Uzbek one.
const KNOWN_KEYS: [(char, &[&str]); 19] = [
    ('n', &["N", "NOUN"]),
    ('j', &["JJ", "ADJ"]),
    ('s', &["NUM"]),
    ('p', &["P", "PRON"]),
    ('r', &["RR", "ADV"]),
    ('v', &["VB", "VERB"]),
    ('i', &["II", "ADP"]),
    ('c', &["C", "CCONJ"]),
    ('y', &["Prt", "PART"]),
    ('m', &["MD"]),
    ('u', &["UH", "INTJ"]),
    ('t', &["IM"]),
    ('q', &["PUNCT"]),
    ('o', &["PROPN"]),
    ('d', &["DET"]),
    ('a', &["AUX"]),
    ('b', &["SCONJ"]),
    ('z', &["SYM"]),
    ('x', &["X"]),
];

/// A key press as the browser reports it.
#[derive(Clone, Debug, Default)]
pub struct KeyPress {
    /// What it types, or its name.
    pub key: String,
    /// Where it is on the keyboard.
    pub code: String,
    pub shift: bool,
    /// Ctrl, or Cmd on a Mac.
    pub control: bool,
}

/// A part of the page that takes the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FocusTarget {
    Text,
    OpenFile,
    Lemma,
    Cut,
    Subclass,
    Feats,
    Form,
    Note,
    Search,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shortcut {
    Do(Command),
    Focus(FocusTarget),
    Documents,
    Export,
    Help,
}

impl Shortcut {
    /// Whether it makes sense while a search hides the text.
    pub fn works_without_text(&self) -> bool {
        match self {
            Self::Do(command) => {
                matches!(command, Command::Undo | Command::Redo | Command::Panel(_))
            }
            Self::Focus(target) => *target == FocusTarget::Search,
            Self::Documents | Self::Export | Self::Help => true,
        }
    }
}

/// The key of each tag in turn, while there are keys left.
pub fn tag_keys(model: &Model) -> Vec<Option<char>> {
    let mut keys = vec![None; model.tags().len()];
    if model.tagset().is_some() {
        keys = model.tags().iter().map(|tag| known_key(tag)).collect();
    }
    assign_free_keys(&mut keys, model, |tag| {
        uzbek_key(tag).chars().take(1).collect()
    });
    assign_free_keys(&mut keys, model, uzbek_key);
    assign_free_keys(&mut keys, model, |_| SPARE_KEYS.to_owned());
    keys
}

fn known_key(tag: &str) -> Option<char> {
    let &(key, _) = KNOWN_KEYS.iter().find(|(_, tags)| tags.contains(&tag))?;
    Some(key)
}

/// Gives each tag that has no key the first of its `candidates` that is free.
fn assign_free_keys(keys: &mut [Option<char>], model: &Model, candidates: fn(&str) -> String) {
    for (index, tag) in model.tags().iter().enumerate() {
        if keys[index].is_none() {
            keys[index] = candidates(tag)
                .chars()
                .find(|&key| key.is_ascii_alphanumeric() && !keys.contains(&Some(key)));
        }
    }
}

impl KeyPress {
    /// The Latin letter or the sign that is meant: what was typed or, under a Cyrillic or Arabic
    /// layout, what the key has on an American keyboard.
    fn sign(&self) -> Option<char> {
        let typed = self.key.parse::<char>().ok()?;
        if typed.is_ascii_alphanumeric() || "?/[] ".contains(typed) {
            return Some(typed.to_ascii_lowercase());
        }
        match self.code.as_str() {
            "Slash" => Some(if self.shift { '?' } else { '/' }),
            "BracketLeft" => Some('['),
            "BracketRight" => Some(']'),
            code => code
                .strip_prefix("Key")
                .or(code.strip_prefix("Digit"))?
                .to_lowercase()
                .parse()
                .ok(),
        }
    }

    /// On a word in dispute, the digits pick one of its `sides`.
    pub fn picked_side(&self, sides: usize) -> Option<Shortcut> {
        let side = self.sign()?.to_digit(10)?.checked_sub(1)? as usize;
        (side < sides && !self.control).then_some(Shortcut::Do(Command::PickSide(side)))
    }

    /// In a sentence that runs from right to left, the arrows follow the screen.
    pub fn shortcut(&self, model: &Model, is_right_to_left: bool) -> Option<Shortcut> {
        let rightwards = if is_right_to_left { -1 } else { 1 };
        let command = match (self.key.as_str(), self.control) {
            ("ArrowRight", false) => Command::Move(Motion::Words(rightwards)),
            ("ArrowLeft", false) => Command::Move(Motion::Words(-rightwards)),
            ("ArrowDown", false) => Command::Move(Motion::Sentences(1)),
            ("ArrowUp", false) => Command::Move(Motion::Sentences(-1)),
            ("PageDown", false) => Command::Move(Motion::Sentences(10)),
            ("PageUp", false) => Command::Move(Motion::Sentences(-10)),
            ("Home", false) => Command::Move(Motion::ToWord(0)),
            ("End", false) => Command::Move(Motion::ToWord(usize::MAX)),
            ("Home", true) => Command::Move(Motion::ToSentence(0)),
            ("End", true) => Command::Move(Motion::ToSentence(usize::MAX)),
            ("Enter", false) if self.shift => Command::Reopen,
            ("Enter", false) => Command::Accept,
            ("Backspace" | "Delete", false) => Command::Withdraw,
            ("Escape", false) => Command::Panel(Panel::Word),
            _ => return self.typed_shortcut(model),
        };
        Some(Shortcut::Do(command))
    }

    fn typed_shortcut(&self, model: &Model) -> Option<Shortcut> {
        let command = match (self.sign()?, self.control, self.shift) {
            ('z', true, false) => Command::Undo,
            ('z', true, true) | ('y', true, false) => Command::Redo,
            ('f', true, false) | ('/', false, _) => {
                return Some(Shortcut::Focus(FocusTarget::Search));
            }
            (_, true, _) => return None,
            ('?', ..) => return Some(Shortcut::Help),
            (' ', ..) => Command::TogglePane(Pane::Lattice),
            (']', ..) => Command::Step(1),
            ('[', ..) => Command::Step(-1),
            ('l', _, true) => return Some(Shortcut::Focus(FocusTarget::Lemma)),
            ('c', _, true) => return Some(Shortcut::Focus(FocusTarget::Cut)),
            ('k', _, true) => return Some(Shortcut::Focus(FocusTarget::Subclass)),
            ('f', _, true) => return Some(Shortcut::Focus(FocusTarget::Feats)),
            ('n', _, true) => return Some(Shortcut::Focus(FocusTarget::Note)),
            ('a', _, true) => Command::ToggleQuestion(NotePlace::Word),
            ('u', _, true) => Command::TakeOffer,
            ('d', _, true) => Command::TogglePane(Pane::Columns),
            ('g', _, true) => Command::TogglePane(Pane::Gloss),
            ('s', _, true) => return Some(Shortcut::Focus(FocusTarget::Form)),
            ('e', _, true) => return Some(Shortcut::Export),
            ('o', _, true) => return Some(Shortcut::Documents),
            ('j', _, true) => Command::JoinWords,
            ('b', _, true) => Command::SplitSentence,
            ('m', _, true) => Command::JoinSentences,
            ('r', _, true) => Command::Panel(Panel::Review),
            // Some layouts type their digits with Shift.
            (key, _, shift) if !shift || key.is_ascii_digit() => {
                let index = tag_keys(model)
                    .iter()
                    .position(|&known| known == Some(key))?;
                Command::Tag(TagId::new(index))
            }
            _ => return None,
        };
        Some(Shortcut::Do(command))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Tagger;

    fn press(key: &str, code: &str, shift: bool, control: bool) -> Option<Shortcut> {
        KeyPress {
            key: key.into(),
            code: code.into(),
            shift,
            control,
        }
        .shortcut(Tagger::built_in("uz").unwrap().model(), false)
    }

    #[test]
    fn cyrillic_layouts_and_caps_lock_give_the_same_commands() {
        assert_eq!(
            press("n", "KeyN", false, false),
            Some(Shortcut::Do(Command::Tag(TagId::new(0))))
        );
        for (latin, other, code, shift, control) in [
            ("n", "т", "KeyN", false, false),
            ("n", "N", "KeyN", false, false),
            ("z", "я", "KeyZ", false, true),
            ("L", "Д", "KeyL", true, false),
            ("]", "ъ", "BracketRight", false, false),
            ("?", ",", "Slash", true, false),
        ] {
            assert_eq!(
                press(other, code, shift, control),
                Some(press(latin, code, shift, control).unwrap())
            );
        }
    }

    #[test]
    fn a_latin_layout_is_taken_at_its_word() {
        assert_eq!(
            press("n", "KeyL", false, false),
            press("n", "KeyN", false, false)
        );
        assert_eq!(
            [
                press("c", "KeyC", false, true),
                press("Dead", "KeyN", false, false)
            ],
            [None, None]
        );
    }

    #[test]
    fn every_tag_has_a_key_of_its_own() {
        let janet = Tagger::from_bytes(include_bytes!("../../models/textbook/janet.json")).unwrap();
        for tagger in [
            Tagger::built_in("uz").unwrap(),
            Tagger::built_in("uz-upos").unwrap(),
            janet,
        ] {
            assert_eq!(
                tag_keys(tagger.model())
                    .into_iter()
                    .flatten()
                    .collect::<BTreeSet<_>>()
                    .len(),
                tagger.tags().len()
            );
        }
    }
}
