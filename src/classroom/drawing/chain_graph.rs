//! The Markov chain as a graph, with its states on a ring.

use std::f64::consts::TAU;

use super::palette::hue;
use super::svg::{Point, Size, SvgNode, clipped};
use crate::classroom::wording::{short, state_name_or};
use crate::hmm::{IMPOSSIBLE, State, Transitions, exp};
use crate::tagger::{Model, tag_of};

const SIZE: Size = Size {
    width: 640.0,
    height: 470.0,
};
const CENTRE: Point = Point {
    x: SIZE.width / 2.0,
    y: SIZE.height / 2.0,
};
/// With more states than this, weak edges are drawn only for the chosen state.
const SMALL_CHAIN: usize = 4;
const WEAK_EDGE: f64 = 0.1;
/// In a large chain, a less likely edge carries no figure.
const LABELLED_EDGE: f64 = 0.03;
const HEAD_LENGTH: f64 = 10.0;

/// The edges from `chosen` are bold and carry their probabilities. Each state's `data-state` is its
/// number, or `start`.
pub fn chain_graph(model: &Model, chosen: Option<State>) -> SvgNode {
    let chain = model.chain();
    let targets = chain.targets();
    let is_small = chain.state_count() <= SMALL_CHAIN;
    let ring = Ring {
        places: 1 + targets.len(),
        radius: if is_small { 38.0 } else { 23.0 },
    };

    let mut other_edges = Vec::new();
    let mut chosen_edges = Vec::new();
    let mut figures = Vec::new();
    for from in chain.sources() {
        let is_chosen = from == chosen;
        let kind = if is_chosen { "focus" } else { "other" };
        let edges = if is_chosen {
            &mut chosen_edges
        } else {
            &mut other_edges
        };
        for &to in &targets {
            let logp = chain.step(from, to);
            if logp == IMPOSSIBLE || !(is_small || is_chosen || exp(logp) >= WEAK_EDGE) {
                continue;
            }
            let edge = ring.edge(from, to);
            edges.push(edge.draw(kind, exp(logp)));
            if is_small || (is_chosen && exp(logp) >= LABELLED_EDGE) {
                // A large ring has no room inside, so a figure stands behind its target.
                let at = if is_small || from == to {
                    edge.middle
                } else {
                    ring.behind(to)
                };
                figures.push(
                    SvgNode::label(&format!("weight {kind}"), at, &short(logp, false))
                        .with("data-transition", transition_mark(from, to)),
                );
            }
        }
    }

    let mut graph = SvgNode::canvas("graph", SIZE, 1.0)
        .with_children(["focus", "other"].map(arrowhead))
        .with_children(other_edges)
        .with_children(chosen_edges);
    for state in chain.sources() {
        graph.add(draw_state(model, &ring, state, state == chosen));
    }
    if chain.end.is_some() {
        graph.add(ring.disc("state boundary", ring.target(None), "<E>"));
    }
    graph.with_children(figures)
}

fn draw_state(model: &Model, ring: &Ring, state: Option<State>, is_chosen: bool) -> SvgNode {
    let colour = state.map_or("boundary".into(), |state| hue(model, tag_of(state)));
    let class = format!("state {colour} {}", if is_chosen { "focus" } else { "" });
    let number = state.map_or("start".into(), |state| state.index().to_string());
    ring.disc(
        &class,
        ring.source(state),
        state_name_or(model, state, "<S>"),
    )
    .with("data-state", number)
}

fn arrowhead(kind: &str) -> SvgNode {
    let triangle = SvgNode::new("path", &format!("head {kind}")).with("d", "M0 0.5L10 5L0 9.5z");
    SvgNode::new("marker", "")
        .with("id", format!("edge-{kind}"))
        .with("viewBox", "0 0 10 10")
        .with("refX", 1)
        .with("refY", 5)
        .with("orient", "auto")
        .with("markerUnits", "userSpaceOnUse")
        .with_number("markerWidth", HEAD_LENGTH)
        .with_number("markerHeight", HEAD_LENGTH)
        .with_children([triangle])
}

/// `<S>` has the first place, on the left, and `<E>` the last.
struct Ring {
    places: usize,
    /// Of each state's disc.
    radius: f64,
}

