//! Buttons, and rows of them.

use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::handlers::{always, handler};
use crate::classroom::Locale;

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="button" {onclick}>{ label }</button> }
}

/// A button that looks like a link.
pub fn link_button(label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="link" {onclick}>{ label.into() }</button> }
}

pub fn checkbox(label: &str, checked: bool, on_change: Callback<bool>) -> Html {
    let onchange = on_change
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! {
        <label class="check">
            <input type="checkbox" {checked} {onchange} />
            { label }
        </label>
    }
}

pub fn file_button(
    id: &'static str,
    label: &str,
    accept: &'static str,
    on_file: Callback<File>,
) -> Html {
    let onchange = handler(&on_file, pass_on_file);
    html! {
        <label class="button">
            { label }
            <input {id} type="file" {accept} {onchange} />
        </label>
    }
}

fn pass_on_file(on_file: &Callback<File>, event: Event) {
    let input = event.target_unchecked_into::<HtmlInputElement>();
    if let Some(file) = input.files().and_then(|files| files.get(0)) {
        on_file.emit(file);
    }
    // Otherwise choosing the same file again would be no change.
    input.set_value("");
}

/// A row of joined buttons, of which that of `current` is pressed. The row's `label` and each
/// option's name are message keys.
pub fn segments<T: Clone + PartialEq + 'static>(
    locale: Locale,
    label: &str,
    options: &[(&str, T)],
    current: &T,
    on_choose: Callback<T>,
) -> Html {
    group(
        "segments",
        locale.word(label),
        option_buttons(locale, options, current, &on_choose),
    )
}

/// The same as [`segments`], drawn as tabs.
pub fn tabs<T: Clone + PartialEq + 'static>(
    locale: Locale,
    label: &str,
    options: &[(&str, T)],
    current: &T,
    on_choose: Callback<T>,
) -> Html {
    group(
        "tabs",
        locale.word(label),
        option_buttons(locale, options, current, &on_choose),
    )
}

fn option_buttons<T: Clone + PartialEq + 'static>(
    locale: Locale,
    options: &[(&str, T)],
    current: &T,
    on_choose: &Callback<T>,
) -> Vec<Html> {
    let mut buttons = Vec::new();
    for (name, value) in options {
        buttons.push(option_button(
            locale.word(name),
            value == current,
            always(on_choose, value.clone()),
        ));
    }
    buttons
}

fn option_button(name: &str, is_current: bool, onclick: Callback<MouseEvent>) -> Html {
    let pressed = is_current.to_string();
    html! { <button type="button" aria-pressed={pressed} {onclick}>{ name }</button> }
}

fn group(class: &'static str, label: &str, buttons: Vec<Html>) -> Html {
    html! { <div {class} role="group" aria-label={label.to_owned()}>{ for buttons }</div> }
}
