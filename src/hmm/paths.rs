//! Paths other than the best one: the runners-up, the greedy one, any one, and how many there are.

use super::{Chain, IMPOSSIBLE, Matrix, Path, State, best_of, forward_backward};

/// The last step of a path into a cell: its value, and the cell and rank that it extends.
type Arrival = (f64, Option<(State, usize)>);

/// The `k` likeliest paths, best first. This is Viterbi with `k` survivors in each cell.
pub fn k_best(chain: &Chain, b: &Matrix, k: usize) -> Vec<Path> {
    let mut table: Vec<Vec<Vec<Arrival>>> = Vec::new();
    for t in 0..b.rows() {
        let cell = |j: State| match table.last() {
            None => survivors(vec![(chain.start[j] + b[0][j], None)], k),
            Some(column) => survivors(extensions(column, |i| chain.transition[i][j] + b[t][j]), k),
        };
        table.push(chain.states().map(cell).collect());
    }
    let endings = table.last().map_or(Vec::new(), |column| survivors(extensions(column, |i| chain.end_from(i)), k));
    let backtrace = |(logp, mut link): Arrival| {
        let mut states = vec![0; table.len()];
        for t in (0..table.len()).rev() {
            if let Some((state, rank)) = link {
                (states[t], link) = (state, table[t][state][rank].1);
            }
        }
        Path { states, logp }
    };
    endings.into_iter().map(backtrace).collect()
}

fn extensions(column: &[Vec<Arrival>], factor: impl Fn(State) -> f64) -> Vec<Arrival> {
    let ranked = column
        .iter()
        .enumerate()
        .flat_map(|(i, cell)| cell.iter().enumerate().map(move |(rank, arrival)| (i, rank, arrival.0)));
    ranked.map(|(i, rank, logp)| (logp + factor(i), Some((i, rank)))).collect()
}

/// Picks by [`best_of`], so that ties fall as they do in Viterbi.
fn survivors(mut arrivals: Vec<Arrival>, k: usize) -> Vec<Arrival> {
    let next_best = || best_of(arrivals.iter().map(|arrival| arrival.0)).map(|(position, _)| arrivals.remove(position));
    std::iter::from_fn(next_best).take(k).collect()
}

/// The states that are likeliest one at a time, never looking back. It stops short where its own
/// choices leave no way on.
pub fn greedy(chain: &Chain, b: &Matrix) -> Vec<State> {
    let mut before = None;
    let choose = |t: usize| {
        before = best_of(chain.states().map(|j| chain.step(before, Some(j)) + b[t][j])).map(|(j, _)| j);
        before
    };
    (0..b.rows()).map_while(choose).collect()
}

/// The log probability of a given path, which includes the end only if it covers every observation.
pub fn path_logp(chain: &Chain, b: &Matrix, states: &[State]) -> f64 {
    let arrival = |(t, &j): (usize, &State)| chain.step(t.checked_sub(1).map(|t| states[t]), Some(j)) + b[t][j];
    let end = if states.len() == b.rows() { chain.step(states.last().copied(), None) } else { 0.0 };
    states.iter().enumerate().map(arrival).sum::<f64>() + end
}

/// The logarithm of the number of paths whose probability is not zero: the forward algorithm, with
/// every possible step given probability 1.
pub fn log_possible_paths(chain: &Chain, b: &Matrix) -> f64 {
    let one = |logp: f64| if logp == IMPOSSIBLE { IMPOSSIBLE } else { 0.0 };
    let ones = |logs: &Vec<f64>| logs.iter().copied().map(one).collect();
    let chain =
        Chain { start: ones(&chain.start), transition: chain.transition.map(one), end: chain.end.as_ref().map(ones) };
    forward_backward(&chain, &b.map(one)).log_likelihood
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases};
    use crate::hmm::{ln, viterbi};

    #[test]
    fn the_k_best_are_the_top_of_every_path() {
        for case in random_cases() {
            let mut all = case.paths();
            all.sort_by(|a, b| b.logp.total_cmp(&a.logp));
            let found = k_best(&case.chain, &case.emissions, 7);
            assert_eq!(found.len(), all.len().min(7));
            for (rank, path) in found.iter().enumerate() {
                assert_close(path.logp, all[rank].logp);
                assert_close(path.logp, path_logp(&case.chain, &case.emissions, &path.states));
                assert!(found[..rank].iter().all(|other| other.states != path.states));
            }
            let best = viterbi(&case.chain, &case.emissions).best;
            assert_eq!(found.first().map(|path| &path.states), best.as_ref().map(|path| &path.states));
            assert_close(log_possible_paths(&case.chain, &case.emissions), ln(all.len() as f64));
        }
    }

    #[test]
    fn greedy_takes_the_best_next_step_and_never_beats_viterbi() {
        for case in random_cases() {
            let states = greedy(&case.chain, &case.emissions);
            for t in 0..states.len() {
                let rivals = case.prefixes(t + 1).into_iter().filter(|path| path.states[..t] == states[..t]);
                assert_eq!(case.winners(rivals.collect())[0].states, states[..=t]);
            }
            if let Some(best) =
                viterbi(&case.chain, &case.emissions).best.filter(|best| best.states.len() == states.len())
            {
                assert!(path_logp(&case.chain, &case.emissions, &states) <= best.logp + 1e-9);
            }
        }
    }
}
