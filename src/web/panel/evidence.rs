//! The counts and clues behind a cell's transition and emission.

use crate::classroom::{Cell, Picture, Quantity, count, describe_clue, isolated, percent, place_name, precise, terms};
use crate::hmm::ln;
use crate::tagger::{EmissionEvidence, Order, Ratio};
use yew::prelude::*;

use super::inspector::history;
use crate::web::store::Store;
use crate::web::widgets::{folded_table, section};

const SHOWN_CLUES: usize = 5;

pub fn view(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let lattice = picture.lattice;
    if lattice.tagger.table().is_some() && lattice.tagger.order() == Order::Bigram {
        return section(say!(store, "evidence.title"), html! { <p>{ say!(store, "evidence.table") }</p> });
    }
    let shows_emission = picture.scene.quantity != Quantity::Backward && lattice.tagger.table().is_none();
    html! {
        <>
            { transition(store, picture, cell) }
            if shows_emission { { emission(store, picture, cell) } }
        </>
    }
}

fn p(probability: f64) -> String {
    precise(ln(probability), false)
}

/// The transition of the cell's largest term.
fn transition(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let tagger = &picture.lattice.tagger;
    let term = terms(picture.lattice, picture.scene.quantity, cell)[0];
    let is_backward = picture.scene.quantity == Quantity::Backward;
    let (from, to) = if is_backward { (Some(cell.tag), term.other) } else { (term.other, Some(cell.tag)) };
    let before = if is_backward { tagger.tags()[cell.tag].clone() } else { history(picture, &term) };
    let (after, boundary) = (place_name(tagger, to, "<E>"), tagger.tags().len());
    let body = match (tagger.transitions(), tagger.order()) {
        (None, Order::Unigram) => html! { <p>{ say!(store, "evidence.table-unigram") }</p> },
        (None, _) => html! { <p>{ say!(store, "evidence.table-trigram") }</p> },
        (Some(counts), Order::Unigram) => {
            ratio(store, "evidence.tag-count", [after, ""], counts.single(cell.tag), "evidence.add-k")
        }
        (Some(_), Order::Trigram) => {
            let triple = tagger.triple(term.older.unwrap_or(boundary), from.unwrap_or(boundary), cell.tag);
            ratio(store, "evidence.followed", [after, &before], triple, "evidence.by-bigram")
        }
        (Some(counts), Order::Bigram) => {
            let smoothing = if tagger.model().is_some() { "evidence.by-frequency" } else { "evidence.add-k" };
            ratio(store, "evidence.followed", [after, &before], counts.pair(from, to), smoothing)
        }
    };
    section(say!(store, "evidence.transition", after, before), body)
}

/// Says what was counted, then how it was smoothed, then the sum.
fn ratio(store: &Store, counted: &str, names: [&str; 2], ratio: Ratio, smoothing: &str) -> Html {
    let (seen, total, extra) = (count(ratio.count), count(ratio.total), count(ratio.extra));
    let fraction = if ratio.extra == 0.0 {
        format!("{seen} / {total}")
    } else {
        format!("({seen} + {extra} × {}) / ({total} + {extra})", p(ratio.share))
    };
    html! {
        <>
            <p>
                { say!(store, counted, names[0], seen, total, names[1]) }
                if ratio.extra > 0.0 { { " " }{ say!(store, smoothing, extra) } }
            </p>
            <p class="working">{ fraction }{ " =\u{a0}" }<b>{ p(ratio.probability()) }</b></p>
        </>
    }
}

fn emission(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let (word, tag) = (&picture.lattice.words[cell.word], &picture.lattice.tagger.tags()[cell.tag]);
    section(say!(store, "evidence.emission", word, tag), emission_working(store, picture, cell))
}

pub fn emission_working(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let lattice = picture.lattice;
    let (word, tag) = (&lattice.words[cell.word], &lattice.tagger.tags()[cell.tag]);
    match (lattice.tagger.counted(), lattice.emission_evidence(cell.word).get(cell.tag)) {
        (Some(counted), _) => {
            let factors = counted.factors(word, cell.tag);
            let product = factors.iter().map(|(_, ratio)| p(ratio.probability())).collect::<Vec<_>>().join(" × ");
            html! {
                <>
                    { for factors.iter().map(|(part, counts)| ratio(store, "evidence.emitted", [part, tag], *counts, "evidence.add-k")) }
                    if factors.len() > 1 { <p class="working">{ product }{ " =\u{a0}" }<b>{ precise(lattice.emissions[cell.word][cell.tag], false) }</b></p> }
                </>
            }
        }
        (None, Some(evidence)) => {
            html! { <>{ blend(store, word, tag, evidence) }{ clues(store, picture, cell, evidence) }</> }
        }
        (None, None) => Html::default(),
    }
}

fn blend(store: &Store, word: &str, tag: &str, evidence: &EmissionEvidence) -> Html {
    let (seen, in_all, extra) = (count(evidence.count), count(evidence.word_total), count(evidence.extra));
    let (guess, share) = (p(evidence.guess), p(evidence.tag_share()));
    html! {
        <>
            if evidence.word_total > 0.0 {
                <p>{ say!(store, "evidence.seen", word, in_all, seen, tag, guess, extra) }</p>
                <p class="working">{ format!("P({tag} | {}) = ({seen} + {extra} × {guess}) / ({in_all} + {extra}) =\u{a0}{share}", isolated(word)) }</p>
            } else {
                <p>{ say!(store, "evidence.unseen", word, tag, guess) }</p>
            }
            <p>{ say!(store, "evidence.bayes", tag, count(evidence.tag_total)) }</p>
            <p class="working">{ format!("{share} × ({in_all} + 1) / ({} + {extra}) =\u{a0}", count(evidence.tag_total)) }<b>{ p(evidence.probability()) }</b></p>
        </>
    }
}

fn clues(store: &Store, picture: &Picture, cell: Cell, evidence: &EmissionEvidence) -> Html {
    let Picture { lattice, language, .. } = picture;
    let (clues, tag) = (lattice.weighted_clues(cell.word, cell.tag), &lattice.tagger.tags()[cell.tag]);
    let signed = |weight: f64| format!("{weight:+.2}").replace('-', "−");
    let row = |&(clue, weight): &(_, f64)| {
        let description = store.say(&describe_clue(clue, &lattice.tagger, *language));
        html! { <tr><td class="words">{ description }</td><td class={if weight > 0.0 { "for" } else { "against" }}>{ signed(weight) }</td></tr> }
    };
    let heading = html! { <tr><th class="words">{ say!(store, "evidence.clue", tag) }</th><th>{ say!(store, "evidence.weight") }</th></tr> };
    let score = clues.iter().fold(0.0, |sum, (_, weight)| sum + weight);
    html! {
        <>
            { folded_table(store, heading, clues.iter().map(row).collect(), SHOWN_CLUES) }
            <p class="note">{ say!(store, "evidence.score", signed(score), tag, percent(evidence.guess)) }</p>
        </>
    }
}
