//! A line that is handed over by Enter or by leaving it. Escape puts the old text back.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::web::widgets::handler;

#[derive(Clone, Properties, PartialEq)]
pub struct LineFieldProps {
    #[prop_or_default]
    pub id: Option<&'static str>,
    pub label: String,
    #[prop_or_default]
    pub hint: String,
    pub text: String,
    /// Whether Enter on an unchanged text without a space puts one at the caret.
    #[prop_or_default]
    pub splits: bool,
    pub on_commit: Callback<String>,
}

#[component]
pub fn LineField(props: &LineFieldProps) -> Html {
    let node = use_node_ref();
    let field = node.clone();
    use_effect_with(props.text.clone(), move |text| {
        if let Some(input) = field.cast::<HtmlInputElement>() {
            input.set_value(text);
        }
    });
    html! {
        <input
            ref={node}
            id={props.id}
            type="text"
            dir="auto"
            aria-label={props.label.clone()}
            title={props.hint.clone()}
            placeholder={props.hint.clone()}
            spellcheck="false"
            autocapitalize="off"
            autocomplete="off"
            onkeydown={handler(props, press)}
            onblur={handler(props, leave)}
        />
    }
}

fn press(props: &LineFieldProps, event: KeyboardEvent) {
    let input = event.target_unchecked_into::<HtmlInputElement>();
    match event.key().as_str() {
        "Enter" if !event.is_composing() => {
            if props.splits
                && input.value() == props.text
                && !props.text.contains(' ')
                && let Ok(Some(caret)) = input.selection_end()
            {
                let _ = input.set_range_text_with_start_and_end(" ", caret, caret);
            }
            commit(props, &input);
        }
        "Escape" => input.set_value(&props.text),
        _ => {}
    }
}

fn leave(props: &LineFieldProps, event: FocusEvent) {
    let input = event.target_unchecked_into::<HtmlInputElement>();
    if input.value() != props.text {
        commit(props, &input);
    }
}

/// The old text goes back first, and stays if the new one is refused.
fn commit(props: &LineFieldProps, input: &HtmlInputElement) {
    let typed = input.value();
    input.set_value(&props.text);
    props.on_commit.emit(typed);
}
