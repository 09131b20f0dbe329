//! What reaches the view from the whole window: keys, pastes, drops, and the wish to leave.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Event, HtmlElement, HtmlInputElement, KeyboardEvent,
};

use super::host::{Controller, open_document};
use super::scrolling::TEXT_PANE;
use crate::annotate::{FocusTarget, KeyPress, Panel, Shortcut};
use crate::text::is_right_to_left;
use crate::web::browser::{element, is_inside, listen_actively, window};
use crate::workspace::{AnnotateAction, AnnotateState, Dialog, Operation};

/// The elements that take keys and pastes for themselves.
const FIELDS: &str = "input:not([type=checkbox], [type=file]), textarea, select, dialog";

pub fn listen(controller: &Controller) -> Vec<EventListener> {
    vec![
        on(controller, "keydown", press),
        on(controller, "paste", paste),
        on(controller, "dragover", drag_over),
        on(controller, "dragleave", |controller, _| {
            controller.dispatch(AnnotateAction::Drag(false))
        }),
        on(controller, "drop", drop_in),
        on(controller, "focus", |controller, _| {
            controller.dispatch(AnnotateAction::Request(Operation::Refresh))
        }),
    ]
}

/// Has the browser ask before the page is left with work that is not saved.
pub fn guard_unsaved_work(controller: &Controller) -> EventListener {
    on(controller, "beforeunload", |controller, event| {
        if controller.state().has_unsaved_work() {
            event.prevent_default();
        }
    })
}

fn on(
    controller: &Controller,
    name: &'static str,
    handle: fn(&Controller, &Event),
) -> EventListener {
    let controller = controller.clone();
    listen_actively(&window(), name, move |event| handle(&controller, event))
}

pub fn field_of(target: FocusTarget) -> Option<HtmlElement> {
    element(match target {
        FocusTarget::Text => TEXT_PANE,
        FocusTarget::OpenFile => "#open",
        FocusTarget::Lemma => "#lemma",
        FocusTarget::Cut => "#cut",
        FocusTarget::Subclass => "#subclasses button",
        FocusTarget::Feats => "#feats select",
        FocusTarget::Form => "#form",
        FocusTarget::Note => "#note",
        FocusTarget::Search => "#query",
    })
}

/// A field's text is selected, so that typing replaces it.
pub fn focus(field: &HtmlElement) {
    if let Ok(Some(fold)) = field.closest("details") {
        let _ = fold.set_attribute("open", "");
    }
    let _ = field.focus();
    if let Some(input) = field.dyn_ref::<HtmlInputElement>() {
        input.select();
    }
}

fn paste(controller: &Controller, event: &Event) {
    if let Some(data) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) {
        receive(controller, event, &data);
    }
}

fn drag_over(controller: &Controller, event: &Event) {
    event.prevent_default();
    let is_dragging = controller.state().is_dragging;
    if !is_dragging {
        controller.dispatch(AnnotateAction::Drag(true));
    }
}

fn drop_in(controller: &Controller, event: &Event) {
    controller.dispatch(AnnotateAction::Drag(false));
    if let Some(data) = event.dyn_ref().and_then(DragEvent::data_transfer) {
        receive(controller, event, &data);
    }
}

fn receive(controller: &Controller, event: &Event, data: &DataTransfer) {
    let text = data.get_data("text/plain").unwrap_or_default();
    let has_text = !text.trim().is_empty();
    // Word and Excel put a picture on the clipboard beside the text.
    if let Some(file) = data.files().and_then(|files| files.get(0))
        && !(has_text && file.type_().starts_with("image/"))
    {
        event.prevent_default();
        open_document(controller, file);
    } else if has_text && !is_inside(event, FIELDS) {
        event.prevent_default();
        controller.dispatch(AnnotateAction::Request(Operation::OpenText(text)));
    }
}

fn press(controller: &Controller, event: &Event) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else {
        return;
    };
    if is_escape_to_text(&controller.state(), event) {
        controller.dispatch(AnnotateAction::Escape);
        return;
    }
    let Some(shortcut) = shortcut(&controller.state(), event) else {
        return;
    };
    event.prevent_default();
    controller.dispatch(match shortcut {
        Shortcut::Do(command) => AnnotateAction::Edit(command),
        Shortcut::Focus(target) => AnnotateAction::Focus(target),
        Shortcut::Documents => AnnotateAction::ShowLibrary,
        Shortcut::Export => AnnotateAction::ShowDialog(Dialog::Export),
        Shortcut::Help => AnnotateAction::ShowDialog(Dialog::Help),
    });
}

fn is_escape_to_text(state: &AnnotateState, event: &KeyboardEvent) -> bool {
    event.key() == "Escape"
        && !is_inside(event, "dialog")
        && (state.shows_library || is_inside(event, "input, select, textarea, button"))
}

fn shortcut(state: &AnnotateState, event: &KeyboardEvent) -> Option<Shortcut> {
    // AltGr, which types brackets on many layouts, arrives as Ctrl and Alt.
    let is_alt_graph = event.get_modifier_state("AltGraph");
    if is_for_the_browser(event) || (event.alt_key() && !is_alt_graph) {
        return None;
    }
    let press = KeyPress {
        key: event.key(),
        code: event.code(),
        shift: event.shift_key(),
        control: (event.ctrl_key() && !is_alt_graph) || event.meta_key(),
    };
    let editor = state.editor_on_show()?;
    let current = editor.current();
    let dispute = current.passage.dispute_at(editor.cursor().word);
    let picked = dispute.and_then(|(_, dispute)| press.picked_side(dispute.sides.len()));
    let shortcut =
        picked.or(press.shortcut(editor.model(), is_right_to_left(current.free.words())))?;
    (editor.panel() != Panel::Search || shortcut.works_without_text()).then_some(shortcut)
}

/// Whether a key types into a field, works a control or scrolls the panel.
fn is_for_the_browser(event: &KeyboardEvent) -> bool {
    let key = event.key();
    let works_a_control =
        (key == "Enter" || key == " ") && is_inside(event, "button, summary, input, a");
    let scrolls = (key.starts_with("Arrow") || key.starts_with("Page"))
        && is_inside(event, ".panel-body[tabindex]:focus");
    is_inside(event, FIELDS) || works_a_control || scrolls || event.is_composing()
}
