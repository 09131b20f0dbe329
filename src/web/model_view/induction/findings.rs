//! A run as it stands: its curve, its classes and its cuts.

use crate::classroom::{HUES, likelihood_curve, short};
use crate::induce::Class;
use yew::prelude::*;

use super::Run;
use crate::web::store::Store;
use crate::web::widgets::{mount, section};

pub fn view(store: &Store, run: &Run) -> Html {
    let Some(findings) = &run.findings else {
        return html! { <p role="status">{ say!(store, "induction.preparing") }</p> };
    };
    let hue = |class: usize| format!("hue-{}", class % HUES);
    let list = |parts: &[String], mark: &str| {
        let part = |part: &String| html! { <><bdi>{ if part.is_empty() { "∅".to_owned() } else { format!("{mark}{part}") } }</bdi>{ " " }</> };
        html! { <td class="words">{ for parts.iter().map(part) }</td> }
    };
    let row = |(number, class): (usize, &Class)| {
        html! { <tr><th scope="row"><b class={classes!("tag", hue(number))}>{ &class.name }</b></th><td>{ class.tokens }</td>{ list(&class.stems, "") }{ list(&class.suffixes, "-") }</tr> }
    };
    let word = |(stem, suffix, class): &(String, String, usize)| {
        html! { <><span class={hue(*class)}><bdi><b>{ stem }</b>if !suffix.is_empty() { { "·" }{ suffix } }</bdi><sub>{ class + 1 }</sub></span>{ " " }</> }
    };
    let heading = ["induction.class", "induction.tokens", "induction.stems", "induction.suffixes"];
    let temperature = format!("{:.2}", findings.temperature);
    html! {
        <>
            <figure>
                <figcaption id="progress">{ say!(store, "induction.progress", findings.sweeps_done, run.sweeps, temperature, short(findings.log_probability, true)) }</figcaption>
                <div role="img" aria-label={text!(store, "induction.curve")}>{ mount(likelihood_curve(&run.curve, run.stride())) }</div>
            </figure>
            <table id="classes" class="figures">
                <thead><tr>{ for heading.iter().enumerate().map(|(column, key)| html! { <th class={classes!((column > 1).then_some("words"))}>{ say!(store, key) }</th> }) }</tr></thead>
                <tbody>{ for findings.classes.iter().enumerate().filter(|(_, class)| class.tokens > 0).map(row) }</tbody>
            </table>
            { section(say!(store, "induction.cuts"), html! { <p id="cuts" dir="auto">{ for findings.opening.iter().flatten().map(word) }</p> }) }
        </>
    }
}
