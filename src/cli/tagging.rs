//! Tags a file on every core, and keeps its order.

use std::collections::VecDeque;
use std::fmt::Display;
use std::mem::{replace, take};
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, Scope};

use panjara::corpus::Sentence;
use panjara::tagger::BatchTagger;
use panjara::text::Noise;
use panjara::{DeadEnd, Tagger};

use super::failure::{Failure, Outcome, fault, tell};
use super::formats::InputChoice;
use super::reading::for_each_sentence;

const WORDS_IN_BATCH: usize = 4000;
const BATCHES_WAITING_PER_THREAD: usize = 3;

/// One thread's tagger. Each has its own memory of words, so that none waits for another.
pub struct TaggingThread {
    pub tagger: Tagger,
    pub batch_tagger: BatchTagger,
    /// How many sentences with words came before the one at hand.
    pub sentences_before: usize,
    pub output: Vec<u8>,
}

/// What is done with each sentence. It writes to the thread's output.
type Work<'a> = dyn Fn(&mut TaggingThread, &Sentence) -> Result<(), DeadEnd> + Sync + 'a;

#[derive(Default)]
struct Batch {
    sentences: Vec<Sentence>,
    sentences_before: usize,
    words: usize,
}

/// What a batch's sentences gave, up to the one that failed.
struct BatchResult {
    output: Vec<u8>,
    outcome: Outcome,
}

/// Does `work` on the sentences in parallel, and hands its output to `write` in order. Returns how
/// many sentences had words.
pub fn tag_file(
    path: &Path,
    choice: &InputChoice,
    tagger: &Tagger,
    work: impl Fn(&mut TaggingThread, &Sentence) -> Result<(), DeadEnd> + Sync,
    mut write: impl FnMut(&[u8]) -> Outcome,
) -> Outcome<usize> {
    let task = TaggingTask {
        path,
        tagger,
        work: &work,
    };
    thread::scope(|scope| {
        let mut pool = ThreadPool::new(scope, &task);
        let mut batch = Batch::default();
        let mut sentences = 0;
        let mut has_warned = false;
        let mut has_failed = false;
        let read = for_each_sentence(path, choice, tagger, |sentence| {
            if !has_warned && let Some(warning) = task.foreign_script(&sentence) {
                tell(&format!("warning: {warning}"));
                has_warned = true;
            }
            let words = sentence.words().count();
            sentences += usize::from(words > 0);
            batch.words += words.max(1);
            batch.sentences.push(sentence);
            if batch.words < WORDS_IN_BATCH {
                return Ok(());
            }
            let next = Batch {
                sentences_before: sentences,
                ..Batch::default()
            };
            pool.submit(replace(&mut batch, next));
            let written = pool.write_until(BATCHES_WAITING_PER_THREAD * pool.cores, &mut write);
            has_failed = written.is_err();
            written
        });
        // What came before a fault in the file is still written.
        if !has_failed {
            pool.submit(batch);
            pool.write_until(0, &mut write)?;
        }
        read?;
        Ok(sentences)
    })
}

/// What all the threads share.
struct TaggingTask<'a> {
    path: &'a Path,
    tagger: &'a Tagger,
    work: &'a Work<'a>,
}

impl TaggingTask<'_> {
    fn tagger_for(&self, first: &Batch) -> Tagger {
        let tagger = self
            .tagger
            .for_sentences(first.sentences.iter().map(Sentence::forms));
        for noise in tagger.typing_habits().iter() {
            let cause = format!(
                "{}, so words are read as they were meant",
                habit_in_words(noise)
            );
            tell(&format!("note: {}", fault(self.path, cause)));
        }
        tagger
    }

    fn serve(&self, tagger: Tagger, batches: Receiver<(Batch, Sender<BatchResult>)>) {
        let mut thread = TaggingThread {
            batch_tagger: BatchTagger::new(&tagger),
            tagger,
            sentences_before: 0,
            output: Vec::new(),
        };
        for (batch, reply) in batches {
            let outcome = self.work_on(&batch, &mut thread);
            let output = take(&mut thread.output);
            if reply.send(BatchResult { output, outcome }).is_err() {
                return;
            }
        }
    }

    fn work_on(&self, batch: &Batch, thread: &mut TaggingThread) -> Outcome {
        thread.sentences_before = batch.sentences_before;
        for sentence in &batch.sentences {
            if let Err(dead_end) = (self.work)(thread, sentence) {
                return Err(self.fault_at(sentence, dead_end.position, dead_end));
            }
            thread.sentences_before += usize::from(sentence.has_words());
        }
        Ok(())
    }

    fn foreign_script(&self, sentence: &Sentence) -> Option<Failure> {
        let forms = sentence.words().map(|word| word.form());
        let (position, form) = forms
            .enumerate()
            .find(|(_, form)| self.tagger.model().is_foreign(form))?;
        let cause = format!(
            "{form:?} is not in a script of the model's language, so its tag is only a guess"
        );
        Some(self.fault_at(sentence, position, cause))
    }

    fn fault_at(&self, sentence: &Sentence, word: usize, cause: impl Display) -> Failure {
        fault(
            self.path,
            format!("line {}: {cause}", sentence.line_of(word)),
        )
    }
}

fn habit_in_words(noise: Noise) -> &'static str {
    match noise {
        Noise::LostApostrophe => "it leaves out the marks of oʻ and gʻ",
        Noise::XAndH => "it mixes up x and h",
        Noise::RussianKeyboard => "it has у, к and г for ў, қ and ғ",
        Noise::Chat => "it has w for sh, or 4 for ch",
        Noise::Stretching => "it stretches letters",
    }
}

/// Deals batches to the threads in turn, and starts each thread when it is first needed.
struct ThreadPool<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    task: &'env TaggingTask<'env>,
    cores: usize,
    /// The task's, fitted to the typing of the first batch.
    tagger: Option<Tagger>,
    queues: Vec<Sender<(Batch, Sender<BatchResult>)>>,
    submitted: usize,
    /// In the order of the file.
    awaited: VecDeque<Receiver<BatchResult>>,
}

impl<'scope, 'env> ThreadPool<'scope, 'env> {
    fn new(scope: &'scope Scope<'scope, 'env>, task: &'env TaggingTask<'env>) -> Self {
        Self {
            scope,
            task,
            cores: thread::available_parallelism().map_or(1, NonZero::get),
            tagger: None,
            queues: Vec::new(),
            submitted: 0,
            awaited: VecDeque::new(),
        }
    }

    fn submit(&mut self, batch: Batch) {
        if self.queues.len() < self.cores {
            let (queue, batches) = channel();
            let task = self.task;
            let tagger = self
                .tagger
                .get_or_insert_with(|| task.tagger_for(&batch))
                .detached();
            self.scope.spawn(move || task.serve(tagger, batches));
            self.queues.push(queue);
        }
        let (reply, result) = channel();
        // A thread only leaves early by a panic, which the scope passes on.
        let _ = self.queues[self.submitted % self.cores].send((batch, reply));
        self.submitted += 1;
        self.awaited.push_back(result);
    }

    /// Writes the oldest results until no more than `most_awaited` are left.
    fn write_until(
        &mut self,
        most_awaited: usize,
        write: &mut impl FnMut(&[u8]) -> Outcome,
    ) -> Outcome {
        while self.awaited.len() > most_awaited
            && let Some(oldest) = self.awaited.pop_front()
        {
            if let Ok(BatchResult { output, outcome }) = oldest.recv() {
                write(&output)?;
                outcome?;
            }
        }
        Ok(())
    }
}
