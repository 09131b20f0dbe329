//! The confusion matrix, whose cells lead to their sentences.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Command, Confusion, Editor, Selection};
use crate::tagger::{Model, TagId};
use crate::web::widgets::tag_chip;

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let body = match editor.review().confusion() {
        Some(confusion) if confusion.score.total > 0 => {
            html! { <>{ score(scope, confusion) }{ matrix(scope, editor, confusion) }</> }
        }
        Some(_) => html! { <p>{ say!(scope.locale, "score.nothing") }</p> },
        None => html! { <p>{ say!(scope.locale, "review.waiting") }</p> },
    };
    html! { <div class="card confusion">{ body }</div> }
}

fn score(scope: &ViewScope, confusion: &Confusion) -> Html {
    let score = &confusion.score;
    let percent = format!("{:.1}%", score.percent().unwrap_or_default());
    html! {
        <p id="score">
            { say!(scope.locale, "score.summary", percent, score.right, score.total) }
            if confusion.foreign > 0 {
                { " " }
                { say!(scope.locale, "score.foreign", confusion.foreign) }
            }
        </p>
    }
}

fn matrix(scope: &ViewScope, editor: &Editor, confusion: &Confusion) -> Html {
    let model = editor.model();
    let used: Vec<TagId> = model
        .tag_ids()
        .filter(|&tag| is_used(confusion, model, tag))
        .collect();
    let worst = commonest_error(confusion, &used);
    let mut rows = Vec::new();
    for &given in &used {
        let cells = used.iter().map(|&found| {
            cell(
                scope,
                editor,
                given,
                found,
                confusion.count(given, found),
                worst,
            )
        });
        rows.push(html! {
            <tr>
                <th scope="row">{ tag_chip(model, given) }</th>
                { for cells }
            </tr>
        });
    }
    html! {
        <table>
            <thead>
                <tr>
                    <td />
                    for &found in &used {
                        <th scope="col">{ tag_chip(model, found) }</th>
                    }
                </tr>
            </thead>
            <tbody>{ for rows }</tbody>
        </table>
    }
}

fn is_used(confusion: &Confusion, model: &Model, tag: TagId) -> bool {
    model
        .tag_ids()
        .any(|other| confusion.count(tag, other) + confusion.count(other, tag) > 0)
}

fn commonest_error(confusion: &Confusion, tags: &[TagId]) -> usize {
    let mut most = 0;
    for &given in tags {
        for &found in tags {
            if given != found {
                most = most.max(confusion.count(given, found));
            }
        }
    }
    most
}

fn cell(
    scope: &ViewScope,
    editor: &Editor,
    given: TagId,
    found: TagId,
    count: usize,
    worst: usize,
) -> Html {
    if count == 0 {
        return html! { <td /> };
    }
    let class = if given == found {
        "right"
    } else if count * 3 >= worst {
        "often"
    } else {
        "seldom"
    };
    let model = editor.model();
    let label = text!(
        scope.locale,
        "score.cell",
        count,
        model.tag_name(given),
        model.tag_name(found)
    );
    let selection = Selection::Confused { given, found };
    let is_listed = editor.selection() == Some(selection);
    html! {
        <td>
            <button
                type="button"
                {class}
                title={label.clone()}
                aria-label={label}
                aria-pressed={is_listed.to_string()}
                onclick={scope.run(Command::List(selection))}
            >
                { count }
            </button>
        </td>
    }
}
