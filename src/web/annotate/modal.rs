//! A dialog that holds the keyboard until it is closed.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ModalProps {
    pub title: String,
    pub on_cancel: Callback<Event>,
    pub children: Html,
}

#[component]
pub fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            // It fails only for a dialog that is open already.
            let _ = dialog.show_modal();
        }
    });
    html! {
        <dialog
            ref={node}
            class="card"
            aria-label={props.title.clone()}
            oncancel={props.on_cancel.clone()}
        >
            <h2>{ &props.title }</h2>
            { props.children.clone() }
        </dialog>
    }
}