impl Ring {
    fn place(&self, place: usize) -> Point {
        let angle = TAU * (0.5 + place as f64 / self.places as f64);
        Point {
            x: CENTRE.x + (CENTRE.x - 85.0) * angle.cos(),
            y: CENTRE.y + (CENTRE.y - self.radius - 46.0) * angle.sin(),
        }
    }

    fn source(&self, state: Option<State>) -> Point {
        self.place(state.map_or(0, |state| state.index() + 1))
    }

    fn target(&self, state: Option<State>) -> Point {
        self.place(state.map_or(self.places - 1, |state| state.index() + 1))
    }

    fn behind(&self, target: Option<State>) -> Point {
        towards(self.target(target), CENTRE, -self.radius - 30.0)
    }

    fn edge(&self, from: Option<State>, to: Option<State>) -> Edge {
        if from.is_some() && from == to {
            Edge::self_loop(self.source(from), self.radius)
        } else {
            Edge::bow(self.source(from), self.target(to), self.radius)
        }
    }

    fn disc(&self, class: &str, centre: Point, name: &str) -> SvgNode {
        let name = clipped(name, 8);
        let font_size =
            (2.9 * self.radius / name.chars().count() as f64).min(0.5 * self.radius + 3.0);
        SvgNode::new("g", class).with_children([
            SvgNode::circle("", centre, self.radius),
            SvgNode::label("", centre, &name).with_number("font-size", font_size),
        ])
    }
}

struct Edge {
    path: String,
    /// Where its probability is written.
    middle: Point,
}

impl Edge {
    /// It bends to its right, so that the opposite edge does not cover it.
    fn bow(from: Point, to: Point, radius: f64) -> Self {
        let bend = Point {
            x: (from.x + to.x) / 2.0 - (to.y - from.y) * 0.2,
            y: (from.y + to.y) / 2.0 + (to.x - from.x) * 0.2,
        };
        let start = towards(from, bend, radius);
        let end = towards(to, bend, radius + HEAD_LENGTH);
        Self {
            path: format!(
                "M{}Q{} {}",
                coordinates(start),
                coordinates(bend),
                coordinates(end)
            ),
            middle: Point {
                x: (start.x + 2.0 * bend.x + end.x) / 4.0,
                y: (start.y + 2.0 * bend.y + end.y) / 4.0,
            },
        }
    }

    /// It lies on the outer side of its state.
    fn self_loop(centre: Point, radius: f64) -> Self {
        let outward = (centre.y - CENTRE.y).atan2(centre.x - CENTRE.x);
        let start = coordinates(around(centre, outward - 0.45, radius));
        let first_bend = coordinates(around(centre, outward - 0.5, radius + 44.0));
        let second_bend = coordinates(around(centre, outward + 0.5, radius + 44.0));
        let end = coordinates(around(centre, outward + 0.45, radius + HEAD_LENGTH));
        Self {
            path: format!("M{start}C{first_bend} {second_bend} {end}"),
            middle: around(centre, outward, radius + 40.0),
        }
    }

    fn draw(&self, kind: &str, probability: f64) -> SvgNode {
        SvgNode::new("path", &format!("edge {kind}"))
            .with("d", &self.path)
            .with_number("stroke-width", 0.7 + 5.0 * probability)
            .with("marker-end", format!("url(#edge-{kind})"))
    }
}

fn towards(from: Point, to: Point, distance: f64) -> Point {
    let share = distance / (to.x - from.x).hypot(to.y - from.y).max(1.0);
    Point {
        x: from.x + (to.x - from.x) * share,
        y: from.y + (to.y - from.y) * share,
    }
}

fn around(centre: Point, angle: f64, distance: f64) -> Point {
    Point {
        x: centre.x + distance * angle.cos(),
        y: centre.y + distance * angle.sin(),
    }
}

fn coordinates(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}

/// What `data-transition` holds on the number of a transition, so that a lesson can point at it.
pub fn transition_mark(from: Option<State>, to: Option<State>) -> String {
    let [from, to] = [from, to].map(|state| state.map_or(0, |state| state.index() + 1));
    format!("{from} {to}")
}
