//! A page's paragraphs, with each number tied to its place in the picture.

use super::names;
use super::script::ScriptBlock;
use super::values::{evaluate, state, state_or_boundary};
use crate::classroom::explorer::Explorer;
use crate::classroom::wording::{Locale, Message};
use crate::hmm::State;
use crate::tagger::{Cell, TableModel};

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub text: String,
    pub is_bold: bool,
    pub citation: Option<Citation>,
}

/// Where the picture has a number.
#[derive(Clone, Debug, PartialEq)]
pub enum Citation {
    Cell(Cell),
    Transition(Option<State>, Option<State>),
    Emission(State, String),
    /// Somewhere in the working, if anywhere.
    Number,
}

pub fn paragraphs(
    block: &ScriptBlock,
    locale: Locale,
    explorer: &Explorer,
) -> Result<Vec<Vec<Phrase>>, Message> {
    let mut paragraphs = Vec::new();
    for line in block.prose(locale) {
        let template = line.rest.replace(" | ", "\u{a0}|\u{2060}\u{a0}");
        let mut phrases = Vec::new();
        for (position, mut rest) in template.split("**").enumerate() {
            let is_bold = position % 2 == 1;
            while let Some((before, opened)) = rest.split_once('{')
                && let Some((expression, after)) = opened.split_once('}')
            {
                let value = evaluate(explorer, expression)
                    .ok_or_else(|| line.problem("authoring.bad-expression", expression))?;
                let citation = value
                    .is_number()
                    .then(|| place_of(explorer, expression).unwrap_or(Citation::Number));
                phrases.push(Phrase {
                    text: before.to_owned(),
                    is_bold,
                    citation: None,
                });
                phrases.push(Phrase {
                    text: value.to_string(),
                    is_bold,
                    citation,
                });
                rest = after;
            }
            phrases.push(Phrase {
                text: rest.to_owned(),
                is_bold,
                citation: None,
            });
        }
        paragraphs.push(phrases);
    }
    Ok(paragraphs)
}

fn place_of(explorer: &Explorer, expression: &str) -> Option<Citation> {
    let model = explorer.model();
    let words: Vec<&str> = expression.split(' ').collect();
    match words[..] {
        ["transition" | "count", from, to] => Some(Citation::Transition(
            state_or_boundary(model, from)?,
            state_or_boundary(model, to)?,
        )),
        ["emits" | "sightings", tag, word] => Some(Citation::Emission(
            state(model, tag)?,
            TableModel::spelling(word),
        )),
        [name, word, tag] if names::quantity(name) == Some(explorer.settings().quantity) => {
            Some(Citation::Cell(names::cell(explorer.lattice()?, word, tag)?))
        }
        _ => None,
    }
}
