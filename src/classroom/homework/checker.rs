//! Marks an answer, and names the mistake by working the cell out in each of the usual wrong ways.

use super::sums::work_out;
use crate::classroom::explain::{Term, terms};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::Message;
use crate::hmm::exp;
use crate::tagger::{Cell, Lattice, TagId};

/// An answer may be this far off, since it is worked from rounded figures.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    NotANumber,
    TooFewDigits,
    /// With the tag that was come from.
    WrongPredecessor(String),
    WrongTag(String),
    MissingEmission,
    MissingTransition,
    SumForMax,
    MaxForSum,
    TransposedTable,
    /// The method is right, but a cell that it uses is not.
    CarriedSlip,
    TooLarge,
    TooSmall,
}

impl Verdict {
    pub fn message(&self) -> Message {
        let key = match self {
            Self::WrongPredecessor(tag) => return Message::new("verdict.predecessor", &[tag]),
            Self::WrongTag(tag) => return Message::new("verdict.tag", &[tag]),
            Self::Right => "verdict.right",
            Self::NotANumber => "verdict.not-a-number",
            Self::TooFewDigits => "verdict.digits",
            Self::MissingEmission => "verdict.emission",
            Self::MissingTransition => "verdict.transition",
            Self::SumForMax => "verdict.sum-for-max",
            Self::MaxForSum => "verdict.max-for-sum",
            Self::TransposedTable => "verdict.transposed",
            Self::CarriedSlip => "verdict.carried",
            Self::TooLarge => "verdict.too-large",
            Self::TooSmall => "verdict.too-small",
        };
        Message::new(key, &[])
    }
}

/// `slips` are what the usual mistakes would give.
pub fn judge_number(reply: &str, right: f64, slips: &[(Verdict, f64)]) -> Verdict {
    let Some(given) = work_out(reply) else {
        return Verdict::NotANumber;
    };
    let slip = slips.iter().find(|&&(_, value)| is_close(given, value));
    let is_exactly_a_slip = slip.is_some_and(|(_, value)| (given - value).abs() <= 1e-9 * value);
    if is_close(given, right) {
        Verdict::Right
    } else if is_rounded_from(given, right) && !is_exactly_a_slip {
        Verdict::TooFewDigits
    } else if let Some((verdict, _)) = slip {
        verdict.clone()
    } else if given > right {
        Verdict::TooLarge
    } else {
        Verdict::TooSmall
    }
}

/// `written` gives what the student has put in another cell.
pub fn judge_cell(
    reply: &str,
    lattice: &Lattice,
    quantity: Quantity,
    cell: Cell,
    written: impl Fn(Cell) -> Option<f64>,
) -> Verdict {
    let is_backward = quantity == Quantity::Backward;
    let is_maximum = quantity == Quantity::Viterbi;
    let emission = if is_backward {
        1.0
    } else {
        exp(lattice.emission(cell))
    };
    let working = Working {
        terms: terms(lattice, quantity, cell),
        is_maximum,
    };
    let right = working.total(|term| exp(term.product())) * emission;

    let carried = working.total(|term| {
        let other = term.other.map(|tag| Cell {
            word: if is_backward {
                cell.word + 1
            } else {
                cell.word - 1
            },
            tag,
        });
        other.and_then(&written).unwrap_or(exp(term.neighbour))
            * exp(term.transition + term.emission)
    });
    let transposed = working.total(|term| {
        exp(term.neighbour + term.emission + reversed_transition(lattice, quantity, cell, term))
    });
    let mut slips = vec![
        (Verdict::CarriedSlip, carried * emission),
        (
            Verdict::MissingEmission,
            working.total(|term| exp(term.neighbour + term.transition)),
        ),
        (Verdict::TransposedTable, transposed * emission),
        (
            Verdict::MissingTransition,
            working.total(|term| exp(term.neighbour + term.emission)) * emission,
        ),
    ];
    let swapped = Working {
        is_maximum: !is_maximum,
        ..working
    };
    let verdict = if is_maximum {
        Verdict::SumForMax
    } else {
        Verdict::MaxForSum
    };
    slips.insert(
        1,
        (
            verdict,
            swapped.total(|term| exp(term.product())) * emission,
        ),
    );
    if is_maximum {
        for term in &swapped.terms {
            if let Some(tag) = term.other {
                slips.insert(
                    1,
                    (
                        wrong_predecessor(lattice, tag),
                        exp(term.product()) * emission,
                    ),
                );
            }
        }
    }
    judge_number(reply, right, &slips)
}

