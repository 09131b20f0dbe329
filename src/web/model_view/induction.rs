//! Induces word classes from bare text, and shows the sampler at work.

mod findings;
mod form;
mod run;

use yew::prelude::*;

use self::form::{FormEvent, InductionForm};
use self::run::{RunUpdate, SamplerRun};
use crate::classroom::{Action, Message, ModelChoice};
use crate::corpus::LARGEST_FILE_MB;
use crate::jobs::InducedModel;
use crate::tagger::read_table_file;
use crate::web::browser::read_file;
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{always, button, say};

#[derive(Clone)]
pub enum InductionEvent {
    Form(FormEvent),
    Unreadable(Message),
    Start,
    Pause(bool),
    Cancel,
    /// It is time for the next sweeps.
    Step,
    OpenModel,
    /// The worker's encoded answer, or `None` if it broke down.
    Answered(Option<Vec<u8>>),
}

#[derive(Default)]
pub struct InductionSheet {
    form: InductionForm,
    run: Option<SamplerRun>,
    problem: Option<Message>,
}

impl Component for InductionSheet {
    type Message = InductionEvent;
    type Properties = StoreProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: InductionEvent) -> bool {
        let link = context.link();
        match (event, &mut self.run) {
            (InductionEvent::Form(FormEvent::Choose(role, file)), _) => {
                link.send_future(async move {
                    match read_file(&file, LARGEST_FILE_MB).await {
                        Ok(bytes) => InductionEvent::Form(FormEvent::Open {
                            role,
                            name: file.name(),
                            bytes,
                        }),
                        Err(problem) => InductionEvent::Unreadable(problem),
                    }
                })
            }
            (InductionEvent::Form(event), _) => self.form.apply(event),
            (InductionEvent::Unreadable(problem), _) => self.problem = Some(problem),
            (InductionEvent::Start, _) => {
                let on_answer = link.callback(InductionEvent::Answered);
                let on_step = link.callback(|()| InductionEvent::Step);
                self.run = SamplerRun::start(&self.form.job(), on_answer, on_step);
                self.problem = self.run.is_none().then(|| Message::new("task.broken", &[]));
            }
            (InductionEvent::Cancel, _) => self.run = None,
            (InductionEvent::Pause(is_paused), Some(run)) => run.set_paused(is_paused),
            (InductionEvent::Step, Some(run)) => run.step(),
            (InductionEvent::OpenModel, Some(run)) => run.ask_for_model(),
            (InductionEvent::Answered(answer), Some(run)) => match run.take_answer(answer) {
                RunUpdate::Progress => return false,
                RunUpdate::Findings => {}
                RunUpdate::Model(model) => open_model(&context.props().store, model),
                RunUpdate::Failure(problem) => {
                    self.run = None;
                    self.problem = Some(problem);
                }
            },
            (_, None) => return false,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let locale = context.props().store.locale;
        html! {
            <>
                if self.run.is_none() {
                    { self.form.view(locale, &context.link().callback(InductionEvent::Form)) }
                }
                if let Some(problem) = &self.problem {
                    <p class="warning" role="alert">{ say(locale, problem) }</p>
                }
                { self.buttons(context) }
                if let Some(run) = &self.run {
                    { findings::view(locale, run) }
                }
            </>
        }
    }
}

impl InductionSheet {
    fn buttons(&self, context: &Context<Self>) -> Html {
        let locale = context.props().store.locale;
        let send = context.link().callback(|event| event);
        let (main_label, main_event) = match &self.run {
            None => ("induction.start", InductionEvent::Start),
            Some(run) if run.is_finished() => ("induction.open", InductionEvent::OpenModel),
            Some(run) if run.is_paused() => ("induction.resume", InductionEvent::Pause(false)),
            Some(_) => ("induction.pause", InductionEvent::Pause(true)),
        };
        let mut others = Vec::new();
        if let Some(run) = &self.run {
            let cancel = if run.is_finished() {
                "induction.again"
            } else {
                "task.cancel"
            };
            others.push(button(
                locale.word(cancel),
                always(&send, InductionEvent::Cancel),
            ));
            if run.is_paused() && !run.is_finished() && run.findings().is_some() {
                others.push(button(
                    locale.word("induction.open"),
                    always(&send, InductionEvent::OpenModel),
                ));
            }
        }
        html! {
            <div class="row">
                <button
                    type="button"
                    id="sample"
                    class="button primary"
                    onclick={always(&send, main_event)}
                >
                    { say!(locale, main_label) }
                </button>
                { for others }
            </div>
        }
    }
}

fn open_model(store: &Store, model: InducedModel) {
    if let Ok(table) = read_table_file(&model.table_file) {
        store
            .dispatch
            .emit(Action::ChooseModel(ModelChoice::Table(table)));
        store.dispatch.emit(Action::Example(model.sentence));
    }
}
