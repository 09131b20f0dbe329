//! The Markov chain as a graph, with its states on a ring.

use std::f64::consts::TAU;

use super::svg::clipped;
use super::{Node, hue, place_name, short};
use crate::Tagger;
use crate::hmm::{IMPOSSIBLE, State, best_of, exp};

const SIZE: (f64, f64) = (640.0, 470.0);
/// With more states than this, weak edges are drawn only for the state in focus.
const SMALL_CHAIN: usize = 4;
const WEAK: f64 = 0.1;

type Point = (f64, f64);

/// What most often follows `from`, with its log probability. `None` is `<S>` before and `<E>` after.
pub fn likeliest_next(tagger: &Tagger, from: Option<State>) -> Option<(Option<State>, f64)> {
    let outcomes: Vec<_> = tagger.chain().targets().collect();
    best_of(outcomes.iter().map(|&to| tagger.chain().step(from, to))).map(|(position, logp)| (outcomes[position], logp))
}

/// The edges from `focus` are bold and carry their probabilities. Each state's `data-state` is its
/// number, or `start`.
pub fn chain_graph(tagger: &Tagger, focus: Option<State>) -> Node {
    let chain = tagger.chain();
    let is_small = chain.start.len() <= SMALL_CHAIN;
    let radius = if is_small { 38.0 } else { 23.0 };
    let places = 1 + chain.targets().count();
    let on_ring = |place: usize| {
        let angle = TAU * (0.5 + place as f64 / places as f64);
        (
            SIZE.0 / 2.0 + (SIZE.0 / 2.0 - 85.0) * angle.cos(),
            SIZE.1 / 2.0 + (SIZE.1 / 2.0 - radius - 46.0) * angle.sin(),
        )
    };
    let source = |from: Option<State>| on_ring(from.map_or(0, |state| state + 1));
    let target = |to: Option<State>| on_ring(to.map_or(places - 1, |state| state + 1));

    let (mut edges, mut labels) = (Vec::new(), Vec::new());
    for (from, to) in chain.sources().flat_map(|from| chain.targets().map(move |to| (from, to))) {
        let (logp, in_focus) = (chain.step(from, to), from == focus);
        if logp == IMPOSSIBLE || !(is_small || in_focus || exp(logp) >= WEAK) {
            continue;
        }
        let (path, middle) = if from.is_some() && from == to {
            self_loop(source(from), radius)
        } else {
            bow(source(from), target(to), radius)
        };
        let kind = if in_focus { "focus" } else { "other" };
        let edge = Node::new("path", &format!("edge {kind}")).with("d", path).at("stroke-width", 0.7 + 5.0 * exp(logp));
        edges.push((in_focus, edge.with("marker-end", format!("url(#edge-{kind})"))));
        if is_small || (in_focus && exp(logp) >= 0.03) {
            // Inside a large ring the edges are too dense for figures, so each stands behind its target.
            let outside = towards(target(to), (SIZE.0 / 2.0, SIZE.1 / 2.0), -radius - 30.0);
            labels.push(Node::label(
                &format!("weight {kind}"),
                if is_small || from == to { middle } else { outside },
                &short(logp, false),
            ));
        }
    }
    edges.sort_by_key(|&(in_focus, _)| in_focus);

    let disc = |class: &str, (x, y): Point, name: &str| {
        let name = clipped(name, 8);
        let label = Node::label("", (x, y), &name)
            .at("font-size", (2.9 * radius / name.chars().count() as f64).min(0.5 * radius + 3.0));
        Node::new("g", class).holding([Node::new("circle", "").at("cx", x).at("cy", y).at("r", radius), label])
    };
    let state = |from: Option<State>| {
        let class = format!(
            "state {} {}",
            from.map_or("boundary".into(), |tag| hue(tagger, tag)),
            if from == focus { "focus" } else { "" }
        );
        disc(&class, source(from), place_name(tagger, from, "<S>"))
            .with("data-state", from.map_or("start".into(), |tag| tag.to_string()))
    };
    Node::canvas("graph", SIZE, 1.0)
        .holding(["focus", "other"].map(|kind| Node::arrowhead(&format!("edge-{kind}"), &format!("head {kind}"), 10.0)))
        .holding(edges.into_iter().map(|(_, edge)| edge))
        .holding(chain.sources().map(state))
        .holding(chain.end.is_some().then(|| disc("state boundary", target(None), "<E>")))
        .holding(labels)
}

fn towards(from: Point, to: Point, distance: f64) -> Point {
    let share = distance / (to.0 - from.0).hypot(to.1 - from.1).max(1.0);
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

/// An edge that bends to its right, so that the opposite edge does not cover it, and its middle.
fn bow(from: Point, to: Point, radius: f64) -> (String, Point) {
    let bend = ((from.0 + to.0) / 2.0 - (to.1 - from.1) * 0.2, (from.1 + to.1) / 2.0 + (to.0 - from.0) * 0.2);
    let (start, end) = (towards(from, bend, radius), towards(to, bend, radius + 10.0));
    let along = |start: f64, bend: f64, end: f64| (start + 2.0 * bend + end) / 4.0;
    let path = format!("M{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}", start.0, start.1, bend.0, bend.1, end.0, end.1);
    (path, (along(start.0, bend.0, end.0), along(start.1, bend.1, end.1)))
}

/// A loop on the outer side of a state, and a point beyond it.
fn self_loop(centre: Point, radius: f64) -> (String, Point) {
    let outward = (centre.1 - SIZE.1 / 2.0).atan2(centre.0 - SIZE.0 / 2.0);
    let point = |turn: f64, distance: f64| {
        (centre.0 + distance * (outward + turn).cos(), centre.1 + distance * (outward + turn).sin())
    };
    let [a, b, c, d] =
        [point(-0.45, radius), point(-0.5, radius + 44.0), point(0.5, radius + 44.0), point(0.45, radius + 10.0)]
            .map(|(x, y)| format!("{x:.1} {y:.1}"));
    (format!("M{a}C{b} {c} {d}"), point(0.0, radius + 40.0))
}
