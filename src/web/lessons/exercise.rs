//! Where a reply to an exercise is given and marked.

use yew::prelude::*;

use crate::classroom::{Answer, Locale, Message, Verdict};
use crate::web::fields::SubmitField;
use crate::web::widgets::{always, button, say};

pub fn exercise(
    locale: Locale,
    answer: &Answer,
    verdict: Option<Verdict>,
    on_reply: Callback<String>,
) -> Html {
    let class = verdict.as_ref().map(|verdict| {
        if *verdict == Verdict::Right {
            "right"
        } else {
            "wrong"
        }
    });
    let message = verdict.map_or(Message::new("lesson.waiting", &[]), |verdict| {
        verdict.message()
    });
    html! {
        <div class="exercise">
            if let Answer::Tag { choices, .. } = answer {
                <div class="row">
                    { for choices.iter().map(|tag| button(tag, always(&on_reply, tag.clone()))) }
                </div>
            } else {
                <SubmitField
                    label={text!(locale, "lesson.answer")}
                    action={text!(locale, "lesson.check")}
                    on_submit={on_reply}
                />
            }
            <p id="verdict" {class} role="status">{ say(locale, &message) }</p>
        </div>
    }
}
