//! A field for a number within a range.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::classroom::parse_number;

#[derive(Properties, PartialEq)]
pub struct NumberFieldProps {
    pub label: String,
    /// Says what is allowed, when something else is typed.
    pub rule: String,
    /// It is written into the field only when `edition` or `label` changes.
    pub text: String,
    pub most: f64,
    pub edition: u32,
    pub on_change: Callback<f64>,
}

/// A number from 0 to `most`. Anything else is marked, kept, and not passed on.
pub struct NumberField {
    node: NodeRef,
    is_invalid: bool,
    needs_writing: bool,
}

impl Component for NumberField {
    /// What has been typed.
    type Message = String;
    type Properties = NumberFieldProps;

    fn create(_: &Context<Self>) -> Self {
        Self {
            node: NodeRef::default(),
            is_invalid: false,
            needs_writing: true,
        }
    }

    fn update(&mut self, context: &Context<Self>, typed: String) -> bool {
        let props = context.props();
        match parse_number(&typed) {
            Some(number) if (0.0..=props.most).contains(&number) => {
                self.is_invalid = false;
                props.on_change.emit(number);
            }
            _ => self.is_invalid = true,
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &NumberFieldProps) -> bool {
        let props = context.props();
        if props.edition != old.edition || props.label != old.label {
            self.needs_writing = true;
            self.is_invalid = false;
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let oninput = context.link().callback(|event: InputEvent| {
            event.target_unchecked_into::<HtmlInputElement>().value()
        });
        html! {
            <span class="number">
                <input
                    ref={self.node.clone()}
                    type="text"
                    inputmode="decimal"
                    aria-label={props.label.clone()}
                    aria-invalid={self.is_invalid.to_string()}
                    {oninput}
                />
                if self.is_invalid {
                    <small role="alert">{ &props.rule }</small>
                }
            </span>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if self.needs_writing
            && let Some(input) = self.node.cast::<HtmlInputElement>()
        {
            input.set_value(&context.props().text);
            self.needs_writing = false;
        }
    }
}
