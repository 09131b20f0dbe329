//! Which lines cross the gap before a word.

use super::cells::Tile;
use super::lines::{Line, Style};
use crate::classroom::{Cell, Picture, Quantity, Step, Tool, terms};
use crate::hmm::{IMPOSSIBLE, State, exp, log_sum};

/// A sum's terms are all real, but those below this share would only blur the picture.
const FAINTEST_FLOW: f64 = 0.004;

/// A step across a gap. `None` is `<S>` on the left and `<E>` on the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub left: Option<State>,
    pub right: Option<State>,
}

impl Link {
    pub fn of(path: &[State], gap: usize) -> Self {
        Self { left: gap.checked_sub(1).map(|word| path[word]), right: path.get(gap).copied() }
    }
}

/// From the lowest to the topmost. `tiles` are those of word `gap`.
pub fn across(picture: &Picture, gap: usize, tiles: &[Tile], greedy_path: &[State]) -> Vec<Line> {
    if picture.scene.quantity != Quantity::Viterbi {
        return flows(picture, gap);
    }
    let backpointer = |tile: &Tile| Line {
        link: Link { left: tile.from, right: Some(tile.tag) },
        style: Style::Backpointer(tile.strength),
    };
    let reached = tiles.iter().filter(|tile| tile.value.is_some_and(|value| value > IMPOSSIBLE));
    let mut lines: Vec<Line> = reached.map(backpointer).collect();
    lines.extend(rivals(picture, gap));
    lines.extend(greedy(picture, gap, greedy_path));
    lines.extend(bold(picture, gap));
    lines
}

fn bold(picture: &Picture, gap: usize) -> Option<Line> {
    let path = picture.path();
    // Termination finds the last link, and each step of the backtrace the one before its word.
    let is_known = picture.chosen(gap).is_some()
        || (gap == path.len() && matches!(picture.step, None | Some(Step::Termination | Step::Backtrace(_))));
    (is_known && !path.is_empty()).then(|| Line { link: Link::of(path, gap), style: Style::Bold })
}

fn greedy(picture: &Picture, gap: usize, path: &[State]) -> Option<Line> {
    let differs = |word: usize| path.get(word) != picture.lattice.best_states().get(word);
    let is_reached = gap < path.len() || (gap == path.len() && gap == picture.lattice.words.len());
    (is_reached && (differs(gap) || gap.checked_sub(1).is_some_and(differs)))
        .then(|| Line { link: Link::of(path, gap), style: Style::Greedy { is_ringed: differs(gap) } })
}

/// The candidates of the step just taken: the winner stays, and the losers fade.
fn rivals(picture: &Picture, gap: usize) -> Vec<Line> {
    let Picture { lattice, .. } = picture;
    let (chain, mut losers, mut winners) = (lattice.tagger.chain(), Vec::new(), Vec::new());
    let is_odd = matches!(picture.scene.tool, Tool::Step { at, .. } if at % 2 == 1);
    let mut add = |link: Link, wins: bool| match wins {
        true => winners.push(Line { link, style: Style::Trace }),
        false => losers.push(Line { link, style: Style::Loser { is_odd } }),
    };
    match picture.step {
        Some(step @ (Step::Cell(Cell { word, .. }) | Step::Column(word))) if word == gap => {
            let cells = chain.states().map(|tag| Cell { word, tag });
            for cell in cells.filter(|&cell| step.fills(cell) && picture.value(cell) > IMPOSSIBLE) {
                let terms = terms(lattice, Quantity::Viterbi, cell);
                for (rank, term) in terms.iter().filter(|term| term.product() > IMPOSSIBLE).enumerate() {
                    add(Link { left: term.other, right: Some(cell.tag) }, rank == 0);
                }
            }
        }
        Some(Step::Termination) if gap == lattice.words.len() => {
            for i in chain.states().filter(|&i| lattice.viterbi.v[gap - 1][i] + chain.end_from(i) > IMPOSSIBLE) {
                add(Link { left: Some(i), right: None }, lattice.best_states().last() == Some(&i));
            }
        }
        _ => {}
    }
    [losers, winners].concat()
}

/// Every step across a gap, as strong as its share of the sum.
fn flows(picture: &Picture, gap: usize) -> Vec<Line> {
    let Picture { lattice, scene, .. } = picture;
    let side = |word: Option<usize>| -> Vec<Option<State>> {
        match word.filter(|&word| word < lattice.words.len()) {
            Some(word) => picture
                .column(word)
                .filter(|&(cell, _)| !picture.is_hidden(cell))
                .map(|(cell, _)| Some(cell.tag))
                .collect(),
            None => vec![None],
        }
    };
    let weight = |link: &Link| {
        let past =
            link.left.filter(|_| scene.quantity != Quantity::Backward).map_or(0.0, |i| lattice.sums.alpha[gap - 1][i]);
        let future =
            link.right.filter(|_| scene.quantity != Quantity::Forward).map_or(0.0, |j| lattice.sums.beta[gap][j]);
        past + lattice.tagger.chain().step(link.left, link.right)
            + link.right.map_or(0.0, |j| lattice.emissions[gap][j])
            + future
    };
    let rights = side(Some(gap));
    let links: Vec<Link> = side(gap.checked_sub(1))
        .into_iter()
        .flat_map(|left| rights.iter().map(move |&right| Link { left, right }))
        .collect();
    let total = log_sum(links.iter().map(weight));
    let shares =
        links.iter().map(|link| (*link, exp(weight(link) - total))).filter(|&(_, share)| share >= FAINTEST_FLOW);
    shares.map(|(link, share)| Line { link, style: Style::Flow(share) }).collect()
}
