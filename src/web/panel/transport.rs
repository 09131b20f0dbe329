//! The stepper's buttons and keys: back, forwards and play.

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::classroom::{Action, Locale};
use crate::web::browser::{document, has_modifier, is_inside, listen_actively};

/// The time between steps when playing, in ms.
const BEAT: u32 = 1100;

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    pub locale: Locale,
    pub at: usize,
    pub last: usize,
    pub dispatch: Callback<Action>,
}

pub enum TransportEvent {
    Jump(isize),
    TogglePlay,
}

pub struct Transport {
    /// While playing, the timer for the next step.
    beat: Option<Timeout>,
    _key_listener: EventListener,
}

impl Component for Transport {
    type Message = TransportEvent;
    type Properties = TransportProps;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let listener = listen_actively(&document(), "keydown", move |event| {
            if let Some(meaning) = event.dyn_ref().and_then(meaning_of) {
                event.prevent_default();
                link.send_message(meaning);
            }
        });
        Self {
            beat: None,
            _key_listener: listener,
        }
    }

    fn update(&mut self, context: &Context<Self>, event: TransportEvent) -> bool {
        let props = context.props();
        let was_playing = self.beat.take().is_some();
        match event {
            TransportEvent::Jump(steps) => props.dispatch.emit(Action::Advance(steps)),
            TransportEvent::TogglePlay if was_playing => {}
            TransportEvent::TogglePlay => {
                if props.at == props.last {
                    props.dispatch.emit(Action::Advance(isize::MIN));
                }
                self.beat = Some(next_beat(props));
            }
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, _: &TransportProps) -> bool {
        let props = context.props();
        let plays_on = self.beat.is_some() && props.at < props.last;
        self.beat = plays_on.then(|| next_beat(props));
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let play = if self.beat.is_some() {
            "step.pause"
        } else {
            "step.play"
        };
        html! {
            <div class="transport">
                { jump_button(context, "step.to-start", "«", isize::MIN) }
                { jump_button(context, "step.back", "←", -1) }
                <button
                    type="button"
                    class="button primary"
                    onclick={context.link().callback(|_| TransportEvent::TogglePlay)}
                >
                    { say!(context.props().locale, play) }
                </button>
                { jump_button(context, "step.forward", "→", 1) }
                { jump_button(context, "step.to-end", "»", isize::MAX) }
            </div>
        }
    }
}

fn next_beat(props: &TransportProps) -> Timeout {
    let dispatch = props.dispatch.clone();
    Timeout::new(BEAT, move || dispatch.emit(Action::Advance(1)))
}

fn jump_button(context: &Context<Transport>, key: &str, sign: &str, steps: isize) -> Html {
    let label = text!(context.props().locale, key);
    let onclick = context
        .link()
        .callback(move |_| TransportEvent::Jump(steps));
    html! {
        <button type="button" class="button" aria-label={label.clone()} title={label} {onclick}>
            { sign }
        </button>
    }
}

/// The keys work anywhere on the page, except where they already mean something.
fn meaning_of(event: &KeyboardEvent) -> Option<TransportEvent> {
    if has_modifier(event) || is_inside(event, "textarea, input, select") {
        return None;
    }
    match event.key().as_str() {
        "ArrowRight" => Some(TransportEvent::Jump(1)),
        "ArrowLeft" => Some(TransportEvent::Jump(-1)),
        "Home" => Some(TransportEvent::Jump(isize::MIN)),
        "End" => Some(TransportEvent::Jump(isize::MAX)),
        // Pressing a tab that is already chosen would do nothing.
        " " if !is_inside(event, r#"button:not([aria-pressed="true"]), summary"#) => {
            Some(TransportEvent::TogglePlay)
        }
        _ => None,
    }
}
