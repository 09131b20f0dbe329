//! A sampler in the worker, run some sweeps at a time. Pausing is just not asking for more.

use std::collections::VecDeque;

use gloo_timers::callback::Timeout;
use yew::Callback;

use crate::Tagger;
use crate::classroom::Message;
use crate::induce::Findings;
use crate::jobs::{InducedModel, InducedModelJob, JobEvent, StartSamplerJob, SweepJob, request};
use crate::web::browser::Worker;

/// A run is shown in this many steps, so that it can be watched.
const STEPS: usize = 100;
/// The least time that a step lasts, in ms.
const STEP_TIME: u32 = 70;

pub struct SamplerRun {
    worker: Worker,
    /// The replies that the worker owes, in the order in which it will give them.
    owed: VecDeque<Owed>,
    sweeps: usize,
    findings: Option<Findings>,
    curve: Vec<f64>,
    is_paused: bool,
    /// Whether the worker owes a step, or the timer is about to ask for one.
    is_stepping: bool,
    timer: Option<Timeout>,
    on_step: Callback<()>,
}

enum Owed {
    Findings,
    Model,
}

/// What an answer of the worker's turned out to be.
pub enum RunUpdate {
    Progress,
    Findings,
    Model(InducedModel),
    Failure(Message),
}

impl SamplerRun {
    /// The owner passes what `on_answer` gets to `take_answer`, and calls `step` when
    /// `on_step` asks.
    pub fn start(
        job: &StartSamplerJob,
        on_answer: Callback<Option<Vec<u8>>>,
        on_step: Callback<()>,
    ) -> Option<Self> {
        let uzbek = Tagger::built_in("uz").ok();
        Some(Self {
            worker: Worker::start(&request(job, uzbek.as_ref()), move |answer| {
                on_answer.emit(answer)
            })?,
            owed: VecDeque::from([Owed::Findings]),
            sweeps: job.settings.sweeps,
            findings: None,
            curve: Vec::new(),
            is_paused: false,
            is_stepping: true,
            timer: None,
            on_step,
        })
    }

    pub fn sweeps(&self) -> usize {
        self.sweeps
    }

    pub fn sweeps_per_step(&self) -> usize {
        self.sweeps.div_ceil(STEPS)
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.findings.as_ref()
    }

    /// The log probability after each step.
    pub fn curve(&self) -> &[f64] {
        &self.curve
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    pub fn is_finished(&self) -> bool {
        self.findings()
            .is_some_and(|findings| findings.sweeps_done >= self.sweeps)
    }

    pub fn set_paused(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
        if !self.is_stepping {
            self.step();
        }
    }

    pub fn step(&mut self) {
        self.is_stepping = !self.is_paused && !self.is_finished();
        if self.is_stepping {
            self.worker
                .send(&request(&SweepJob(self.sweeps_per_step()), None));
            self.owed.push_back(Owed::Findings);
        }
    }

    pub fn ask_for_model(&mut self) {
        self.worker.send(&request(&InducedModelJob, None));
        self.owed.push_back(Owed::Model);
    }

    pub fn take_answer(&mut self, answer: Option<Vec<u8>>) -> RunUpdate {
        let answer = match (answer, self.owed.front()) {
            (Some(bytes), Some(Owed::Findings)) => {
                interpret(JobEvent::decode(&bytes), |findings| {
                    self.take_findings(findings)
                })
            }
            (Some(bytes), Some(Owed::Model)) => {
                interpret(JobEvent::decode(&bytes), RunUpdate::Model)
            }
            _ => RunUpdate::Failure(Message::new("task.broken", &[])),
        };
        if !matches!(answer, RunUpdate::Progress) {
            self.owed.pop_front();
        }
        answer
    }

    fn take_findings(&mut self, findings: Findings) -> RunUpdate {
        self.curve.push(findings.log_probability);
        self.findings = Some(findings);
        let on_step = self.on_step.clone();
        self.timer = Some(Timeout::new(STEP_TIME, move || on_step.emit(())));
        RunUpdate::Findings
    }
}

fn interpret<Reply>(
    event: JobEvent<Reply>,
    on_reply: impl FnOnce(Reply) -> RunUpdate,
) -> RunUpdate {
    match event {
        JobEvent::Progress(_) => RunUpdate::Progress,
        JobEvent::Failed(cause) => RunUpdate::Failure(Message::new("task.failed", &[&cause])),
        JobEvent::Done(reply) => on_reply(reply),
    }
}
