//! Runs a sampler in the worker, some sweeps at a time. Pausing is just not asking for more.

mod findings;
mod form;

use crate::Tagger;
use crate::classroom::{Action, Message, ModelChoice};
use crate::corpus::LARGEST_FILE_MB;
use crate::induce::{Findings, Settings};
use crate::jobs::{Job, Reply, Request};
use gloo_timers::callback::Timeout;
use web_sys::File;
use yew::prelude::*;

use crate::web::browser::read_file;
use crate::web::store::Props;
use crate::web::widgets::button;
use crate::web::worker::Worker;

const SAMPLE: &str = include_str!("../../../content/induction-sample.txt");
/// A run is shown in this many steps, each lasting at least this many ms, so that it can be watched.
const STEPS: usize = 100;
const STEP_TIME: u32 = 70;

/// A file's name and bytes.
type Opened = (String, Vec<u8>);

pub struct Induction {
    settings: Settings,
    text: String,
    file: Option<Opened>,
    vectors: Option<Opened>,
    run: Option<Run>,
    problem: Option<Message>,
}

struct Run {
    worker: Worker,
    sweeps: usize,
    findings: Option<Findings>,
    curve: Vec<f64>,
    is_paused: bool,
    /// Whether the worker owes a step, or a timer is about to ask for one.
    is_stepping: bool,
    timer: Option<Timeout>,
}

pub enum Event {
    Set(Settings),
    Type(String),
    Choose(File, bool),
    /// A text or, if the flag is set, vectors.
    Opened(Result<Option<Opened>, Message>, bool),
    Start,
    Pause(bool),
    Cancel,
    Step,
    OpenModel,
    Replied(Option<Reply>),
}

impl Component for Induction {
    type Message = Event;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self {
            settings: Settings::for_short_text(),
            text: SAMPLE.to_owned(),
            file: None,
            vectors: None,
            run: None,
            problem: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let link = context.link();
        match (event, &mut self.run) {
            (Event::Set(settings), _) => self.settings = settings,
            (Event::Type(text), _) => self.text = text,
            (Event::Choose(file, is_vectors), _) => link.send_future(async move {
                Event::Opened(
                    read_file(&file, LARGEST_FILE_MB).await.map(|bytes| Some((file.name(), bytes))),
                    is_vectors,
                )
            }),
            (Event::Opened(Ok(opened), true), _) => self.vectors = opened,
            (Event::Opened(Ok(opened), false), _) => self.file = opened,
            (Event::Opened(Err(problem), _), _) => self.problem = Some(problem),
            (Event::Start, _) => {
                self.run = self.start(context);
                self.problem = self.run.is_none().then(|| Message::new("task.broken", &[]));
            }
            (Event::Cancel, _) => self.run = None,
            (Event::Pause(is_paused), Some(run)) => {
                run.is_paused = is_paused;
                if !is_paused && !run.is_stepping {
                    link.send_message(Event::Step);
                }
            }
            (Event::Step, Some(run)) => {
                run.is_stepping = !run.is_paused && !run.is_finished();
                if run.is_stepping {
                    run.ask(Job::Sweep(run.stride()));
                }
            }
            (Event::OpenModel, Some(run)) => run.ask(Job::InducedModel),
            (Event::Replied(Some(Reply::Findings(findings))), Some(run)) => {
                run.curve.push(findings.log_probability);
                run.findings = Some(findings);
                let link = link.clone();
                run.timer = Some(Timeout::new(STEP_TIME, move || link.send_message(Event::Step)));
            }
            (Event::Replied(Some(Reply::Table(json, sentence))), _) => {
                let dispatch = &context.props().store.dispatch;
                if let Ok(table) = crate::tagger::Table::from_json(&json) {
                    dispatch.emit(Action::ChooseModel(ModelChoice::Table(table)));
                    dispatch.emit(Action::Example(sentence));
                }
            }
            (Event::Replied(Some(Reply::Progress(_))), _) | (_, None) => return false,
            (Event::Replied(reply), Some(_)) => {
                self.run = None;
                self.problem = Some(if let Some(Reply::Failed(cause)) = reply {
                    Message::new("task.failed", &[&cause])
                } else {
                    Message::new("task.broken", &[])
                });
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (store, link) = (&context.props().store, context.link());
        let act = |key: &str, event: fn() -> Event| button(store.language.word(key), link.callback(move |_| event()));
        let running = self.run.as_ref().filter(|run| !run.is_finished());
        html! {
            <>
                if self.run.is_none() { { form::view(store, self, link) } }
                if let Some(problem) = &self.problem { <p class="warning" role="alert">{ store.say(problem) }</p> }
                <div class="row">
                    <button type="button" id="sample" class="button primary" onclick={match running.map(|run| run.is_paused) {
                        Some(is_paused) => link.callback(move |_| Event::Pause(!is_paused)),
                        None if self.run.is_some() => link.callback(|_| Event::OpenModel),
                        None => link.callback(|_| Event::Start),
                    }}>
                        { say!(store, match running {
                            Some(run) => if run.is_paused { "induction.resume" } else { "induction.pause" },
                            None => if self.run.is_some() { "induction.open" } else { "induction.start" },
                        }) }
                    </button>
                    if self.run.is_some() { { act(if running.is_some() { "task.cancel" } else { "induction.again" }, || Event::Cancel) } }
                    if running.is_some_and(|run| run.is_paused && run.findings.is_some()) { { act("induction.open", || Event::OpenModel) } }
                </div>
                { self.run.as_ref().map(|run| findings::view(store, run)) }
            </>
        }
    }
}

impl Induction {
    fn start(&self, context: &Context<Self>) -> Option<Run> {
        let worker = Worker::start(context.link().callback(Event::Replied)).ok()?;
        let (name, text) = self.file.clone().unwrap_or_else(|| (String::new(), self.text.clone().into_bytes()));
        let vectors = self.vectors.as_ref().map_or(Vec::new(), |(_, bytes)| bytes.clone());
        let job = Job::Induce { name, text, vectors, settings: self.settings };
        worker.send(&Request::encode(job, Tagger::built_in("uz").ok().as_ref())).ok()?;
        Some(Run {
            worker,
            sweeps: self.settings.sweeps,
            findings: None,
            curve: Vec::new(),
            is_paused: false,
            is_stepping: true,
            timer: None,
        })
    }
}

impl Run {
    fn stride(&self) -> usize {
        self.sweeps.div_ceil(STEPS)
    }

    fn is_finished(&self) -> bool {
        self.findings.as_ref().is_some_and(|findings| findings.sweeps_done >= self.sweeps)
    }

    fn ask(&self, job: Job) {
        // Only a message that cannot be copied is refused, and this is bytes.
        let _ = self.worker.send(&Request::encode(job, None));
    }
}
