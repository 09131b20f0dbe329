//! The sides of a disagreement over the current word, and the model's opinion.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Command, Editor, Side};
use crate::classroom::{hue, percent};
use crate::web::widgets::chip;

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let current = editor.current();
    let position = editor.cursor().word;
    let Some((start, dispute)) = current.passage.dispute_at(position) else {
        return Html::default();
    };
    let word = &current.words[position];
    let opinion = if current.passage.is_undecided(position) {
        say!(
            locale,
            "dispute.opinion",
            word.tag_name,
            percent(word.confidence)
        )
    } else if let Some(name) = current.passage.tagged_by(start) {
        say!(locale, "dispute.decided-by", word.tag_name, name)
    } else {
        say!(locale, "dispute.decided", word.tag_name)
    };
    html! {
        <div
            id="dispute"
            class="dispute"
            role="group"
            aria-label={text!(locale, "review.disputes")}
        >
            for (number, side) in dispute.sides.iter().enumerate() {
                <button type="button" onclick={scope.run(Command::PickSide(number))}>
                    <kbd>{ number + 1 }</kbd>
                    <span>{ reading(editor, side) }</span>
                    <small dir="auto">{ &side.name }</small>
                </button>
            }
            <p>{ opinion }</p>
        </div>
    }
}

fn reading(editor: &Editor, side: &Side) -> Html {
    let model = editor.model();
    let mut words = Vec::new();
    for word in &side.words {
        let colour = model.find_tag(word.tag()).map(|tag| hue(model, tag));
        words.push(html! {
            <>
                <bdi>{ &word.form }</bdi>
                { " " }
                { chip(word.tag(), &colour.unwrap_or_default()) }
                { " " }
            </>
        });
    }
    words.into_iter().collect()
}
