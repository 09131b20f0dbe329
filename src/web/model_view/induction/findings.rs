//! A run as it stands: its curve, its classes and its cuts.

use yew::prelude::*;

use super::run::SamplerRun;
use crate::classroom::{Locale, likelihood_curve, numbered_hue, short};
use crate::induce::{InducedClass, InducedWord};
use crate::web::widgets::{chip, mount, section};

pub fn view(locale: Locale, run: &SamplerRun) -> Html {
    let Some(findings) = run.findings() else {
        return html! { <p role="status">{ say!(locale, "induction.preparing") }</p> };
    };
    let temperature = format!("{:.2}", findings.temperature);
    let logp = short(findings.log_probability, true);
    let progress = say!(
        locale,
        "induction.progress",
        findings.sweeps_done,
        run.sweeps(),
        temperature,
        logp
    );
    let classes = findings
        .classes
        .iter()
        .enumerate()
        .filter(|(_, class)| class.tokens > 0);
    let cuts = html! { <p id="cuts" dir="auto">{ for findings.opening.iter().map(cut_word) }</p> };
    html! {
        <>
            <figure>
                <figcaption id="progress">{ progress }</figcaption>
                <div role="img" aria-label={text!(locale, "induction.curve")}>
                    { mount(likelihood_curve(run.curve(), run.sweeps_per_step())) }
                </div>
            </figure>
            <table id="classes" class="figures">
                <thead>
                    <tr>
                        <th>{ say!(locale, "induction.class") }</th>
                        <th>{ say!(locale, "induction.tokens") }</th>
                        <th class="words">{ say!(locale, "induction.stems") }</th>
                        <th class="words">{ say!(locale, "induction.suffixes") }</th>
                    </tr>
                </thead>
                <tbody>{ for classes.map(|(number, class)| class_row(number, class)) }</tbody>
            </table>
            { section(say!(locale, "induction.cuts"), cuts) }
        </>
    }
}

fn class_row(number: usize, class: &InducedClass) -> Html {
    html! {
        <tr>
            <th scope="row">{ chip(&class.name, &numbered_hue(number)) }</th>
            <td>{ class.tokens }</td>
            <td class="words">{ for class.stems.iter().map(|stem| part("", stem)) }</td>
            <td class="words">{ for class.suffixes.iter().map(|suffix| part("-", suffix)) }</td>
        </tr>
    }
}

fn part(mark: &str, letters: &str) -> Html {
    let text = if letters.is_empty() {
        "∅".to_owned()
    } else {
        format!("{mark}{letters}")
    };
    html! {
        <>
            <bdi>{ text }</bdi>
            { " " }
        </>
    }
}

fn cut_word(word: &InducedWord) -> Html {
    let number = word.class;
    html! {
        <>
            <span class={numbered_hue(number)}>
                <bdi>
                    <b>{ &word.stem }</b>
                    if !word.suffix.is_empty() {
                        { "·" }
                        { &word.suffix }
                    }
                </bdi>
                <sub>{ number + 1 }</sub>
            </span>
            { " " }
        </>
    }
}
