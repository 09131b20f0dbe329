//! The calculation that the reader is looking at: of a cell, or of the whole sentence.

use super::diagram::LatticeDiagram;
use super::steps::Step;
use super::terms::{Term, final_terms, terms};
use crate::classroom::settings::{Quantity, Tool};
use crate::classroom::wording::short;
use crate::hmm::IMPOSSIBLE;
use crate::tagger::Cell;

/// More terms than this are not written out.
const SHOWN_TERMS: usize = 3;

#[derive(Clone, Debug)]
pub struct Calculation {
    /// `None` for the result of the whole sentence.
    pub cell: Option<Cell>,
    /// The largest ones.
    pub terms: Vec<Term>,
    pub has_more_terms: bool,
    /// What the maximum or the sum is then multiplied by.
    pub emission: Option<f64>,
    pub value: f64,
}

impl Calculation {
    /// That of the step just taken, or of what is selected.
    pub fn current(diagram: &LatticeDiagram) -> Option<Self> {
        let settings = diagram.settings;
        match diagram.step {
            Some(Step::Cell(cell)) => Some(Self::of_cell(diagram, cell)),
            Some(Step::Termination) => Some(Self::of_sentence(diagram)),
            Some(_) => None,
            None if settings.selects_end => Some(Self::of_sentence(diagram)),
            None if matches!(settings.tool, Tool::Inspect | Tool::Compare(_)) => {
                Some(Self::of_cell(diagram, settings.selected?))
            }
            None => None,
        }
    }

    fn of_cell(diagram: &LatticeDiagram, cell: Cell) -> Self {
        let quantity = diagram.settings.quantity;
        let emission = (quantity != Quantity::Backward).then(|| diagram.lattice.emission(cell));
        Self::new(
            Some(cell),
            terms(diagram.lattice, quantity, cell),
            emission,
            diagram.value(cell),
        )
    }

    pub fn of_sentence(diagram: &LatticeDiagram) -> Self {
        let terms = final_terms(diagram.lattice, diagram.settings.quantity);
        Self::new(None, terms, None, diagram.result())
    }

    fn new(cell: Option<Cell>, mut terms: Vec<Term>, emission: Option<f64>, value: f64) -> Self {
        let possible = terms
            .iter()
            .filter(|term| term.product() > IMPOSSIBLE)
            .count();
        terms.truncate(possible.clamp(1, SHOWN_TERMS));
        Self {
            cell,
            has_more_terms: possible > terms.len(),
            terms,
            emission,
            value,
        }
    }

    /// Such as `max(0.3 × 0.3, 0.04 × 0.6) × 0.3`. Lines may break only between terms.
    pub fn formula(&self, diagram: &LatticeDiagram) -> String {
        let lattice = diagram.lattice;
        let logarithms = diagram.settings.logarithms;
        let quantity = diagram.settings.quantity;
        if quantity == Quantity::Posterior
            && let Some(cell) = self.cell
        {
            let over = if logarithms { "−" } else { "÷" };
            let both = product(&[lattice.forward(cell), lattice.backward(cell)], logarithms);
            return format!(
                "{both} {over}\u{a0}{}",
                short(lattice.log_likelihood(), logarithms)
            );
        }
        let mut terms: Vec<String> = self
            .terms
            .iter()
            .map(|term| product(&self.factors(term, diagram), logarithms))
            .collect();
        if self.has_more_terms {
            terms.push("…".into());
        }
        let combined = match quantity {
            _ if terms.len() == 1 => terms.concat(),
            Quantity::Viterbi => format!("max({})", terms.join(", ")),
            _ if logarithms => format!("logsumexp({})", terms.join(", ")),
            _ if self.emission.is_some() => format!("({})", terms.join(" + ")),
            _ => terms.join(" + "),
        };
        match self.emission {
            Some(emission) => format!(
                "{combined} {}\u{a0}{}",
                times(logarithms),
                short(emission, logarithms)
            ),
            None => combined,
        }
    }

    /// What the arrow of a term multiplies the cell at its other end by.
    pub fn arrow_factors(&self, term: &Term, diagram: &LatticeDiagram) -> Vec<f64> {
        if diagram.settings.quantity == Quantity::Backward && term.other.is_some() {
            vec![term.transition, term.emission]
        } else if self.cell.is_none() && !diagram.lattice.has_end() {
            Vec::new()
        } else {
            vec![term.transition]
        }
    }

    fn factors(&self, term: &Term, diagram: &LatticeDiagram) -> Vec<f64> {
        let mut factors = self.arrow_factors(term, diagram);
        if term.other.is_some() {
            factors.insert(0, term.neighbour);
        }
        factors
    }
}

/// The sign between two factors, which is a plus between logarithms.
pub fn times(logarithms: bool) -> &'static str {
    if logarithms { "+" } else { "×" }
}

fn product(factors: &[f64], logarithms: bool) -> String {
    let numbers: Vec<String> = factors
        .iter()
        .map(|&logp| short(logp, logarithms))
        .collect();
    numbers.join(&format!("\u{a0}{}\u{a0}", times(logarithms)))
}
