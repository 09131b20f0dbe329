//! Which lines cross the gap before a word. The gap after the last word leads to `<E>`.

use super::lines::{Line, LineStyle};
use super::tile::Tile;
use crate::classroom::explain::{LatticeDiagram, Step, terms};
use crate::classroom::settings::{Quantity, Tool};
use crate::hmm::{IMPOSSIBLE, exp, log_sum};
use crate::sorting::sort_by;
use crate::tagger::{Cell, TagId};

/// A sum's terms are all real, but those below this share would only blur the picture.
const FAINTEST_FLOW: f64 = 0.004;

/// From the lowest to the topmost. `tiles` are those of `word`.
pub fn lines_into(
    diagram: &LatticeDiagram,
    word: usize,
    tiles: &[Tile],
    greedy_path: &[TagId],
) -> Vec<Line> {
    if diagram.settings.quantity != Quantity::Viterbi {
        return flows(diagram, word);
    }
    let mut lines = Vec::new();
    for tile in tiles.iter().filter(|tile| tile.is_reached()) {
        let style = LineStyle::Backpointer {
            strength: tile.strength,
        };
        lines.push(Line {
            left: tile.backpointer,
            right: Some(tile.row),
            style,
        });
    }
    lines.extend(candidates(diagram, word));
    lines.extend(greedy_line(diagram, word, greedy_path));
    lines.extend(bold_line(diagram, word));
    lines
}

fn bold_line(diagram: &LatticeDiagram, word: usize) -> Option<Line> {
    let path = diagram.bold_path();
    // Termination finds the line to `<E>`, and each step of the backtrace the one before its word.
    let is_known = if word == path.len() {
        diagram.is_finished()
    } else {
        diagram.bold_tag(word).is_some()
    };
    if is_known && !path.is_empty() {
        Some(Line::along(path, word, LineStyle::Bold))
    } else {
        None
    }
}

/// The greedy path is drawn only where it leaves the best one.
fn greedy_line(diagram: &LatticeDiagram, word: usize, path: &[TagId]) -> Option<Line> {
    let is_stuck = word >= path.len() && path.len() < diagram.word_count();
    if is_stuck {
        return None;
    }
    let best = diagram.lattice.best_tags();
    let differs_here = path.get(word) != best.get(word);
    let differs_before = word > 0 && path.get(word - 1) != best.get(word - 1);
    if differs_here || differs_before {
        Some(Line::along(
            path,
            word,
            LineStyle::Greedy {
                is_ringed: differs_here,
            },
        ))
    } else {
        None
    }
}

/// The candidates of the step just taken: the winners stay, and the losers fade beneath them.
fn candidates(diagram: &LatticeDiagram, word: usize) -> Vec<Line> {
    let lattice = diagram.lattice;
    let is_odd = matches!(diagram.settings.tool, Tool::Step { at, .. } if at % 2 == 1);
    let loser = LineStyle::Loser { is_odd };
    let mut lines = Vec::new();
    match diagram.step {
        Some(Step::Termination) if word == diagram.word_count() => {
            for cell in lattice.cells(word - 1) {
                if lattice.viterbi(cell) + lattice.transition(word, Some(cell.tag), None)
                    > IMPOSSIBLE
                {
                    let wins = lattice.best_tags().last() == Some(&cell.tag);
                    lines.push(Line::between(
                        Some(cell.tag),
                        None,
                        if wins { LineStyle::Trace } else { loser },
                    ));
                }
            }
        }
        Some(step) => {
            for cell in lattice.cells(word) {
                if !step.fills(cell) || diagram.value(cell) == IMPOSSIBLE {
                    continue;
                }
                let terms = terms(lattice, Quantity::Viterbi, cell);
                let possible = terms.iter().filter(|term| term.product() > IMPOSSIBLE);
                for (rank, term) in possible.enumerate() {
                    let style = if rank == 0 { LineStyle::Trace } else { loser };
                    lines.push(Line::between(term.other, Some(cell.tag), style));
                }
            }
        }
        None => {}
    }
    sort_by(&mut lines, |a, b| {
        (a.style == LineStyle::Trace).cmp(&(b.style == LineStyle::Trace))
    });
    lines
}

/// Every step across the gap, as strong as its share of the sum.
fn flows(diagram: &LatticeDiagram, word: usize) -> Vec<Line> {
    let lefts = match word {
        0 => vec![None],
        _ => visible_tags(diagram, word - 1),
    };
    let rights = if word == diagram.word_count() {
        vec![None]
    } else {
        visible_tags(diagram, word)
    };
    let mut steps = Vec::new();
    for &left in &lefts {
        for &right in &rights {
            steps.push((left, right, flow_logp(diagram, word, left, right)));
        }
    }

    let total = log_sum(steps.iter().map(|&(_, _, logp)| logp));
    let mut lines = Vec::new();
    for (left, right, logp) in steps {
        let share = exp(logp - total);
        if share >= FAINTEST_FLOW && is_summed(diagram, word, left, right) {
            lines.push(Line::between(left, right, LineStyle::Flow { share }));
        }
    }
    lines
}

/// Whether the steps have filled the cell that a line's term is added into.
fn is_summed(
    diagram: &LatticeDiagram,
    word: usize,
    left: Option<TagId>,
    right: Option<TagId>,
) -> bool {
    let cell = match diagram.settings.quantity {
        Quantity::Backward => left.map(|tag| Cell {
            word: word - 1,
            tag,
        }),
        _ => right.map(|tag| Cell { word, tag }),
    };
    cell.map_or(diagram.is_finished(), |cell| diagram.is_filled(cell))
}

fn visible_tags(diagram: &LatticeDiagram, word: usize) -> Vec<Option<TagId>> {
    diagram
        .visible_cells(word)
        .map(|(cell, _)| Some(cell.tag))
        .collect()
}

/// The forward sum leaves out what follows a step, and the backward sum what led to it.
fn flow_logp(
    diagram: &LatticeDiagram,
    word: usize,
    left: Option<TagId>,
    right: Option<TagId>,
) -> f64 {
    let lattice = diagram.lattice;
    let quantity = diagram.settings.quantity;
    let mut logp = lattice.transition(word, left, right);
    if let Some(tag) = left
        && quantity != Quantity::Backward
    {
        logp += lattice.forward(Cell {
            word: word - 1,
            tag,
        });
    }
    if let Some(tag) = right {
        logp += lattice.emission(Cell { word, tag });
        if quantity != Quantity::Forward {
            logp += lattice.backward(Cell { word, tag });
        }
    }
    logp
}
