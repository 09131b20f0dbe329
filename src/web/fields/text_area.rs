//! A text box that reports its caret as well as its text.

use gloo_events::EventListener;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::web::browser::document;

#[derive(Properties, PartialEq)]
pub struct TextAreaProps {
    pub id: &'static str,
    pub label: String,
    #[prop_or_default]
    pub placeholder: String,
    pub rows: usize,
    /// It is written into the box only when `edition` changes.
    pub text: String,
    pub edition: u32,
    /// Gets the text and the caret, in bytes, when either changes.
    pub on_change: Callback<(String, usize)>,
}

pub enum TextAreaEvent {
    Input,
    /// Somewhere on the page.
    SelectionChange,
}

pub struct TextArea {
    node: NodeRef,
    reported: Option<(String, usize)>,
    written_edition: Option<u32>,
    _selection_listener: EventListener,
}

impl Component for TextArea {
    type Message = TextAreaEvent;
    type Properties = TextAreaProps;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let listener = EventListener::new(&document(), "selectionchange", move |_| {
            link.send_message(TextAreaEvent::SelectionChange);
        });
        Self {
            node: NodeRef::default(),
            reported: None,
            written_edition: None,
            _selection_listener: listener,
        }
    }

    fn update(&mut self, context: &Context<Self>, event: TextAreaEvent) -> bool {
        let is_ours = match event {
            TextAreaEvent::Input => true,
            TextAreaEvent::SelectionChange => document().active_element() == self.node.cast(),
        };
        if is_ours && let Some(area) = self.node.cast::<HtmlTextAreaElement>() {
            let content = text_and_caret(&area);
            if self.reported.as_ref() != Some(&content) {
                self.reported = Some(content.clone());
                context.props().on_change.emit(content);
            }
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        html! {
            <textarea
                ref={self.node.clone()}
                id={props.id}
                dir="auto"
                rows={props.rows.to_string()}
                aria-label={props.label.clone()}
                placeholder={props.placeholder.clone()}
                spellcheck="false"
                autocapitalize="off"
                autocomplete="off"
                autocorrect="off"
                oninput={context.link().callback(|_| TextAreaEvent::Input)}
            />
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let props = context.props();
        if self.written_edition == Some(props.edition) {
            return;
        }
        self.written_edition = Some(props.edition);
        if let Some(area) = self.node.cast::<HtmlTextAreaElement>()
            && area.value() != props.text
        {
            area.set_value(&props.text);
        }
        // The state now has a caret of its own, so the next real one is news wherever it is.
        self.reported = None;
    }
}

fn text_and_caret(area: &HtmlTextAreaElement) -> (String, usize) {
    let is_backward = area.selection_direction().ok().flatten().as_deref() == Some("backward");
    let caret = if is_backward {
        area.selection_start()
    } else {
        area.selection_end()
    };
    let text = area.value();
    let caret = byte_offset(&text, caret.ok().flatten().unwrap_or(0) as usize);
    (text, caret)
}

/// The browser counts in UTF-16.
fn byte_offset(text: &str, utf16_offset: usize) -> usize {
    let mut units = 0;
    for (offset, c) in text.char_indices() {
        units += c.len_utf16();
        if units > utf16_offset {
            return offset;
        }
    }
    text.len()
}
