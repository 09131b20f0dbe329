use super::{Node, short};

const SIZE: (f64, f64) = (460.0, 170.0);
const LEFT: f64 = 66.0;
const MARGIN: f64 = 22.0;

/// The log likelihood against the rounds of Baum-Welch or of a sampler, with `stride` rounds between values.
pub fn likelihood_curve(log_likelihoods: &[f64], stride: usize) -> Node {
    let lowest = log_likelihoods.iter().copied().fold(f64::MAX, f64::min);
    let highest = log_likelihoods.iter().copied().fold(f64::MIN, f64::max);
    let rounds = log_likelihoods.len().saturating_sub(1);
    let x = |round: usize| LEFT + (SIZE.0 - LEFT - MARGIN) * round as f64 / rounds.max(1) as f64;
    let y =
        |value: f64| SIZE.1 - 1.5 * MARGIN - (SIZE.1 - 2.2 * MARGIN) * (value - lowest) / (highest - lowest).max(1e-9);
    let points = || log_likelihoods.iter().enumerate().map(|(round, &value)| (x(round), y(value)));
    let level = |value: f64| {
        let rule = Node::new("path", "rule").with("d", format!("M{LEFT} {:.1}H{}", y(value), SIZE.0 - MARGIN));
        [rule, Node::label("level", (LEFT - 8.0, y(value)), &short(value, true))]
    };
    let tick = |round: usize| Node::label("tick", (x(round), SIZE.1 - 14.0), &(round * stride).to_string());
    Node::canvas("curve", SIZE, 1.0)
        .holding([lowest, highest].into_iter().flat_map(level))
        .holding((0..=rounds).step_by(rounds.div_ceil(10).max(1)).map(tick))
        .holding([Node::new("polyline", "")
            .with("points", points().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect::<String>())])
        .holding(
            points()
                .filter(|_| rounds <= 40 && stride == 1)
                .map(|(x, y)| Node::new("circle", "").at("cx", x).at("cy", y).at("r", 3.0)),
        )
}
