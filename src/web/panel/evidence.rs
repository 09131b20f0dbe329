//! Where a cell's numbers come from: its transition, and the counts and features of its emission.

use yew::prelude::*;

use super::transition;
use super::working::{probability, ratio_working, working};
use crate::classroom::{
    LatticeDiagram, Quantity, count, describe_feature, isolated, percent, precise,
};
use crate::tagger::{Cell, CountedModel, EmissionEvidence, Order};
use crate::web::widgets::{folded_table, say, section};

const SHOWN_FEATURES: usize = 5;

pub fn view(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram { model, locale, .. } = diagram;
    let is_table = model.table().is_some();
    if is_table && matches!(diagram.lattice.order(), Order::Bigram | Order::Plain) {
        return section(
            say!(locale, "evidence.title"),
            html! { <p>{ say!(locale, "evidence.table") }</p> },
        );
    }
    let emission_title = say!(
        locale,
        "evidence.emission",
        diagram.word(cell.word),
        diagram.state_label(cell)
    );
    html! {
        <>
            { transition::view(diagram, cell) }
            if diagram.settings.quantity != Quantity::Backward && !is_table {
                { section(emission_title, emission_working(diagram, cell)) }
            }
        </>
    }
}

pub fn emission_working(diagram: &LatticeDiagram, cell: Cell) -> Html {
    if let Some(counted) = diagram.model.counted() {
        return counted_emission(diagram, cell, counted);
    }
    match diagram.lattice.emission_evidence(cell) {
        Some(evidence) => {
            html! { <>{ blend(diagram, cell, &evidence) }{ features(diagram, cell, &evidence) }</> }
        }
        None => Html::default(),
    }
}

/// A counted model multiplies a ratio for each part of the word.
fn counted_emission(diagram: &LatticeDiagram, cell: Cell, counted: &CountedModel) -> Html {
    let locale = diagram.locale;
    let tag = diagram.model.tag_name(cell.tag);
    let mut workings = Vec::new();
    let mut numbers = Vec::new();
    for (part, ratio) in counted.factors(diagram.word(cell.word), cell.tag) {
        let emitted = say!(
            locale,
            "evidence.emitted",
            part,
            count(ratio.count),
            count(ratio.total),
            tag
        );
        workings.push(ratio_working(locale, emitted, "evidence.add-k", ratio));
        numbers.push(probability(ratio.probability()));
    }
    if numbers.len() > 1 {
        workings.push(working(
            &numbers.join(" × "),
            &precise(diagram.lattice.emission(cell), false),
        ));
    }
    workings.into_iter().collect()
}

/// A trained model blends the word's counts with its guess, and turns that round by Bayes' rule.
fn blend(diagram: &LatticeDiagram, cell: Cell, evidence: &EmissionEvidence) -> Html {
    let locale = diagram.locale;
    let read_as = diagram
        .lattice
        .meant_word(cell)
        .and_then(|word| word.read_as());
    let word = read_as.unwrap_or(diagram.word(cell.word));
    let tag = diagram.model.tag_name(cell.tag);
    let seen = count(evidence.count);
    let word_total = count(evidence.word_total);
    let tag_total = count(evidence.tag_total);
    let extra = count(evidence.extra);
    let guess = probability(evidence.prior());
    let share = probability(evidence.tag_share());
    let fraction = format!("({seen} + {extra} × {guess}) / ({word_total} + {extra})");
    let blended = format!("P({tag} | {}) = {fraction} =\u{a0}{share}", isolated(word));
    let sightings = count(evidence.sightings());
    let mut turned_round = format!("{share} × ({sightings} + 1) / ({tag_total} + {extra})");
    if let Some(spelling) = evidence.spelling {
        turned_round = format!("{} × {turned_round}", probability(spelling.share));
    }
    html! {
        <>
            { spellings(diagram, cell, evidence, word) }
            if evidence.word_total > 0.0 {
                <p>{ say!(locale, "evidence.seen", word, word_total, seen, tag, guess, extra) }</p>
                <p class="working">{ blended }</p>
            } else {
                <p>{ say!(locale, "evidence.unseen", word, tag, guess) }</p>
            }
            <p>{ say!(locale, "evidence.bayes", tag, tag_total) }</p>
            { working(&turned_round, &probability(evidence.given_tag())) }
            { among_its_form(diagram, cell, evidence) }
        </>
    }
}

