//! The counts and features behind a cell's transition and emission.

use yew::prelude::*;

use super::arithmetic::history;
use crate::classroom::{
    LatticeDiagram, Locale, Quantity, count, describe_feature, isolated, percent, precise,
    tag_name_or, terms,
};
use crate::hmm::ln;
use crate::tagger::{Cell, CountedModel, EmissionEvidence, Feature, Order, Ratio};
use crate::web::widgets::{folded_table, say, section};

const SHOWN_FEATURES: usize = 5;

pub fn view(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram { model, locale, .. } = diagram;
    let is_table = model.table().is_some();
    if is_table && diagram.lattice.order() == Order::Bigram {
        return section(
            say!(locale, "evidence.title"),
            html! { <p>{ say!(locale, "evidence.table") }</p> },
        );
    }
    let emission_title = say!(
        locale,
        "evidence.emission",
        diagram.word(cell.word),
        model.tag_name(cell.tag)
    );
    html! {
        <>
            { transition(diagram, cell) }
            if diagram.settings.quantity != Quantity::Backward && !is_table {
                { section(emission_title, emission_working(diagram, cell)) }
            }
        </>
    }
}

fn probability(p: f64) -> String {
    precise(ln(p), false)
}

/// The transition of the cell's largest term.
fn transition(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram {
        lattice,
        model,
        locale,
        ..
    } = diagram;
    let term = terms(lattice, diagram.settings.quantity, cell)[0];
    let here = Some(lattice.state_at(cell));
    let is_backward = diagram.settings.quantity == Quantity::Backward;
    let before = if is_backward {
        model.tag_name(cell.tag).to_owned()
    } else {
        history(diagram, &term)
    };
    let after = if is_backward {
        tag_name_or(model, term.other, "<E>")
    } else {
        model.tag_name(cell.tag)
    };
    let title = say!(locale, "evidence.transition", after, before);

    let Some(counts) = model.transition_counts() else {
        let key = if lattice.order() == Order::Unigram {
            "evidence.table-unigram"
        } else {
            "evidence.table-trigram"
        };
        return section(title, html! { <p>{ say!(locale, key) }</p> });
    };
    let ratio = if lattice.order() == Order::Unigram {
        counts.single(lattice.state_at(cell))
    } else if is_backward {
        counts.pair(
            here,
            term.other.map(|tag| {
                lattice.state_at(Cell {
                    word: cell.word + 1,
                    tag,
                })
            }),
        )
    } else if let Some(arrival) = lattice.pair_arrival(cell, term.other) {
        arrival.transition
    } else {
        counts.pair(lattice.state_before(cell.word, term.other), here)
    };
    let (counted, smoothing) = match lattice.order() {
        Order::Unigram => ("evidence.tag-count", "evidence.add-k"),
        Order::Trigram => ("evidence.followed", "evidence.by-bigram"),
        Order::Bigram if model.trained().is_some() => {
            ("evidence.followed", "evidence.by-frequency")
        }
        Order::Bigram => ("evidence.followed", "evidence.add-k"),
    };
    let counted = say!(
        locale,
        counted,
        after,
        count(ratio.count),
        count(ratio.total),
        before
    );
    section(title, ratio_working(locale, counted, smoothing, ratio))
}

/// Says what was counted, then how it was smoothed, and then works out the ratio.
fn ratio_working(locale: Locale, counted: Html, smoothing_key: &str, ratio: Ratio) -> Html {
    let seen = count(ratio.count);
    let total = count(ratio.total);
    let extra = count(ratio.extra);
    let fraction = if ratio.extra == 0.0 {
        format!("{seen} / {total}")
    } else {
        format!(
            "({seen} + {extra} × {}) / ({total} + {extra})",
            probability(ratio.share)
        )
    };
    html! {
        <>
            <p>
                { counted }
                if ratio.extra > 0.0 {
                    { " " }
                    { say!(locale, smoothing_key, extra) }
                }
            </p>
            { working(&fraction, &probability(ratio.probability())) }
        </>
    }
}

fn working(sum: &str, result: &str) -> Html {
    html! {
        <p class="working">
            { sum }
            { " =\u{a0}" }
            <b>{ result }</b>
        </p>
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
    let word = diagram.word(cell.word);
    let tag = diagram.model.tag_name(cell.tag);
    let seen = count(evidence.count);
    let word_total = count(evidence.word_total);
    let tag_total = count(evidence.tag_total);
    let extra = count(evidence.extra);
    let guess = probability(evidence.guess);
    let share = probability(evidence.tag_share());
    let fraction = format!("({seen} + {extra} × {guess}) / ({word_total} + {extra})");
    let blended = format!("P({tag} | {}) = {fraction} =\u{a0}{share}", isolated(word));
    let turned_round = format!("{share} × ({word_total} + 1) / ({tag_total} + {extra})");
    html! {
        <>
            if evidence.word_total > 0.0 {
                <p>{ say!(locale, "evidence.seen", word, word_total, seen, tag, guess, extra) }</p>
                <p class="working">{ blended }</p>
            } else {
                <p>{ say!(locale, "evidence.unseen", word, tag, guess) }</p>
            }
            <p>{ say!(locale, "evidence.bayes", tag, tag_total) }</p>
            { working(&turned_round, &probability(evidence.probability())) }
        </>
    }
}

fn features(diagram: &LatticeDiagram, cell: Cell, evidence: &EmissionEvidence) -> Html {
    let locale = diagram.locale;
    let tag = diagram.model.tag_name(cell.tag);
    let mut rows = Vec::new();
    let mut score = 0.0;
    for (feature, weight) in diagram.lattice.weighted_features(cell) {
        rows.push(feature_row(diagram, feature, weight));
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
        </>
    }
}

fn feature_row(diagram: &LatticeDiagram, feature: Feature, weight: f64) -> Html {
    let description = describe_feature(feature, diagram.model, diagram.locale);
    let class = if weight > 0.0 { "for" } else { "against" };
    html! {
        <tr>
            <td class="words">{ say(diagram.locale, &description) }</td>
            <td {class}>{ signed(weight) }</td>
        </tr>
    }
}

fn signed(weight: f64) -> String {
    format!("{weight:+.2}").replace('-', "−")
}
