//! What reaches the view from the whole window: keys, pastes, drops, and the wish to leave.

use crate::annotate::{Command, Field, KeyPress, Panel, Shortcut};
use crate::text::is_right_to_left;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use super::session::{Dialog, Session, TEXT_PANE};
use crate::web::browser::{closest, draw_now, window};

const FIELDS: &str = "input:not([type=checkbox], [type=file]), textarea, select, dialog";

pub fn listen(session: &Session) -> Vec<EventListener> {
    let on = |name: &'static str, handle: fn(&Session, &Event)| {
        let (session, options) = (session.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&window(), name, options, move |event| handle(&session, event))
    };
    vec![
        on("keydown", |session, event| {
            event.dyn_ref().into_iter().for_each(|event| press(session, event));
            // Otherwise the focus could move too late, and the letters of a lemma be taken for tags.
            draw_now();
        }),
        on("keyup", |_, _| draw_now()),
        on("paste", |session, event| {
            let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
            receive(session, event, data);
        }),
        on("dragover", |session, event| {
            event.prevent_default();
            if !session.desk().is_dragging {
                session.update(|desk| desk.is_dragging = true);
            }
        }),
        on("dragleave", |session, _| session.update(|desk| desk.is_dragging = false)),
        on("drop", |session, event| {
            session.update(|desk| desk.is_dragging = false);
            receive(session, event, event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer));
        }),
        on("focus", |session, _| {
            if session.desk().is_ready {
                session.spawn(Session::refresh);
            }
        }),
    ]
}

pub fn guard_unsaved_work(session: &Session) -> EventListener {
    let (session, options) = (session.clone(), EventListenerOptions::enable_prevent_default());
    EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
        if session.has_unsaved_work() {
            event.prevent_default();
        }
    })
}

/// A field's text is selected, so that typing replaces it.
pub fn focus(field: &HtmlElement) {
    let _ = field.focus();
    field.dyn_ref::<HtmlInputElement>().inspect(|input| input.select());
}

fn receive(session: &Session, event: &Event, data: Option<DataTransfer>) {
    let Some(data) = data else { return };
    let text = data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty());
    // Word and Excel put a picture on the clipboard beside the text.
    let file = data
        .files()
        .and_then(|files| files.get(0))
        .filter(|file| text.is_none() || !file.type_().starts_with("image/"));
    match (file, text) {
        (Some(file), _) => session.spawn(|session| session.open_file(file)),
        (None, Some(text)) if closest(event, FIELDS).is_none() => session.spawn(|session| session.open_text(text)),
        _ => return,
    }
    event.prevent_default();
}

fn press(session: &Session, event: &KeyboardEvent) {
    let key = event.key();
    if key == "Escape"
        && closest(event, "dialog").is_none()
        && (session.desk().shows_library || closest(event, "input, select, button").is_some())
    {
        return session.update(|desk| (desk.shows_library, desk.focus) = (false, Some(TEXT_PANE)));
    }
    let works_a_control =
        ["Enter", " "].contains(&key.as_str()) && closest(event, "button, summary, input, a").is_some();
    let scrolls = closest(event, ".panel-body[tabindex]:focus").is_some()
        && (key.starts_with("Arrow") || key.starts_with("Page"));
    // AltGr, which types brackets on many layouts, arrives as Ctrl and Alt.
    let is_alt_graph = event.get_modifier_state("AltGraph");
    if closest(event, FIELDS).is_some()
        || works_a_control
        || scrolls
        || (event.alt_key() && !is_alt_graph)
        || event.is_composing()
    {
        return;
    }
    let control = (event.ctrl_key() && !is_alt_graph) || event.meta_key();
    let press = KeyPress { key, code: event.code(), shift: event.shift_key(), control };
    let shortcut = {
        let desk = session.desk();
        let bench = desk.bench.as_ref().filter(|_| !desk.shows_library);
        bench.and_then(|bench| press.shortcut(bench.tagger(), is_right_to_left(&bench.current().free.words)))
    };
    let Some(shortcut) = shortcut else { return };
    event.prevent_default();
    let go = |panel: Panel, field: &'static str| {
        session.run(Command::Panel(panel));
        session.desk_mut().focus = Some(field);
    };
    match shortcut {
        Shortcut::Do(command) => {
            session.desk_mut().focus = Some(TEXT_PANE);
            session.run(command);
        }
        Shortcut::Focus(Field::Lemma) => go(Panel::Word, "#lemma"),
        Shortcut::Focus(Field::Cut) => go(Panel::Word, "#cut"),
        Shortcut::Focus(Field::Subclass) => go(Panel::Word, "#subclasses button"),
        Shortcut::Focus(Field::Split) => go(Panel::Word, "#split"),
        Shortcut::Focus(Field::Search) => go(Panel::Search, "#query"),
        Shortcut::Focus(Field::Export) => session.update(|desk| desk.dialog = Some(Dialog::Export)),
        Shortcut::Help => session.update(|desk| desk.dialog = Some(Dialog::Help)),
        Shortcut::Documents => session.spawn(Session::show_library),
    }
}