/// Which word the written one is taken for, and what else it could stand for.
fn spellings(
    diagram: &LatticeDiagram,
    cell: Cell,
    evidence: &EmissionEvidence,
    meant: &str,
) -> Html {
    let locale = diagram.locale;
    let written = diagram.word(cell.word);
    if evidence.spelling.is_none() && meant == written {
        return Html::default();
    }
    let mut shares = Vec::new();
    for other in &diagram.lattice.observations()[cell.word].meant_words {
        let word = other.word.read_as().unwrap_or(written);
        shares.push(format!("{word} {}", probability(other.share)));
    }
    let sentence = if shares.is_empty() {
        say!(locale, "evidence.read-as", written, meant)
    } else {
        say!(
            locale,
            "evidence.spellings",
            written,
            shares.join(", "),
            meant,
            count(evidence.sightings())
        )
    };
    html! { <p id="read-as">{ sentence }</p> }
}

/// From P(word | tag) to P(word | state), where a tag has several states.
fn among_its_form(diagram: &LatticeDiagram, cell: Cell, evidence: &EmissionEvidence) -> Html {
    let Some(share) = evidence.form_share.filter(|share| share.share < 1.0) else {
        return Html::default();
    };
    let share = probability(share.probability());
    let tag = diagram.model.tag_name(cell.tag);
    let state = diagram.state_label(cell);
    let quotient = format!("{} / {share}", probability(evidence.given_tag()));
    html! {
        <>
            <p>{ say!(diagram.locale, "evidence.form-share", state, share, tag) }</p>
            { working(&quotient, &probability(evidence.probability())) }
        </>
    }
}

/// How the grammar's fair shares change the guess.
fn fair_share(diagram: &LatticeDiagram, cell: Cell, evidence: &EmissionEvidence) -> Html {
    if evidence.set_aside == 0.0 {
        return Html::default();
    }
    let key = if evidence.fair_share > 0.0 {
        "evidence.licensed"
    } else {
        "evidence.not-licensed"
    };
    let set_aside = probability(evidence.set_aside);
    let own = probability(evidence.fair_share);
    let tag = diagram.model.tag_name(cell.tag);
    let sum = format!(
        "(1 − {set_aside}) × {} + {own}",
        probability(evidence.guess)
    );
    html! {
        <>
            <p class="note">{ say!(diagram.locale, key, set_aside, tag) }</p>
            { working(&sum, &probability(evidence.prior())) }
        </>
    }
}

fn features(diagram: &LatticeDiagram, cell: Cell, evidence: &EmissionEvidence) -> Html {
    let locale = diagram.locale;
    let tag = diagram.model.tag_name(cell.tag);
    let mut rows = Vec::new();
    let mut score = -evidence.penalty;
    if evidence.penalty > 0.0 {
        rows.push(weight_row(
            say!(locale, "evidence.ruled-out"),
            -evidence.penalty,
        ));
    }
    for (feature, weight) in diagram.lattice.weighted_features(cell) {
        let description = describe_feature(feature, diagram.model, locale);
        rows.push(weight_row(say(locale, &description), weight));
        score += weight;
    }
    let heading = html! {
        <tr>
            <th class="words">{ say!(locale, "evidence.clue", tag) }</th>
            <th>{ say!(locale, "evidence.weight") }</th>
        </tr>
    };
    html! {
        <>
            { folded_table(locale, heading, rows, SHOWN_FEATURES) }
            <p class="note">
                { say!(locale, "evidence.score", signed(score), tag, percent(evidence.guess)) }
            </p>
            { fair_share(diagram, cell, evidence) }
        </>
    }
}

fn weight_row(description: Html, weight: f64) -> Html {
    let class = if weight > 0.0 { "for" } else { "against" };
    html! {
        <tr>
            <td class="words">{ description }</td>
            <td {class}>{ signed(weight) }</td>
        </tr>
    }
}

fn signed(weight: f64) -> String {
    let rounded = (weight * 100.0).round() / 100.0 + 0.0;
    format!("{rounded:+.2}").replace('-', "−")
}
