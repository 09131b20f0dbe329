//! Tags a file on every core, and keeps its order.

use std::collections::VecDeque;
use std::fmt::Display;
use std::mem::take;
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use panjara::corpus::Sentence;
use panjara::tagger::Quick;
use panjara::{DeadEnd, Tagger};

use super::files::fault;
use super::formats::InputChoice;
use super::reading::for_each_sentence;
use super::{Failure, Outcome, tell};

/// How many words a thread gets at a time, and how many such shares may wait for it.
const SHARE: usize = 4000;
const QUEUE: usize = 3;

/// One thread's tagger. Each has its own memory of words, so that none waits for another.
pub struct Worker {
    pub tagger: Tagger,
    pub quick: Quick,
    /// How many sentences with words came before the one at hand.
    pub sentences_before: usize,
    pub output: Vec<u8>,
}

#[derive(Default)]
struct Share {
    sentences: Vec<Sentence>,
    sentences_before: usize,
    words: usize,
}

/// What a share's sentences gave, up to the one that failed.
type Done = (Vec<u8>, Outcome);

/// Does `work` on the sentences in parallel, and hands its output to `write` in order. Returns how
/// many sentences had words.
pub fn tag_file(
    path: &Path,
    choice: &InputChoice,
    tagger: &Tagger,
    work: impl Fn(&mut Worker, &Sentence) -> Result<(), DeadEnd> + Sync,
    mut write: impl FnMut(&[u8]) -> Outcome,
) -> Outcome<usize> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        let (mut queues, mut awaited, mut dealt) = (Vec::new(), VecDeque::<Receiver<Done>>::new(), 0);
        let mut deal = |share: Share, most_awaited: usize| -> Outcome {
            if queues.len() < cores {
                let ((queue, shares), work) = (channel(), &work);
                scope.spawn(move || serve(path, tagger, work, shares));
                queues.push(queue);
            }
            let (reply, done) = channel();
            // A worker only leaves early by a panic, which the scope passes on.
            let _ = queues[dealt % cores].send((share, reply));
            dealt += 1;
            awaited.push_back(done);
            let due = awaited.len().saturating_sub(most_awaited);
            awaited.drain(..due).flatten().try_for_each(|(output, outcome)| write(&output).and(outcome))
        };
        let (mut share, mut sentences, mut has_warned, mut has_failed) = (Share::default(), 0, false, false);
        let read = for_each_sentence(path, choice, tagger, |sentence| {
            let words = sentence.words().count();
            has_warned = has_warned || warn_of_script(path, tagger, &sentence);
            sentences += usize::from(words > 0);
            share.words += words.max(1);
            share.sentences.push(sentence);
            if share.words < SHARE {
                return Ok(());
            }
            let full = std::mem::replace(&mut share, Share { sentences_before: sentences, ..Share::default() });
            deal(full, QUEUE * cores).inspect_err(|_| has_failed = true)
        });
        // What came before a fault in the file is still written.
        if has_failed { read } else { deal(share, 0).and(read) }.map(|()| sentences)
    })
}

fn serve(
    path: &Path,
    tagger: &Tagger,
    work: impl Fn(&mut Worker, &Sentence) -> Result<(), DeadEnd>,
    shares: Receiver<(Share, Sender<Done>)>,
) {
    let mut worker =
        Worker { tagger: tagger.detached(), quick: Quick::new(tagger), sentences_before: 0, output: Vec::new() };
    for (share, reply) in shares {
        worker.sentences_before = share.sentences_before;
        let outcome = share.sentences.iter().try_for_each(|sentence| {
            work(&mut worker, sentence).map_err(|stop| on_line(path, sentence, stop.position, &stop))?;
            worker.sentences_before += sentence.words().take(1).count();
            Ok(())
        });
        if reply.send((take(&mut worker.output), outcome)).is_err() {
            return;
        }
    }
}

/// Whether there was cause to.
fn warn_of_script(path: &Path, tagger: &Tagger, sentence: &Sentence) -> bool {
    let Some((position, word)) = sentence.words().enumerate().find(|(_, word)| tagger.is_foreign(word.form())) else {
        return false;
    };
    let cause = format!("{:?} is not in a script of the model's language, so its tag is only a guess", word.form());
    tell(&format!("warning: {}", on_line(path, sentence, position, &cause)));
    true
}

fn on_line(path: &Path, sentence: &Sentence, position: usize, cause: &dyn Display) -> Failure {
    fault(path, format!("line {}: {cause}", sentence.line_of(position)))
}
