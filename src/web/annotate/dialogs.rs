//! The list of keys, and the choice of export.

use crate::annotate::{Bench, tag_keys};
use crate::corpus::OutputFormat;
use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::Scope;
use super::session::{Dialog, TEXT_PANE};
use crate::web::widgets::{button, tag_chip};

/// What `annotate::KeyPress` understands. Spaces part the keys that do the same kind of thing.
#[rustfmt::skip]
const KEYS: [(&str, &str); 19] = [
    ("← → ↑ ↓", "keys.move"), ("Home End PgUp PgDn", "keys.jump"), ("Enter", "keys.accept"), ("Shift+Enter", "keys.reopen"),
    ("Backspace", "word.withdraw"), ("Space", "keys.lattice"), ("Shift+R", "keys.review"), ("/", "bench.search"),
    ("[ ]", "keys.step"), ("Ctrl+Z Ctrl+Y", "keys.undo"), ("Shift+L Shift+C", "keys.fields"), ("Shift+K", "word.subclasses"),
    ("Shift+S", "keys.split"), ("Shift+J", "word.join"), ("Shift+B", "word.break"), ("Shift+M", "word.merge"),
    ("Shift+O", "library.documents"), ("Shift+E", "export.open"), ("Esc", "keys.escape"),
];

pub fn view(scope: &Scope, bench: &Bench) -> Html {
    let Some(dialog) = scope.desk.dialog else { return Html::default() };
    let on_close = scope.call(|session, ()| session.update(|desk| (desk.dialog, desk.focus) = (None, Some(TEXT_PANE))));
    let (title, body) =
        if dialog == Dialog::Help { ("keys.title", help(scope, bench)) } else { ("export.title", export(scope)) };
    html! {
        <Modal title={text!(scope, title)} on_close={on_close.clone()}>
            { body }
            <div class="row">{ button(scope.language.word("frame.dismiss"), on_close.reform(drop)) }</div>
        </Modal>
    }
}

fn help(scope: &Scope, bench: &Bench) -> Html {
    let tag = |(state, key): (usize, Option<char>)| {
        html! { <><dt>{ key.map(|key| html! { <kbd>{ key }</kbd> }) }</dt><dd>{ tag_chip(bench.tagger(), Some(state), "") }{ " " }{ scope.tag_name(bench, state) }</dd></> }
    };
    let command = |(keys, key): (&str, &str)| html! { <><dt>{ for keys.split(' ').map(|key| html! { <kbd>{ key }</kbd> }) }</dt><dd>{ say!(scope, key) }</dd></> };
    html! {
        <>
            <p class="note">{ say!(scope, "keys.about") }</p>
            <div class="key-lists" tabindex="0">
                <dl>{ for tag_keys(bench.tagger()).into_iter().enumerate().map(tag) }</dl>
                <dl>{ for KEYS.map(command) }</dl>
            </div>
        </>
    }
}

fn export(scope: &Scope) -> Html {
    let formats =
        [("CoNLL-U", "export.conllu"), ("word/TAG", "export.slash"), ("CSV", "export.csv"), ("JSON", "export.objects")];
    let choice = |(format, (name, key)): (OutputFormat, (&str, &str))| {
        let onclick = scope.call(move |session, _| session.spawn(|session| session.export(format)));
        html! { <li><button type="button" {onclick}><b class="wide">{ name }</b>{ say!(scope, key) }</button></li> }
    };
    let onchange = scope.call(|session, event: Event| {
        session.update(|desk| desk.fills_gaps = event.target_unchecked_into::<HtmlInputElement>().checked());
    });
    html! {
        <>
            <ul class="options">{ for OutputFormat::ALL.into_iter().zip(formats).map(choice) }</ul>
            <label class="check"><input type="checkbox" checked={scope.desk.fills_gaps} {onchange} />{ say!(scope, "export.fill") }</label>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ModalProps {
    title: String,
    on_close: Callback<()>,
    children: Html,
}

#[component]
fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    let dialog = node.clone();
    use_effect_with((), move |()| drop(dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal())));
    html! {
        <dialog ref={node} class="card" aria-label={props.title.clone()} oncancel={props.on_close.reform(drop)}>
            <h2>{ &props.title }</h2>{ props.children.clone() }
        </dialog>
    }
}
