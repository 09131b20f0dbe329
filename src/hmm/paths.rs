//! Paths other than the best one: the runners-up, the greedy one, any one, and how many there are.

use super::chain::Transitions;
use super::log_space::{IMPOSSIBLE, best_of, log_sum};
use super::matrix::Matrix;
use super::state::{Path, State};

/// The last step of a path into a cell.
#[derive(Clone, Copy)]
struct Arrival {
    logp: f64,
    /// The state before, and the rank of the path that this one extends among that cell's.
    from: Option<(State, usize)>,
}

/// For each state, its best arrivals in order.
type Survivors = Vec<Vec<Arrival>>;

/// The `k` likeliest paths, best first. This is Viterbi with `k` survivors in each cell.
pub fn k_best(chain: &impl Transitions, b: &Matrix, k: usize) -> Vec<Path> {
    let mut table: Vec<Survivors> = Vec::new();
    for t in 0..b.rows() {
        let mut column = Vec::new();
        for j in chain.states() {
            let arrivals = match table.last() {
                None => vec![Arrival {
                    logp: chain.start_in(j) + b[0][j],
                    from: None,
                }],
                Some(before) => {
                    extensions(before, |i| chain.step_at(t, Some(i), Some(j)) + b[t][j])
                }
            };
            column.push(best_arrivals(arrivals, k));
        }
        table.push(column);
    }
    let Some(last) = table.last() else {
        return Vec::new();
    };
    let endings = best_arrivals(extensions(last, |i| chain.end_from(i)), k);
    endings
        .into_iter()
        .map(|ending| backtrace(&table, ending))
        .collect()
}

fn extensions(column: &Survivors, factor: impl Fn(State) -> f64) -> Vec<Arrival> {
    let mut arrivals = Vec::new();
    for i in State::all(column.len()) {
        for (rank, earlier) in column[i].iter().enumerate() {
            arrivals.push(Arrival {
                logp: earlier.logp + factor(i),
                from: Some((i, rank)),
            });
        }
    }
    arrivals
}

/// Picks by [`best_of`], so that ties fall as they do in Viterbi.
fn best_arrivals(mut arrivals: Vec<Arrival>, k: usize) -> Vec<Arrival> {
    let mut best = Vec::new();
    while best.len() < k
        && let Some((position, _)) = best_of(0..arrivals.len(), |&at| arrivals[at].logp)
    {
        best.push(arrivals.remove(position));
    }
    best
}

fn backtrace(table: &[Survivors], ending: Arrival) -> Path {
    let mut states = Vec::new();
    let mut arrival = ending;
    for column in table.iter().rev() {
        if let Some((state, rank)) = arrival.from {
            states.push(state);
            arrival = column[state][rank];
        }
    }
    states.reverse();
    Path {
        states,
        logp: ending.logp,
    }
}

/// The states that are likeliest one at a time, never looking back. It stops short where its own
/// choices leave no way on.
pub fn greedy(chain: &impl Transitions, b: &Matrix) -> Vec<State> {
    let mut states = Vec::new();
    for t in 0..b.rows() {
        let before = states.last().copied();
        match best_of(chain.states(), |&j| {
            chain.step_at(t, before, Some(j)) + b[t][j]
        }) {
            Some((j, _)) => states.push(j),
            None => break,
        }
    }
    states
}

/// The log probability of a given path. It includes the end only if the path covers every
/// observation.
pub fn path_logp(chain: &impl Transitions, b: &Matrix, states: &[State]) -> f64 {
    let mut logp = 0.0;
    let mut before = None;
    for (t, &j) in states.iter().enumerate() {
        logp += chain.step_at(t, before, Some(j)) + b[t][j];
        before = Some(j);
    }
    if states.len() == b.rows() {
        logp += chain.step_at(b.rows(), before, None);
    }
    logp
}

/// The logarithm of the number of paths whose probability is not zero: the forward algorithm, with
/// every possible step given probability 1.
pub fn log_possible_paths(chain: &impl Transitions, b: &Matrix) -> f64 {
    if b.rows() == 0 {
        return IMPOSSIBLE;
    }
    let mut counts: Vec<f64> = chain
        .states()
        .map(|j| if_possible(chain.start_in(j) + b[0][j], 0.0))
        .collect();
    for t in 1..b.rows() {
        let a = chain.step_into(t);
        let mut next = Vec::new();
        for j in chain.states() {
            next.push(log_sum(
                chain
                    .states()
                    .map(|i| if_possible(a[i][j] + b[t][j], counts[i])),
            ));
        }
        counts = next;
    }
    log_sum(
        chain
            .states()
            .map(|i| if_possible(chain.end_from(i), counts[i])),
    )
}

fn if_possible(step: f64, log_count: f64) -> f64 {
    if step == IMPOSSIBLE {
        IMPOSSIBLE
    } else {
        log_count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases};
    use crate::hmm::log_space::ln;
    use crate::hmm::viterbi::viterbi;

    #[test]
    fn the_k_best_are_the_top_of_every_path() {
        for case in random_cases() {
            let mut all = case.paths();
            all.sort_by(|a, b| b.logp.total_cmp(&a.logp));
            let found = k_best(&case.chain, &case.emissions, 7);
            assert_eq!(found.len(), all.len().min(7));
            for (rank, path) in found.iter().enumerate() {
                assert_close(path.logp, all[rank].logp);
                assert_close(
                    path.logp,
                    path_logp(&case.chain, &case.emissions, &path.states),
                );
                assert!(
                    found[..rank]
                        .iter()
                        .all(|other| other.states != path.states)
                );
            }
            let best = viterbi(&case.chain, &case.emissions).best;
            assert_eq!(
                found.first().map(|path| &path.states),
                best.as_ref().map(|path| &path.states)
            );
            assert_close(
                log_possible_paths(&case.chain, &case.emissions),
                ln(all.len() as f64),
            );
        }
    }

    #[test]
    fn greedy_takes_the_best_next_step_and_never_beats_viterbi() {
        for case in random_cases() {
            let states = greedy(&case.chain, &case.emissions);
            for t in 0..states.len() {
                let rivals = case
                    .prefixes(t + 1)
                    .into_iter()
                    .filter(|path| path.states[..t] == states[..t]);
                assert_eq!(case.winners(rivals.collect())[0].states, states[..=t]);
            }
            if let Some(best) = viterbi(&case.chain, &case.emissions)
                .best
                .filter(|best| best.states.len() == states.len())
            {
                assert!(path_logp(&case.chain, &case.emissions, &states) <= best.logp + 1e-9);
            }
        }
    }
}
