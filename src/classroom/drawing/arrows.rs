//! The lines of the lattice. Every arrow points back, as a backpointer does.

use std::ops::Range;

use super::outline;
use crate::classroom::{Cell, Geometry, Node, Picture, Quantity, Step, place_name, terms};
use crate::hmm::{IMPOSSIBLE, State, exp, log_sum};

pub const TERMINAL_RADIUS: f64 = 15.0;
/// A sum's terms are all real, but those below this share would only blur the picture.
const FAINTEST_FLOW: f64 = 0.004;

/// A step across the gap before word `gap`. `None` is `<S>` on the left and `<E>` on the right.
#[derive(Clone, Copy)]
struct Link {
    gap: usize,
    left: Option<State>,
    right: Option<State>,
}

pub fn draw_arrows(picture: &Picture, geometry: &Geometry, words: Range<usize>) -> Node {
    let heads = [("thin", 6.5), ("bold", 10.0), ("trace", 10.0), ("greedy", 8.0)];
    let heads = heads.map(|(kind, size)| Node::arrowhead(&format!("head-{kind}"), &format!("head {kind}"), size));
    let gaps = words.start..words.end + 1;
    let layers = match picture.scene.quantity {
        Quantity::Viterbi => vec![
            backpointers(picture, geometry, words),
            rivals(picture, geometry),
            greedy(picture, geometry, gaps.clone()),
            bold_path(picture, geometry, gaps),
        ],
        _ => vec![gaps.flat_map(|gap| flows(picture, geometry, gap)).collect()],
    };
    Node::new("g", "")
        .holding([Node::new("defs", "").holding(heads)])
        .holding(layers.into_iter().map(|layer| Node::new("g", "").holding(layer)))
}

/// The best path into `cell`, over the `words` in view.
pub fn draw_trace(picture: &Picture, geometry: &Geometry, cell: Cell, words: Range<usize>) -> Node {
    let is_traceable = picture.scene.quantity == Quantity::Viterbi && picture.is_filled(cell);
    let states = if is_traceable { picture.lattice.path_to(cell.word, cell.tag) } else { Vec::new() };
    let step = |word: usize| {
        [
            arrow("trace", geometry, link_of(&states, word)),
            outline("traced", geometry, Cell { word, tag: states[word] }, 1.0),
        ]
    };
    Node::new("g", "overlay").holding(words.filter(|&word| word < states.len()).flat_map(step))
}

fn link_of(states: &[State], gap: usize) -> Link {
    Link { gap, left: gap.checked_sub(1).map(|word| states[word]), right: states.get(gap).copied() }
}

fn backpointers(picture: &Picture, geometry: &Geometry, words: Range<usize>) -> Vec<Node> {
    let Picture { lattice, .. } = picture;
    let is_drawn = |&(cell, _): &(Cell, f64)| {
        picture.is_filled(cell) && !picture.is_hidden(cell) && picture.value(cell) > IMPOSSIBLE
    };
    let pointer = |(cell, share): (Cell, f64)| {
        let left = lattice.viterbi.backpointer[cell.word][cell.tag];
        arrow("thin", geometry, Link { gap: cell.word, left, right: Some(cell.tag) })
            .at("opacity", 0.17 + 0.75 * share.powf(0.4))
            .at("stroke-width", 1.0 + share.powf(0.4))
            .with(
                "data-arrow",
                format!(
                    "{} {} {}",
                    cell.word,
                    lattice.tagger.tags()[cell.tag],
                    place_name(&lattice.tagger, left, "<S>")
                ),
            )
    };
    words.flat_map(|word| picture.column(word)).filter(is_drawn).map(pointer).collect()
}

fn bold_path(picture: &Picture, geometry: &Geometry, gaps: Range<usize>) -> Vec<Node> {
    let states = picture.path();
    // Termination finds the last link, and each step of the backtrace the one before its word.
    let is_known = |&gap: &usize| {
        picture.chosen(gap).is_some()
            || (gap == states.len() && matches!(picture.step, None | Some(Step::Termination | Step::Backtrace(_))))
    };
    gaps.filter(|_| !states.is_empty())
        .filter(is_known)
        .map(|gap| arrow("bold", geometry, link_of(states, gap)))
        .collect()
}

