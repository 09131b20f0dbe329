//! The confusion matrix, whose cells lead to their sentences.

use crate::annotate::{Bench, Command, Confusion, Wanted};
use yew::prelude::*;

use super::Scope;
use crate::web::widgets::tag_chip;

pub fn view(scope: &Scope, bench: &Bench) -> Html {
    let body = match &bench.confusion {
        Some(confusion) if confusion.score.total > 0 => matrix(scope, bench, confusion),
        Some(_) => html! { <p>{ say!(scope, "score.nothing") }</p> },
        None => html! { <p>{ say!(scope, "review.waiting") }</p> },
    };
    html! { <div class="card confusion">{ body }</div> }
}

fn matrix(scope: &Scope, bench: &Bench, Confusion { counts, score, foreign }: &Confusion) -> Html {
    let tagger = bench.tagger();
    let states = || tagger.chain().states();
    let used: Vec<usize> =
        states().filter(|&tag| states().any(|other| counts[tag][other] + counts[other][tag] > 0)).collect();
    let worst = states()
        .flat_map(|given| states().filter(move |&found| found != given).map(move |found| counts[given][found]))
        .max();
    let cell = |given: usize, found: usize| {
        let (count, wanted) = (counts[given][found], Wanted::Confused { given, found });
        let class = match () {
            () if given == found => "right",
            () if count * 3 >= worst.unwrap_or(0) => "often",
            () => "seldom",
        };
        let is_listed = bench.listing.as_ref().is_some_and(|listing| listing.wanted == wanted);
        let label = text!(scope, "score.cell", count, tagger.tags()[given], tagger.tags()[found]);
        html! {
            <td>if count > 0 {
                <button type="button" {class} title={label.clone()} aria-label={label} aria-pressed={is_listed.to_string()} onclick={scope.run(Command::List(wanted))}>{ count }</button>
            }</td>
        }
    };
    let row = |&given: &usize| html! { <tr><th scope="row">{ tag_chip(tagger, Some(given), "") }</th>{ for used.iter().map(|&found| cell(given, found)) }</tr> };
    html! {
        <>
            <p id="score">
                { say!(scope, "score.summary", format!("{:.1}%", score.percent().unwrap_or_default()), score.right, score.total) }
                if *foreign > 0 { { " " }{ say!(scope, "score.foreign", foreign) } }
            </p>
            <table>
                <thead><tr><td />{ for used.iter().map(|&found| html! { <th scope="col">{ tag_chip(tagger, Some(found), "") }</th> }) }</tr></thead>
                <tbody>{ for used.iter().map(row) }</tbody>
            </table>
        </>
    }
}