/// Any of several equally good predecessors is right.
pub fn judge_pointer(lattice: &Lattice, cell: Cell, chosen: TagId) -> Verdict {
    let terms = terms(lattice, Quantity::Viterbi, cell);
    let best = terms[0].product();
    if terms
        .iter()
        .any(|term| term.other == Some(chosen) && term.product() >= best - 1e-10)
    {
        Verdict::Right
    } else {
        wrong_predecessor(lattice, chosen)
    }
}

fn wrong_predecessor(lattice: &Lattice, tag: TagId) -> Verdict {
    Verdict::WrongPredecessor(lattice.model().tag_name(tag).to_owned())
}

struct Working {
    terms: Vec<Term>,
    is_maximum: bool,
}

impl Working {
    fn total(&self, value: impl Fn(&Term) -> f64) -> f64 {
        let values = self.terms.iter().map(value);
        if self.is_maximum {
            values.fold(0.0, f64::max)
        } else {
            values.sum()
        }
    }
}

fn reversed_transition(lattice: &Lattice, quantity: Quantity, cell: Cell, term: &Term) -> f64 {
    match term.other {
        None => term.transition,
        other if quantity == Quantity::Backward => {
            lattice.transition(cell.word + 1, other, Some(cell.tag))
        }
        other => lattice.transition(cell.word, Some(cell.tag), other),
    }
}

pub fn is_close(given: f64, right: f64) -> bool {
    (given - right).abs() <= TOLERANCE * right.abs()
}

/// Whether it is rounded or cut to one or two significant digits.
fn is_rounded_from(given: f64, right: f64) -> bool {
    let first_place = 10_f64.powf(right.log10().floor());
    for place in [first_place, first_place / 10.0] {
        for kept in [(right / place).round(), (right / place).floor()] {
            if (given / place - kept).abs() < 1e-6 {
                return true;
            }
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::models::{LoadedModels, ModelChoice};

    #[test]
    fn each_usual_mistake_is_named() {
        let fever = ModelChoice::Named("fever".into())
            .load(&LoadedModels::new())
            .unwrap();
        let lattice = fever.lattice(&["normal", "cold", "dizzy"]);
        let second_fever = Cell {
            word: 1,
            tag: TagId::new(1),
        };
        // The first column holds 0.3 for Healthy and 0.04 for Fever.
        let cases = [
            (Quantity::Viterbi, "0.3*0.3*0.3", Verdict::Right),
            (
                Quantity::Viterbi,
                "0.04*0.6*0.3",
                Verdict::WrongPredecessor("Fever".into()),
            ),
            (Quantity::Viterbi, "0.3*0.3", Verdict::MissingEmission),
            (
                Quantity::Viterbi,
                "(0.3*0.3 + 0.04*0.6)*0.3",
                Verdict::SumForMax,
            ),
            (Quantity::Viterbi, "0.3*0.4*0.3", Verdict::TransposedTable),
            (Quantity::Viterbi, "0.03", Verdict::TooFewDigits),
            (Quantity::Viterbi, "0.9", Verdict::TooLarge),
            (Quantity::Viterbi, "some", Verdict::NotANumber),
            (Quantity::Forward, "0.0342", Verdict::Right),
            (Quantity::Forward, "0.027", Verdict::MaxForSum),
            (Quantity::Forward, "0.34*0.3", Verdict::MissingTransition),
            (Quantity::Backward, "0.4*0.1 + 0.6*0.6", Verdict::Right),
            (Quantity::Backward, "0.4 + 0.6", Verdict::MissingEmission),
            (
                Quantity::Backward,
                "0.3*0.1 + 0.6*0.6",
                Verdict::TransposedTable,
            ),
        ];
        for (quantity, reply, verdict) in cases {
            assert_eq!(
                judge_cell(reply, &lattice, quantity, second_fever, |_| None),
                verdict,
                "{reply}"
            );
        }
        let carried = judge_cell(
            "0.5*0.3*0.3",
            &lattice,
            Quantity::Viterbi,
            second_fever,
            |cell| (cell.tag.index() == 0).then_some(0.5),
        );
        assert_eq!(carried, Verdict::CarriedSlip);
    }
}
