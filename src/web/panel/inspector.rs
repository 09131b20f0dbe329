//! One cell's arithmetic.

use crate::classroom::{Action, Cell, Picture, Quantity, Term, isolated, place_name, tag_names, terms};
use crate::hmm::{IMPOSSIBLE, log_sum};
use yew::prelude::*;

use super::{evidence, readings};
use crate::web::store::Store;
use crate::web::widgets::{button, folded_table, section, tag_chip};

const SHOWN_TERMS: usize = 4;

pub fn view(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let Picture { lattice, scene, .. } = picture;
    let names = tag_names(&lattice.tagger, cell.tag).map(|names| format!(" {}, {}", names.uzbek, names.english));
    let pin = lattice.pin(cell.word);
    let ruled_out_by = pin.filter(|&pin| pin != cell.tag);
    html! {
        <>
            <h2 aria-live="polite">
                <b><bdi>{ &lattice.words[cell.word] }</bdi></b>{ " → " }{ tag_chip(&lattice.tagger, Some(cell.tag), "") }<span class="names">{ names }</span>
            </h2>
            { button(store.language.word(if pin == Some(cell.tag) { "cell.unpin" } else { "cell.pin" }), store.send(Action::Pin(cell))) }
            if let Some(pin) = ruled_out_by { <p class="note">{ say!(store, "cell.ruled-out", lattice.tagger.tags()[pin]) }</p> }
            { super::summary::rule_note(store, lattice, cell.word) }
            { arithmetic(store, picture, cell) }
            if scene.quantity != Quantity::Posterior && ruled_out_by.is_none() { { evidence::view(store, picture, cell) } }
            { readings::view(store, picture, cell) }
        </>
    }
}

/// How the cell's value comes about, and the terms that it is the maximum or the sum of.
pub fn arithmetic(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let Picture { lattice, scene, .. } = picture;
    let terms = terms(lattice, scene.quantity, cell);
    let (tag, first) = (&lattice.tagger.tags()[cell.tag], terms[0]);
    let factor = |name: String, logp: f64| (store.factor(&name).replace(' ', "\u{a0}"), store.number(logp));
    let emission =
        factor(format!("P({} | {tag})", isolated(&lattice.words[cell.word])), lattice.emissions[cell.word][cell.tag]);
    let factors = match scene.quantity {
        Quantity::Backward if first.other.is_none() => vec![factor(format!("P(<E> | {tag})"), first.transition)],
        Quantity::Backward => {
            vec![sum(store, text!(store, "cell.backward-sum", tag, lattice.words[cell.word + 1]), &terms)]
        }
        Quantity::Posterior => vec![
            factor(format!("α({tag})"), lattice.sums.alpha[cell.word][cell.tag]),
            factor(format!("β({tag})"), lattice.sums.beta[cell.word][cell.tag]),
        ],
        Quantity::Forward if cell.word > 0 => vec![sum(store, text!(store, "cell.forward-sum", tag), &terms), emission],
        Quantity::Viterbi | Quantity::Forward => {
            let (history, value) =
                (history(picture, &first), if scene.quantity == Quantity::Forward { "α" } else { "V" });
            vec![
                factor(format!("{value}({history})"), first.neighbour),
                factor(format!("P({tag} | {history})"), first.transition),
                emission,
            ]
        }
    };
    let (names, numbers): (Vec<String>, Vec<String>) = factors.into_iter().unzip();
    let (mut names, mut numbers) = (names.join(store.times()), numbers.join(store.times()));
    if scene.quantity == Quantity::Posterior {
        let over = if scene.logarithms { " − " } else { " ÷ " };
        names.extend([over, &store.factor(store.language.word("cell.sentence"))]);
        numbers.extend([over, &store.number(lattice.sums.log_likelihood)]);
    }
    let is_undefined = scene.quantity == Quantity::Posterior && lattice.sums.log_likelihood == IMPOSSIBLE;
    let has_no_end =
        scene.quantity == Quantity::Backward && first.other.is_none() && lattice.tagger.chain().end.is_none();
    let equation = match () {
        () if is_undefined => html! { <p>{ say!(store, "cell.no-posterior") }</p> },
        () if has_no_end => html! { <p>{ say!(store, "cell.no-end") }</p> },
        () => {
            html! { <div class="equation"><p>{ names }</p><p id="product">{ numbers }{ " =\u{a0}" }<b>{ store.number(picture.value(cell)) }</b></p></div> }
        }
    };
    html! {
        <>
            { section(say!(store, "cell.title"), equation) }
            if first.other.is_some() && scene.quantity != Quantity::Posterior { { term_table(store, picture, cell, &terms) } }
        </>
    }
}

