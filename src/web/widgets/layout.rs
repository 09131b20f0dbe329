//! Text, sections and tables.

use yew::prelude::*;

use crate::classroom::{Locale, Message, TextRun};

pub fn say(locale: Locale, message: &Message) -> Html {
    rich(locale.runs(message))
}

pub fn rich(runs: Vec<TextRun>) -> Html {
    runs.into_iter().map(run).collect()
}

fn run(TextRun { text, is_bold }: TextRun) -> Html {
    if is_bold {
        html! { <b>{ text }</b> }
    } else {
        text.into()
    }
}

pub fn section(title: Html, body: Html) -> Html {
    html! {
        <section>
            <h3>{ title }</h3>
            { body }
        </section>
    }
}

/// A table of `rows`, of which all but the first `shown` wait behind a line that opens them.
pub fn folded_table(locale: Locale, heading: Html, mut rows: Vec<Html>, shown: usize) -> Html {
    // A single row takes no more room than the line that would hide it.
    let rest = if rows.len() > shown + 1 {
        rows.split_off(shown)
    } else {
        Vec::new()
    };
    let hidden = rest.len();
    html! {
        <div class="folded">
            <table class="figures">
                <thead>{ heading }</thead>
                <tbody>{ for rows }</tbody>
                <tbody class="rest">{ for rest }</tbody>
            </table>
            if hidden > 0 {
                <details>
                    <summary>{ say(locale, &Message::new("panel.more", &[&hidden])) }</summary>
                </details>
            }
        </div>
    }
}
