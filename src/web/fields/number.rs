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
    pub value: f64,
    pub most: f64,
    pub edition: u32,
    pub on_change: Callback<f64>,
}

/// A number from 0 to `most`. Anything else is marked, and the number from before the typing holds:
/// on the way to `1.5` the field has passed on a 1 that nobody meant.
pub struct NumberField {
    node: NodeRef,
    is_invalid: bool,
    needs_writing: bool,
    before_typing: f64,
}

pub enum NumberEvent {
    Entered,
    Typed(String),
}

impl Component for NumberField {
    type Message = NumberEvent;
    type Properties = NumberFieldProps;

    fn create(context: &Context<Self>) -> Self {
        Self {
            before_typing: context.props().value,
            node: NodeRef::default(),
            is_invalid: false,
            needs_writing: true,
        }
    }

    fn update(&mut self, context: &Context<Self>, event: NumberEvent) -> bool {
        let props = context.props();
        let NumberEvent::Typed(typed) = event else {
            self.before_typing = props.value;
            return false;
        };
        match parse_number(&typed) {
            Some(number) if (0.0..=props.most).contains(&number) => {
                self.is_invalid = false;
                props.on_change.emit(number);
            }
            _ => {
                self.is_invalid = true;
                if props.value != self.before_typing {
                    props.on_change.emit(self.before_typing);
                }
            }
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
            NumberEvent::Typed(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        html! {
            <span class="number">
                <input
                    ref={self.node.clone()}
                    type="text"
                    inputmode="decimal"
                    aria-label={props.label.clone()}
                    aria-invalid={self.is_invalid.to_string()}
                    onfocus={context.link().callback(|_| NumberEvent::Entered)}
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
