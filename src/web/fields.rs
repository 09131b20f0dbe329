//! Inputs that own their text.
//!
//! Yew resets an input whose `value` differs from the state, which moves the caret and breaks dead
//! keys and input methods. These are written to only when the state's `edition` changes.

use crate::classroom::parse_number;
use gloo_events::EventListener;
use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::browser::document;

#[derive(Properties, PartialEq)]
pub struct TextAreaProps {
    pub id: &'static str,
    pub label: String,
    #[prop_or_default]
    pub placeholder: String,
    pub rows: usize,
    pub text: String,
    pub edition: u32,
    /// Gets the text and the caret, in bytes, when either changes.
    pub on_change: Callback<(String, usize)>,
}

#[component]
pub fn TextArea(props: &TextAreaProps) -> Html {
    let node = use_node_ref();
    let reported = use_mut_ref(|| None);
    let report = {
        let (node, reported, on_change) = (node.clone(), reported.clone(), props.on_change.clone());
        move || {
            let now = node.cast::<HtmlTextAreaElement>().map(|area| text_and_caret(&area));
            if let Some(now) = now.filter(|now| reported.replace(Some(now.clone())).as_ref() != Some(now)) {
                on_change.emit(now);
            }
        }
    };
    {
        let (node, text) = (node.clone(), props.text.clone());
        use_effect_with(props.edition, move |_| {
            if let Some(area) = node.cast::<HtmlTextAreaElement>().filter(|area| area.value() != text) {
                area.set_value(&text);
            }
            // The state now has a caret of its own, so the next real one is news wherever it is.
            reported.take();
        });
    }
    {
        let (node, report) = (node.clone(), report.clone());
        use_effect_with((), move |()| {
            let has_focus = move || document().active_element() == node.cast();
            let listener = EventListener::new(&document(), "selectionchange", move |_| {
                if has_focus() {
                    report();
                }
            });
            move || drop(listener)
        });
    }
    html! {
        <textarea ref={node} id={props.id} dir="auto" rows={props.rows.to_string()} aria-label={props.label.clone()} placeholder={props.placeholder.clone()}
            spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" oninput={move |_| report()} />
    }
}

fn text_and_caret(area: &HtmlTextAreaElement) -> (String, usize) {
    let is_backward = area.selection_direction().is_ok_and(|direction| direction.as_deref() == Some("backward"));
    let mut units_left =
        if is_backward { area.selection_start() } else { area.selection_end() }.ok().flatten().unwrap_or(0) as usize;
    let text = area.value();
    // The browser counts in UTF-16.
    let before_caret =
        text.chars().take_while(|c| units_left.checked_sub(c.len_utf16()).map(|left| units_left = left).is_some());
    let caret = before_caret.map(char::len_utf8).sum();
    (text, caret)
}

#[derive(Properties, PartialEq)]
pub struct NumberProps {
    pub label: String,
    /// Says what is allowed, when something else is typed.
    pub rule: String,
    pub text: String,
    pub most: f64,
    pub edition: u32,
    pub on_change: Callback<f64>,
}

/// A number from 0 to `most`. Anything else is marked, kept, and not passed on.
#[component]
pub fn NumberField(props: &NumberProps) -> Html {
    let (node, is_invalid) = (use_node_ref(), use_state_eq(|| false));
    {
        let (node, text, is_invalid) = (node.clone(), props.text.clone(), is_invalid.clone());
        use_effect_with((props.edition, props.label.clone()), move |_| {
            node.cast::<HtmlInputElement>().inspect(|input| input.set_value(&text));
            is_invalid.set(false);
        });
    }
    let oninput = {
        let (is_invalid, most, on_change) = (is_invalid.clone(), props.most, props.on_change.clone());
        move |event: InputEvent| {
            let number = parse_number(&event.target_unchecked_into::<HtmlInputElement>().value())
                .filter(|number| (0.0..=most).contains(number));
            is_invalid.set(number.is_none());
            number.inspect(|&number| on_change.emit(number));
        }
    };
    html! {
        <span class="number">
            <input ref={node} type="text" inputmode="decimal" aria-label={props.label.clone()} aria-invalid={is_invalid.to_string()} {oninput} />
            if *is_invalid { <small role="alert">{ &props.rule }</small> }
        </span>
    }
}

#[derive(Properties, PartialEq)]
pub struct EntryProps {
    pub label: String,
    pub action: String,
    pub on_submit: Callback<String>,
}

/// One line of text and a button that hands it over.
#[component]
pub fn Entry(props: &EntryProps) -> Html {
    let node = use_node_ref();
    let (input, on_submit) = (node.clone(), props.on_submit.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        input.cast::<HtmlInputElement>().inspect(|input| {
            input.select();
            on_submit.emit(input.value().trim().to_owned());
        });
    };
    html! {
        <form class="entry" {onsubmit}>
            <input ref={node} type="text" aria-label={props.label.clone()} placeholder={props.label.clone()} autocapitalize="off" autocomplete="off" />
            <button class="button">{ &props.action }</button>
        </form>
    }
}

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
    let (menu, value) = (node.clone(), props.value.clone());
    use_effect(move || {
        menu.cast::<HtmlSelectElement>().inspect(|menu| menu.set_value(&value));
    });
    let onchange = props.on_change.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! { <select ref={node} id={props.id} aria-label={props.label.clone()} {onchange}>{ props.children.clone() }</select> }
}

#[derive(Properties, PartialEq)]
pub struct LineProps {
    #[prop_or_default]
    pub id: Option<&'static str>,
    pub label: String,
    #[prop_or_default]
    pub hint: String,
    pub text: String,
    /// Whether Enter on an unchanged text puts a space at the caret.
    #[prop_or_default]
    pub splits: bool,
    pub on_commit: Callback<String>,
}

/// A line that is handed over by Enter or by leaving it. Escape puts the old text back.
#[component]
pub fn LineField(props: &LineProps) -> Html {
    let node = use_node_ref();
    let input = node.clone();
    use_effect_with(props.text.clone(), move |text| {
        input.cast::<HtmlInputElement>().inspect(|input| input.set_value(text));
    });
    let commit = {
        let (text, on_commit) = (props.text.clone(), props.on_commit.clone());
        // The old text goes back first, and stays if the new one is refused.
        move |input: &HtmlInputElement, typed: String| {
            input.set_value(&text);
            on_commit.emit(typed);
        }
    };
    let (text, splits, on_enter) = (props.text.clone(), props.splits, commit.clone());
    let onkeydown = move |event: KeyboardEvent| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        match event.key().as_str() {
            "Enter" if !event.is_composing() => {
                if let Some(caret) =
                    input.selection_end().ok().flatten().filter(|_| splits && !input.value().contains(' '))
                {
                    let _ = input.set_range_text_with_start_and_end(" ", caret, caret);
                }
                on_enter(&input, input.value());
            }
            "Escape" => input.set_value(&text),
            _ => {}
        }
    };
    let text = props.text.clone();
    let onblur = move |event: FocusEvent| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        if input.value() != text {
            commit(&input, input.value());
        }
    };
    html! {
        <input ref={node} id={props.id} type="text" dir="auto" aria-label={props.label.clone()} title={props.hint.clone()} placeholder={props.hint.clone()}
            spellcheck="false" autocapitalize="off" autocomplete="off" {onkeydown} {onblur} />
    }
}
