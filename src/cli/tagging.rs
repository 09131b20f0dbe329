//! Tags a file on every core, and keeps its order.

use std::fmt::Display;
use std::num::NonZero;
use std::path::Path;
use std::thread;

use panjara::corpus::Sentence;
use panjara::tagger::Quick;
use panjara::{DeadEnd, Tagger};

use super::files::fault;
use super::formats::InputChoice;
use super::reading::for_each_sentence;
use super::{Outcome, tell};

/// How many words a thread gets at a time.
const SHARE: usize = 4000;

/// One thread's tagger. Each has its own memory of words, so that none waits for another.
pub struct Worker {
    pub tagger: Tagger,
    pub quick: Quick,
}

/// Does `work` on the sentences in parallel, and hands the results to `then` in order.
pub fn tag_file<T: Send>(
    path: &Path,
    choice: &InputChoice,
    tagger: &Tagger,
    work: impl Fn(&mut Worker, &Sentence) -> Result<T, DeadEnd> + Sync,
    mut then: impl FnMut(T) -> Outcome,
) -> Outcome {
    let on_line = |sentence: &Sentence, position: usize, cause: &dyn Display| {
        fault(path, format!("line {}: {cause}", sentence.line_of(position)))
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let mut workers: Vec<Worker> = Vec::new();
    let mut finish = |shares: &mut Vec<Vec<Sentence>>| {
        let new_worker = || Worker { tagger: tagger.detached(), quick: Quick::new(tagger) };
        workers.resize_with(workers.len().max(shares.len()), new_worker);
        let results: Vec<Vec<Result<T, DeadEnd>>> = thread::scope(|scope| {
            let work = &work;
            let pairs = workers.iter_mut().zip(shares.iter());
            let running: Vec<_> = pairs
                .map(|(worker, share)| {
                    scope.spawn(move || share.iter().map(|sentence| work(worker, sentence)).collect())
                })
                .collect();
            running
                .into_iter()
                .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        let mut done = shares.drain(..).flatten().zip(results.into_iter().flatten());
        done.try_for_each(|(sentence, result)| then(result.map_err(|stop| on_line(&sentence, stop.position, &stop))?))
    };
    let (mut shares, mut words, mut has_warned): (Vec<Vec<Sentence>>, _, _) = (Vec::new(), SHARE, false);
    let read = for_each_sentence(path, choice, tagger, |sentence| {
        let forms = sentence.forms();
        if let Some(position) = forms.iter().position(|form| !has_warned && tagger.is_foreign(form)) {
            let cause =
                format!("{:?} is not in a script of the model's language, so its tag is only a guess", forms[position]);
            tell(&format!("warning: {}", on_line(&sentence, position, &cause)));
            has_warned = true;
        }
        if words >= SHARE {
            if shares.len() == cores {
                finish(&mut shares)?;
            }
            shares.push(Vec::new());
            words = 0;
        }
        words += forms.len();
        shares.last_mut().into_iter().zip([sentence]).for_each(|(share, sentence)| share.push(sentence));
        Ok(())
    });
    // What came before a fault in the file is still written.
    finish(&mut shares).and(read)
}
