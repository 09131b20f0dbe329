//! A drop-down menu that follows the state.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    #[prop_or_default]
    pub id: Option<&'static str>,
    pub label: String,
    pub value: String,
    pub on_change: Callback<String>,
    pub children: Html,
}

/// Once a menu has been used, its options' `selected` attributes no longer move it, so this does.
#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let node = use_node_ref();
    let menu = node.clone();
    let value = props.value.clone();
    use_effect(move || {
        if let Some(menu) = menu.cast::<HtmlSelectElement>() {
            menu.set_value(&value);
        }
    });
    let onchange = props
        .on_change
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={node} id={props.id} aria-label={props.label.clone()} {onchange}>
            { props.children.clone() }
        </select>
    }
}

pub fn option(value: &str, name: &str) -> Html {
    html! { <option value={value.to_owned()}>{ name }</option> }
}
