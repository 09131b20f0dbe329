//! The engine's answer to an exercise, and the marking of a reply.

use super::names;
use super::values::{Value, evaluate};
use crate::classroom::explain::DecodedSentence;
use crate::classroom::explorer::Explorer;
use crate::classroom::homework::{Verdict, judge_cell, judge_number};
use crate::classroom::settings::Quantity;
use crate::hmm::exp;
use crate::tagger::Cell;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Answer {
    /// With what the usual mistakes would give.
    Number(f64, Vec<(Verdict, f64)>),
    Cell(Rc<DecodedSentence>, Quantity, Cell),
    Tag {
        right: String,
        choices: Vec<String>,
        is_pointer: bool,
    },
}

impl Answer {
    pub(super) fn new(explorer: &Explorer, expression: &str) -> Option<Self> {
        let words: Vec<&str> = expression.split(' ').collect();
        if let [name, word, tag] = words[..]
            && let Some(quantity) = names::quantity(name)
            && quantity != Quantity::Posterior
        {
            let sentence = explorer.sentence().ok()?;
            let cell = names::cell(sentence.lattice(), word, tag)?;
            return Some(Self::Cell(sentence.decoded.clone(), quantity, cell));
        }
        match evaluate(explorer, expression)? {
            Value::Probability(logp) => Some(Self::Number(
                exp(logp),
                transposed(explorer, &words).into_iter().collect(),
            )),
            Value::Count(count) => Some(Self::Number(count, Vec::new())),
            Value::Text(right) => {
                let choices = explorer.model().tags().to_vec();
                choices.contains(&right).then_some(Self::Tag {
                    right,
                    choices,
                    is_pointer: words[0] == "from",
                })
            }
        }
    }

    pub fn judge(&self, reply: &str) -> Verdict {
        match self {
            Self::Number(right, slips) => judge_number(reply, *right, slips),
            Self::Cell(sentence, quantity, cell) => {
                judge_cell(reply, sentence.lattice(), *quantity, *cell, |_| None)
            }
            Self::Tag { right, .. } if reply == right => Verdict::Right,
            Self::Tag {
                is_pointer: true, ..
            } => Verdict::WrongPredecessor(reply.to_owned()),
            Self::Tag { .. } => Verdict::WrongTag(reply.to_owned()),
        }
    }
}

/// What a transition or a chain comes to when the table is read from column to row.
fn transposed(explorer: &Explorer, words: &[&str]) -> Option<(Verdict, f64)> {
    let ["transition" | "chain", states @ ..] = words else {
        return None;
    };
    let mut total = 0.0;
    for pair in states.windows(2) {
        let is_at_boundary = pair[0] == "<S>" || pair[1] == "<E>";
        let step = if is_at_boundary {
            [pair[0], pair[1]]
        } else {
            [pair[1], pair[0]]
        };
        if let Value::Probability(logp) =
            evaluate(explorer, &format!("transition {}", step.join(" ")))?
        {
            total += logp;
        }
    }
    Some((Verdict::TransposedTable, exp(total)))
}
