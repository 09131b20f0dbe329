//! Viterbi one step at a time, beside its pseudocode.

use crate::classroom::{Action, Cell, Message, Picture, Quantity, Step, Steps, Tool, place_name, terms};
use crate::hmm::{IMPOSSIBLE, best_of};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::inspector::arithmetic;
use crate::web::browser::{closest, document};
use crate::web::store::Store;
use crate::web::widgets::choices;

/// The time between steps when playing, in ms.
const BEAT: u32 = 1100;

pub fn view(store: &Store, picture: &Picture, by_column: bool, at: usize) -> Html {
    let (steps, lattice) = (Steps::new(picture.lattice, by_column), picture.lattice);
    let step = steps.get(at);
    let size = |key, columns: bool| {
        (
            key,
            by_column == columns,
            Action::Tool(Tool::Step { by_column: columns, at: Steps::new(lattice, columns).number_of(step) }),
        )
    };
    let phase = match step {
        Step::Ready => None,
        Step::Cell(Cell { word, .. }) | Step::Column(word) => Some(word.min(1)),
        Step::Termination => Some(2),
        Step::Backtrace(_) => Some(3),
    };
    let termination =
        if lattice.tagger.chain().end.is_some() { "code.termination" } else { "code.termination-without-end" };
    let code = [
        ("code.initialisation-title", "code.initialisation"),
        ("code.recursion-title", "code.recursion"),
        ("code.termination-title", termination),
        ("code.backtrace-title", "code.backtrace"),
    ];
    let line = |(number, (title, code)): (usize, (&str, &str))| {
        html! { <li aria-current={(phase == Some(number)).then_some("step")}><b>{ say!(store, title) }</b><code>{ text!(store, code).replace("; ", "\n") }</code></li> }
    };
    html! {
        <>
            <Controls store={store.clone()} {at} last={steps.last()} />
            <div class="row">
                { choices(store, "segments", "step.size", [size("step.by-cell", false), size("step.by-column", true)]) }
                <small>{ say!(store, "step.number", at, steps.last()) }</small>
            </div>
            <p id="narration" class="narration" aria-live="polite">{ store.say(&narration(store, picture, step)) }</p>
            <ol class="code">{ for code.into_iter().enumerate().map(line) }</ol>
            if let Step::Cell(cell) = step { { arithmetic(store, picture, cell) } }
        </>
    }
}

fn narration(store: &Store, picture: &Picture, step: Step) -> Message {
    let lattice = picture.lattice;
    let (tags, words, best) = (lattice.tagger.tags(), &lattice.words, lattice.best_states());
    match step {
        Step::Ready => Message::new("step.ready", &[]),
        Step::Cell(cell) => {
            let winner = terms(lattice, Quantity::Viterbi, cell)[0];
            let key = match () {
                () if lattice.emissions[cell.word][cell.tag] == IMPOSSIBLE => "step.not-emitted",
                () if picture.value(cell) == IMPOSSIBLE => "step.not-reached",
                () if cell.word == 0 => "step.first-cell",
                () => "step.cell",
            };
            Message::new(
                key,
                &[
                    &words[cell.word],
                    &tags[cell.tag],
                    &store.number(picture.value(cell)),
                    &place_name(&lattice.tagger, winner.other, ""),
                ],
            )
        }
        Step::Column(word) => match best_of(lattice.viterbi.v[word].iter().copied()) {
            Some((tag, logp)) => Message::new(
                if word == 0 { "step.first-column" } else { "step.column" },
                &[&words[word], &tags[tag], &store.number(logp)],
            ),
            None => Message::new("step.dead-column", &[&words[word]]),
        },
        Step::Termination => match &lattice.viterbi.best {
            Some(path) => Message::new("step.termination", &[&tags[best[words.len() - 1]], &store.number(path.logp)]),
            None => Message::new("step.no-path", &[]),
        },
        Step::Backtrace(0) => Message::new("step.done", &[&words[0], &tags[best[0]]]),
        Step::Backtrace(word) => {
            Message::new("step.backtrace", &[&words[word], &tags[best[word]], &tags[best[word - 1]]])
        }
    }
}

#[derive(Properties, PartialEq)]
struct ControlsProps {
    store: Store,
    at: usize,
    last: usize,
}

#[component]
fn Controls(&ControlsProps { ref store, at, last }: &ControlsProps) -> Html {
    let is_playing = use_state_eq(|| false);
    {
        let (dispatch, stop) = (store.dispatch.clone(), is_playing.setter());
        use_effect_with((*is_playing, at, last), move |&(is_playing, ..)| {
            stop.set(is_playing && at < last);
            let timer =
                (is_playing && at < last).then(|| Timeout::new(BEAT, move || dispatch.emit(Action::Advance(1))));
            move || drop(timer)
        });
    }
    let toggle = {
        let (dispatch, is_playing) = (store.dispatch.clone(), is_playing.clone());
        Callback::from(move |()| {
            if !*is_playing && at == last {
                dispatch.emit(Action::Advance(isize::MIN));
            }
            is_playing.set(!*is_playing);
        })
    };
    let advance = {
        let (dispatch, is_playing) = (store.dispatch.clone(), is_playing.setter());
        Callback::from(move |steps: isize| {
            is_playing.set(false);
            dispatch.emit(Action::Advance(steps));
        })
    };
    use_keys(advance.clone(), toggle.clone());
    let jump = |key: &str, sign: &str, steps: isize| {
        html! { <button type="button" class="button" aria-label={text!(store, key)} title={text!(store, key)} onclick={advance.reform(move |_| steps)}>{ sign }</button> }
    };
    html! {
        <div class="transport">
            { jump("step.to-start", "«", isize::MIN) }
            { jump("step.back", "←", -1) }
            <button type="button" class="button primary" onclick={toggle.reform(|_| ())}>{ say!(store, if *is_playing { "step.pause" } else { "step.play" }) }</button>
            { jump("step.forward", "→", 1) }
            { jump("step.to-end", "»", isize::MAX) }
        </div>
    }
}

/// Takes the keys anywhere on the page, except where they already mean something.
#[hook]
fn use_keys(advance: Callback<isize>, toggle: Callback<()>) {
    use_effect(move || {
        let on_key = move |event: &Event| {
            let key: &KeyboardEvent = event.unchecked_ref();
            match key.key().as_str() {
                _ if key.alt_key()
                    || key.ctrl_key()
                    || key.meta_key()
                    || closest(event, "textarea, input, select").is_some() =>
                {
                    return;
                }
                "ArrowRight" => advance.emit(1),
                "ArrowLeft" => advance.emit(-1),
                "Home" => advance.emit(isize::MIN),
                "End" => advance.emit(isize::MAX),
                " " if closest(event, "button, summary").is_none() => toggle.emit(()),
                _ => return,
            }
            event.prevent_default();
        };
        let listener = EventListener::new_with_options(
            &document(),
            "keydown",
            EventListenerOptions::enable_prevent_default(),
            on_key,
        );
        move || drop(listener)
    });
}
