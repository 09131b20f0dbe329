//! Times the engine for `engine.py`, and prints the seconds.
//!
//! `timing tag` reads sentences of tab-separated tokens, and times their first half, their second
//! half, and all of them again. `timing viterbi` reads a chain and emissions as JSON, and also prints the path's log probability.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use panjara::Tagger;
use panjara::hmm::{Chain, Matrix, MaxPlus};
use panjara::tagger::Quick;

type Rows = Vec<Vec<f64>>;

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let input = io::read_to_string(io::stdin())?;
    if std::env::args().nth(1).as_deref() == Some("tag") {
        let sentences: Vec<Vec<&str>> = input.lines().map(|line| line.split('\t').collect()).collect();
        let mut quick = Quick::new(&Tagger::built_in("uz-upos")?);
        let mut pass =
            |part: &[Vec<&str>]| seconds(|| part.iter().map(|words| quick.states(words).len()).sum::<usize>());
        let (first, second) = sentences.split_at(sentences.len() / 2);
        println!("{} {} {}", pass(first), pass(second), pass(&sentences));
    } else {
        let (start, transition, emissions): (Vec<f64>, Rows, Rows) = serde_json::from_str(&input)?;
        let transition = Matrix::from_fn(start.len(), start.len(), |i, j| transition[i][j]);
        let (mut decoder, b) = (MaxPlus::new(&Chain { start, transition, end: None }), emissions.concat());
        let fastest = (0..5).map(|_| seconds(|| decoder.best_path(&b))).fold(f64::MAX, f64::min);
        println!("{fastest} {}", decoder.best_path(&b).ok_or("no path")?.logp);
    }
    Ok(())
}
