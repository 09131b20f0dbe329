//! What every operation works with: the state, the host, and the workers that are running.
//!
//! No borrow of the state may last across an `await`, since the page draws in between.

use std::cell::{Cell, Ref, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use futures_channel::oneshot;

use super::action::{AnnotateAction, Event, Operation, TaskKind};
use super::host::Host;
use super::state::AnnotateState;
use crate::annotate::{Editor, SavedWork};
use crate::classroom::Message;
use crate::jobs::{Job, JobEvent, request};
use crate::tagger::Tagger;

pub struct Context<H: Host> {
    pub host: H,
    /// Counts the edits, so that learning can wait for a pause in them.
    pub edit_count: Cell<u32>,
    state: RefCell<AnnotateState>,
    workers: RefCell<BTreeMap<TaskKind, H::Worker>>,
}

/// Why a job gave no reply.
#[derive(Debug)]
pub enum JobFailure {
    Cancelled,
    /// The worker could not be fetched, or ran out of memory.
    Broken,
    Failed(String),
}

impl JobFailure {
    /// What to tell the user, who needs no word of a job that they cancelled.
    pub fn message(&self) -> Option<Message> {
        match self {
            Self::Cancelled => None,
            Self::Broken => Some(Message::new("task.broken", &[])),
            Self::Failed(cause) => Some(Message::new("task.failed", &[cause])),
        }
    }
}

impl<H: Host> Context<H> {
    pub fn new(host: H) -> Self {
        Self {
            host,
            edit_count: Cell::new(0),
            state: RefCell::default(),
            workers: RefCell::default(),
        }
    }

    pub fn state(&self) -> Ref<'_, AnnotateState> {
        self.state.borrow()
    }

    pub fn saved_work(&self) -> &SavedWork<H::Storage> {
        self.host.saved_work()
    }

    /// Reads something from the editor, if a document is open.
    pub fn read_editor<T>(&self, read: impl FnOnce(&Editor) -> T) -> Option<T> {
        self.state().editor.as_ref().map(read)
    }

    pub fn editor_is(&self, test: impl FnOnce(&Editor) -> bool) -> bool {
        self.read_editor(test).unwrap_or(false)
    }

    pub fn has_open(&self, id: &str) -> bool {
        self.editor_is(|editor| editor.summary().id == id)
    }

    pub fn apply(&self, action: AnnotateAction) -> Vec<Operation> {
        let operations = self.state.borrow_mut().apply(action);
        self.host.redraw();
        operations
    }

    pub fn record(&self, event: Event) {
        self.state.borrow_mut().record(event);
        self.host.redraw();
    }

    /// Runs a job in a worker of its own, in place of any earlier task of the same kind.
    pub async fn run_job<J: Job + 'static>(
        self: &Rc<Self>,
        kind: TaskKind,
        label: Message,
        job: J,
        tagger: &Tagger,
    ) -> Result<J::Reply, JobFailure> {
        let (sender, receiver) = oneshot::channel();
        let listener = JobListener::<H, J> {
            context: self.clone(),
            kind,
            sender: Cell::new(Some(sender)),
        };
        let worker = self.host.start_worker(
            &request(&job, Some(tagger)),
            Box::new(move |answer| listener.hear(answer)),
        );
        drop(job);
        self.workers
            .borrow_mut()
            .insert(kind, worker.ok_or(JobFailure::Broken)?);
        self.record(Event::TaskStarted(kind, label));
        // A worker that is stopped takes the sender with it.
        let outcome = receiver.await.map_err(|_| JobFailure::Cancelled)?;
        self.stop_task(kind);
        outcome
    }

    pub fn stop_task(&self, kind: TaskKind) {
        self.workers.borrow_mut().remove(&kind);
        self.record(Event::TaskEnded(kind));
    }

    pub fn report(&self, failure: &JobFailure) {
        if let Some(message) = failure.message() {
            self.host.notify(message);
        }
    }
}

/// Records a job's progress, and passes on its last answer.
struct JobListener<H: Host, J: Job> {
    context: Rc<Context<H>>,
    kind: TaskKind,
    sender: Cell<Option<OutcomeSender<J::Reply>>>,
}

type OutcomeSender<Reply> = oneshot::Sender<Result<Reply, JobFailure>>;

impl<H: Host, J: Job> JobListener<H, J> {
    fn hear(&self, answer: Option<Vec<u8>>) {
        let outcome = match answer.map(|bytes| JobEvent::decode(&bytes)) {
            Some(JobEvent::Progress(share)) => {
                self.context.record(Event::TaskAdvanced(self.kind, share));
                return;
            }
            Some(JobEvent::Done(reply)) => Ok(reply),
            Some(JobEvent::Failed(cause)) => Err(JobFailure::Failed(cause)),
            None => Err(JobFailure::Broken),
        };
        if let Some(sender) = self.sender.take() {
            // Sending fails only if nobody waits for the outcome any more.
            let _ = sender.send(outcome);
        }
    }
}
