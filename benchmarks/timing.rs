//! Times the engine for `engine.py`, and prints the seconds.
//!
//! `timing tag` reads sentences of tab-separated tokens, and times their first half, their second
//! half, and all of them again. `timing tag-with-rules` does the same with rules on.
//! `timing viterbi` reads a chain and emissions as JSON, and also prints the path's log
//! probability.

use std::error::Error;
use std::hint::black_box;
use std::io;
use std::time::Instant;

use panjara::Tagger;
use panjara::hmm::{Chain, Matrix, MaxPlus, PackedChain};
use panjara::tagger::BatchTagger;

type Rows = Vec<Vec<f64>>;

fn main() -> Result<(), Box<dyn Error>> {
    let input = io::read_to_string(io::stdin())?;
    match std::env::args().nth(1).as_deref() {
        Some("tag") => time_tagging(&input, &Tagger::built_in("uz-upos")?),
        Some("tag-with-rules") => time_tagging(&input, &with_rules()?),
        _ => time_viterbi(&input),
    }
}

/// The Turkish model's rules are in the same tags, and of the kinds that are learnt.
fn with_rules() -> Result<Tagger, panjara::Error> {
    let mut rules = Tagger::built_in("tr")?.rules().to_vec();
    for rule in &mut rules {
        rule.is_on = true;
    }
    Ok(Tagger::built_in("uz-upos")?.with_rules(&rules))
}

fn time_tagging(input: &str, tagger: &Tagger) -> Result<(), Box<dyn Error>> {
    let sentences: Vec<Vec<&str>> = input
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    let mut tagger = BatchTagger::new(tagger);
    let (first, second) = sentences.split_at(sentences.len() / 2);
    let mut times = Vec::new();
    for part in [first, second, &sentences] {
        let time = seconds(|| {
            part.iter()
                .map(|words| tagger.tags(words).map_or(0, |tags| tags.len()))
                .sum::<usize>()
        });
        times.push(time.to_string());
    }
    println!("{}", times.join(" "));
    Ok(())
}

fn time_viterbi(input: &str) -> Result<(), Box<dyn Error>> {
    let (start, transition, emissions): (Vec<f64>, Rows, Rows) = serde_json::from_str(input)?;
    let transition = Matrix::from_fn(start.len(), start.len(), |i, j| transition[i][j]);
    let chain = PackedChain::new(&Chain {
        start,
        transition,
        end: None,
    });
    let b = emissions.concat();
    let mut decoder = MaxPlus::default();
    let mut fastest = f64::MAX;
    for _ in 0..5 {
        fastest = fastest.min(seconds(|| decoder.best_path(&chain, &b)));
    }
    let path = decoder.best_path(&chain, &b).ok_or("no path")?;
    println!("{fastest} {}", path.logp);
    Ok(())
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}