/// A sum as a factor: its formula, and its largest terms. Logarithms do not add up, so there it is one number.
fn sum(store: &Store, formula: String, terms: &[Term]) -> (String, String) {
    if store.scene.logarithms {
        return (store.factor(&formula), store.number(log_sum(terms.iter().map(Term::product))));
    }
    let mut shown: Vec<String> = terms.iter().take(SHOWN_TERMS).map(|term| store.number(term.product())).collect();
    shown.extend(terms.get(SHOWN_TERMS).map(|_| "…".into()));
    (formula, format!("({})", shown.join(" + ")))
}

/// The tags that a transition is conditioned on.
pub fn history(picture: &Picture, term: &Term) -> String {
    let name = |tag| place_name(&picture.lattice.tagger, tag, "<S>");
    if picture.lattice.pairs.is_some() && term.other.is_some() {
        format!("{} {}", name(term.older), name(term.other))
    } else {
        name(term.other).to_owned()
    }
}

fn term_table(store: &Store, picture: &Picture, cell: Cell, terms: &[Term]) -> Html {
    let Picture { lattice, scene, .. } = picture;
    let (tagger, tag) = (&lattice.tagger, &lattice.tagger.tags()[cell.tag]);
    let winner = lattice.viterbi.backpointer[cell.word][cell.tag].filter(|_| scene.quantity == Quantity::Viterbi);
    let (from, to) = (store.language.word("cell.from"), store.language.word("cell.to"));
    let (title, columns) = match (scene.quantity, winner) {
        (Quantity::Backward, _) => (
            say!(store, "cell.ways-on"),
            vec![to.to_owned(), "β".into(), format!("P({to} | {tag})"), text!(store, "cell.emission")],
        ),
        (Quantity::Viterbi, winner) => {
            let title = match winner {
                Some(_) if lattice.pairs.is_some() => say!(store, "cell.pairs", tag),
                Some(winner) => say!(store, "cell.why", tagger.tags()[winner]),
                None => say!(store, "cell.no-pointer"),
            };
            (title, vec![from.to_owned(), "V".into(), format!("P({tag} | {from})")])
        }
        _ => (say!(store, "cell.ways-in"), vec![from.to_owned(), "α".into(), format!("P({tag} | {from})")]),
    };
    let row = |term: &Term| {
        let factors = [term.neighbour, term.transition, term.emission].into_iter().take(columns.len() - 1);
        html! {
            <tr class={classes!((winner.is_some() && term.other == winner).then_some("winner"))}>
                <th scope="row">
                    if lattice.pairs.is_some() { { tag_chip(tagger, term.older, "<S>") }{ " " } }
                    { tag_chip(tagger, term.other, "") }
                </th>
                { for factors.chain([term.product()]).map(|logp| html! { <td>{ store.number(logp) }</td> }) }
            </tr>
        }
    };
    let result = text!(store, if scene.logarithms { "cell.log-product" } else { "cell.product" });
    let heading = html! { <tr>{ for columns.iter().chain([&result]).map(|name| html! { <th>{ name }</th> }) }</tr> };
    let is_tie =
        winner.is_some() && terms.get(1).is_some_and(|second| (second.product() - terms[0].product()).abs() < 1e-10);
    let table = folded_table(store, heading, terms.iter().map(row).collect(), SHOWN_TERMS);
    section(title, html! { <>{ table }if is_tie { <p class="note">{ say!(store, "cell.tie") }</p> }</> })
}