fn greedy(picture: &Picture, geometry: &Geometry, gaps: Range<usize>) -> Vec<Node> {
    let (states, best) = (picture.greedy(), picture.lattice.best_states());
    let differs = |word: usize| states.get(word) != best.get(word);
    let gaps = gaps.filter(|&gap| gap < states.len() || (gap == states.len() && gap == picture.lattice.words.len()));
    let step = |gap: usize| {
        let ring = states
            .get(gap)
            .filter(|_| differs(gap))
            .map(|&tag| outline("greedy-cell", geometry, Cell { word: gap, tag }, 2.5));
        [arrow("greedy", geometry, link_of(&states, gap))].into_iter().chain(ring)
    };
    gaps.filter(|&gap| differs(gap) || (gap > 0 && differs(gap - 1))).flat_map(step).collect()
}

/// The candidates of the step just taken: the winner stays, and the losers fade.
fn rivals(picture: &Picture, geometry: &Geometry) -> Vec<Node> {
    let Picture { lattice, .. } = picture;
    let (chain, end) = (lattice.tagger.chain(), lattice.words.len());
    let mut links: Vec<(Link, bool)> = Vec::new();
    match picture.step {
        Some(step @ (Step::Cell(Cell { word, .. }) | Step::Column(word))) => {
            for (cell, _) in
                picture.column(word).filter(|&(cell, _)| step.fills(cell) && picture.value(cell) > IMPOSSIBLE)
            {
                let possible =
                    terms(lattice, Quantity::Viterbi, cell).into_iter().filter(|term| term.product() > IMPOSSIBLE);
                links.extend(
                    possible
                        .enumerate()
                        .map(|(rank, term)| (Link { gap: word, left: term.other, right: Some(cell.tag) }, rank == 0)),
                );
            }
        }
        Some(Step::Termination) => {
            let possible = chain.states().filter(|&i| lattice.viterbi.v[end - 1][i] + chain.end_from(i) > IMPOSSIBLE);
            links
                .extend(possible.map(|i| {
                    (Link { gap: end, left: Some(i), right: None }, lattice.best_states().last() == Some(&i))
                }));
        }
        _ => {}
    }
    // An animation only restarts when its name changes, so odd and even steps use two names.
    let parity =
        if let crate::classroom::Tool::Step { at, .. } = picture.scene.tool { ["even", "odd"][at % 2] } else { "" };
    links.sort_by_key(|&(_, wins)| wins);
    links
        .into_iter()
        .map(
            |(link, wins)| {
                if wins {
                    arrow("trace", geometry, link)
                } else {
                    line(&format!("loser {parity}"), geometry, link, 0.0)
                }
            },
        )
        .collect()
}

/// Every step across a gap, as strong as its share of the sum.
fn flows(picture: &Picture, geometry: &Geometry, gap: usize) -> Vec<Node> {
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
        .flat_map(|left| rights.iter().map(move |&right| Link { gap, left, right }))
        .collect();
    let total = log_sum(links.iter().map(weight));
    let shares =
        links.iter().map(|link| (*link, exp(weight(link) - total))).filter(|&(_, share)| share >= FAINTEST_FLOW);
    shares
        .map(|(link, share)| {
            line("flow", geometry, link, 0.0)
                .at("stroke-width", 0.8 + 4.0 * share)
                .at("opacity", 0.2 + 0.7 * share.sqrt())
        })
        .collect()
}

fn arrow(kind: &str, geometry: &Geometry, link: Link) -> Node {
    line(&format!("arrow {kind}"), geometry, link, if kind == "thin" { 7.0 } else { 9.5 })
        .with("marker-end", format!("url(#head-{kind})"))
}

/// A curve from the right cell to the left one, stopping `short` of it.
fn line(class: &str, geometry: &Geometry, link: Link, short: f64) -> Node {
    let ([start, end], half) = (geometry.terminals(), geometry.cell.0 / 2.0);
    let (x0, y0) =
        link.right.map_or((end.0 - TERMINAL_RADIUS, end.1), |tag| (geometry.x(link.gap) - half, geometry.y(tag)));
    let (x1, y1) = link
        .left
        .map_or((start.0 + TERMINAL_RADIUS, start.1), |tag| (geometry.x(link.gap - 1) + half, geometry.y(tag)));
    // Arrows with different heads share one curve, so that a bold one hides the thin one under it.
    let (bend, x1) = (x1 + 10.0, x1 + short);
    let middle = (x0 + bend) / 2.0;
    Node::new("path", class)
        .with("d", format!("M{x0:.1} {y0:.1}C{middle:.1} {y0:.1} {middle:.1} {y1:.1} {bend:.1} {y1:.1}H{x1:.1}"))
}
