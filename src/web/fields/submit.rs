//! One line of text and a button that hands it over.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SubmitFieldProps {
    pub label: String,
    /// The button's text.
    pub action: String,
    pub on_submit: Callback<String>,
}

#[component]
pub fn SubmitField(props: &SubmitFieldProps) -> Html {
    let node = use_node_ref();
    let field = node.clone();
    let on_submit = props.on_submit.clone();
    let onsubmit = Callback::from(move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(input) = field.cast::<HtmlInputElement>() {
            input.select();
            on_submit.emit(input.value().trim().to_owned());
        }
    });
    html! {
        <form class="entry" {onsubmit}>
            <input
                ref={node}
                type="text"
                aria-label={props.label.clone()}
                placeholder={props.label.clone()}
                autocapitalize="off"
                autocomplete="off"
            />
            <button class="button">{ &props.action }</button>
        </form>
    }
}
