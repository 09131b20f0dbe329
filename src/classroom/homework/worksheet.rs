//! A problem on paper: a sheet to fill in, or its answer key.

use super::problem::{Grid, Problem};
use crate::classroom::explain::{Term, final_terms, terms};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::{Locale, Message, precise};
use crate::hmm::IMPOSSIBLE;
use crate::tagger::Cell;

#[derive(Clone, Debug, PartialEq)]
pub struct Worksheet {
    pub title: String,
    pub task: String,
    pub tables: Vec<Grid>,
    pub lattice: Grid,
    /// The working of a key, or the questions under a blank lattice.
    pub lines: Vec<String>,
    pub is_key: bool,
}

impl Worksheet {
    pub fn new(problem: &Problem, model_title: &str, is_key: bool, locale: Locale) -> Self {
        let kind = locale.word(if is_key {
            "homework.key"
        } else {
            "homework.worksheet"
        });
        let mut lines = Vec::new();
        if is_key {
            lines.extend(
                problem
                    .cells()
                    .into_iter()
                    .map(|cell| cell_working(problem, cell)),
            );
        }
        lines.extend(conclusions(problem, is_key, locale));
        Self {
            title: format!("{kind}: {model_title}"),
            task: problem.task(locale),
            tables: problem.tables(locale),
            lattice: lattice_grid(problem, is_key, locale),
            lines,
            is_key,
        }
    }
}

fn lattice_grid(problem: &Problem, is_key: bool, locale: Locale) -> Grid {
    let model = problem.lattice.model();
    let words = problem.lattice.words();
    let mut rows = Vec::new();
    for tag in model.tag_ids() {
        let mut row = vec![model.tag_name(tag).to_owned()];
        for word in 0..words.len() {
            let cell = Cell { word, tag };
            row.push(if is_key {
                number(problem.value(cell)) + &pointer(problem, cell)
            } else {
                String::new()
            });
        }
        rows.push(row);
    }
    Grid {
        caption: locale.word(problem.quantity.key()).to_owned(),
        heading: words.to_vec(),
        rows,
    }
}

fn pointer(problem: &Problem, cell: Cell) -> String {
    let from = problem
        .pointer(cell)
        .map(|tag| problem.lattice.model().tag_name(tag));
    from.map(|name| format!(" ← {name}")).unwrap_or_default()
}

fn cell_working(problem: &Problem, cell: Cell) -> String {
    let lattice = &problem.lattice;
    let mut sum = combined(problem, &terms(lattice, problem.quantity, cell));
    if problem.quantity != Quantity::Backward {
        sum = format!("{sum} × {}", number(lattice.emission(cell)));
    }
    format!(
        "{} = {sum} = {}{}",
        problem.name(cell),
        number(problem.value(cell)),
        pointer(problem, cell)
    )
}

/// The terms that are not 0, in the order of their tags.
fn combined(problem: &Problem, terms: &[Term]) -> String {
    let mut terms = terms.to_vec();
    terms.retain(|term| term.product() > IMPOSSIBLE);
    terms.sort_by_key(|term| term.other);
    let mut products = Vec::new();
    for term in terms {
        let mut factors = vec![term.neighbour, term.transition, term.emission];
        // A factor of 1 need not be written.
        factors.retain(|&logp| logp != 0.0);
        if factors.is_empty() {
            factors.push(0.0);
        }
        products.push(
            factors
                .into_iter()
                .map(number)
                .collect::<Vec<_>>()
                .join(" × "),
        );
    }
    match products.len() {
        0 => "0".into(),
        1 => products.concat(),
        _ if problem.quantity == Quantity::Viterbi => format!("max({})", products.join(", ")),
        _ => format!("({})", products.join(" + ")),
    }
}

fn conclusions(problem: &Problem, is_key: bool, locale: Locale) -> Vec<String> {
    let lattice = &problem.lattice;
    let sum = combined(problem, &final_terms(lattice, problem.quantity));
    let answers = match lattice.best_logp() {
        Some(best) if problem.quantity == Quantity::Viterbi => vec![
            ("homework.best-p", format!("{sum} = {}", number(best))),
            (
                "homework.best-path",
                problem.lattice.model().spell_path(lattice.best_tags()),
            ),
            (
                "homework.greedy-path",
                problem.lattice.model().spell_path(&lattice.greedy_tags()),
            ),
        ],
        _ => vec![(
            "homework.likelihood",
            format!("{sum} = {}", number(lattice.log_likelihood())),
        )],
    };
    let mut lines = Vec::new();
    for (key, answer) in answers {
        let shown = if is_key { answer } else { "_".repeat(24) };
        lines.push(locale.plain(&Message::new(key, &[&shown])));
    }
    lines
}

fn number(logp: f64) -> String {
    precise(logp, false)
}
