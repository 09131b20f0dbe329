//! Jobs in the worker, with their progress. A task is cancelled by taking it off the desk.

use std::cell::Cell;

use crate::Tagger;
use crate::annotate::{Command, export};
use crate::classroom::Message;
use crate::corpus::OutputFormat;
use crate::jobs::{Job, Reply, Request};
use futures_channel::oneshot;
use yew::Callback;

use super::{Desk, Session, TEXT_PANE};
use crate::web::browser::download_bytes;
use crate::web::worker::Worker;

pub struct Task {
    pub label: Message,
    pub progress: f64,
    _worker: Worker,
}

pub enum Stop {
    Cancelled,
    /// The worker could not be fetched, or ran out of memory.
    Broken,
}

type Slot = fn(&mut Desk) -> &mut Option<Task>;

impl Session {
    /// Runs what the user asked for, in place of any earlier request.
    pub(super) async fn work(&self, label: Message, job: Job, tagger: &Tagger) -> Result<Reply, Stop> {
        self.work_in(|desk| &mut desk.task, label, job, tagger).await
    }

    async fn work_in(&self, slot: Slot, label: Message, job: Job, tagger: &Tagger) -> Result<Reply, Stop> {
        let (finish, finished) = oneshot::channel();
        let (finish, session) = (Cell::new(Some(finish)), self.clone());
        let on_reply = Callback::from(move |reply| match reply {
            Some(Reply::Progress(share)) => {
                session.update(|desk| slot(desk).iter_mut().for_each(|task| task.progress = share))
            }
            last => drop(finish.take().map(|finish| finish.send(last))),
        });
        let worker = Worker::start(on_reply).map_err(|_| Stop::Broken)?;
        worker.send(&Request::encode(job, Some(tagger))).map_err(|_| Stop::Broken)?;
        self.update(|desk| *slot(desk) = Some(Task { label, progress: 0.0, _worker: worker }));
        let reply = finished.await.map_err(|_| Stop::Cancelled)?;
        self.update(|desk| *slot(desk) = None);
        reply.ok_or(Stop::Broken)
    }

    /// Has the model go through the whole document, unless nothing has changed since it did.
    pub async fn survey(self) {
        let stale = self
            .desk()
            .bench
            .as_ref()
            .filter(|bench| bench.is_survey_stale())
            .map(|bench| (bench.document.clone(), bench.tagger().clone(), bench.generation));
        let Some((document, tagger, generation)) = stale else { return };
        match self
            .work_in(|desk| &mut desk.survey, Message::new("task.survey", &[]), Job::Survey(document), &tagger)
            .await
        {
            Ok(Reply::Survey(survey)) => {
                let has_moved = self.with_bench(|bench| {
                    let cursor = bench.cursor();
                    bench.take_survey(survey, generation);
                    cursor != bench.cursor()
                });
                self.desk_mut().reveals_cursor |= has_moved == Some(true);
            }
            other => failure(other).into_iter().for_each(|problem| self.notify(problem)),
        }
    }

    /// From the errors that the model made before it learnt from this document.
    pub async fn learn_rules(self) {
        let open = self.desk().bench.as_ref().map(|bench| (bench.document.clone(), bench.learning.base().clone()));
        let Some((document, tagger)) = open else { return };
        match self.work(Message::new("task.rules", &[]), Job::LearnRules(document), &tagger).await {
            Ok(Reply::Rules(learnt, scores)) => {
                let [without, with] = scores.map(|percent| format!("{percent:.1}%"));
                let key = if learnt.iter().any(|rule| rule.is_on) { "rules.gain" } else { "rules.no-gain" };
                self.notify(Message::new(key, &[&learnt.len(), &without, &with]));
                let mut rules = self.desk().bench.as_ref().map_or(Vec::new(), |bench| bench.tagger().rules().to_vec());
                rules.retain(|rule| {
                    !learnt
                        .iter()
                        .any(|new| (&new.from, &new.to, &new.conditions) == (&rule.from, &rule.to, &rule.conditions))
                });
                self.run(Command::Rules(Some([rules, learnt].concat())));
            }
            other => failure(other).into_iter().for_each(|problem| self.notify(problem)),
        }
    }

    pub async fn export(self, format: OutputFormat) {
        let (fills_gaps, open) = self.update(|desk| {
            (desk.dialog, desk.focus) = (None, Some(TEXT_PANE));
            (
                desk.fills_gaps,
                desk.bench
                    .as_ref()
                    .map(|bench| (bench.document.clone(), bench.tagger().clone(), bench.summary.name.clone())),
            )
        });
        let Some((document, tagger, name)) = open else { return };
        let job = Job::Export { document: document.clone(), format, fills_gaps };
        let file = match self.work(Message::new("task.export", &[]), job, &tagger).await {
            Ok(Reply::File(bytes)) => Some(bytes),
            Err(Stop::Cancelled) => return,
            // This may be the only way to keep the work, so it must not depend on the network.
            _ => export(&document, &tagger, format, fills_gaps, &mut |_| ()).ok(),
        };
        if file.is_none_or(|bytes| download_bytes(&bytes, &format!("{}.{}", stem(&name), format.extension())).is_err())
        {
            self.notify(Message::new("problem.export", &[]));
        }
    }
}

/// What to say of a job that did not give its result.
pub fn failure(outcome: Result<Reply, Stop>) -> Option<Message> {
    match outcome {
        Err(Stop::Cancelled) => None,
        Ok(Reply::Failed(cause)) => Some(Message::new("task.failed", &[&cause])),
        _ => Some(Message::new("task.broken", &[])),
    }
}

/// A file's name without its extension.
pub fn stem(name: &str) -> &str {
    let is_extension =
        |(stem, ending): &(&str, &str)| !stem.is_empty() && ending.chars().all(|c| c.is_ascii_alphabetic());
    name.rsplit_once('.').filter(is_extension).map_or(name, |(stem, _)| stem)
}
