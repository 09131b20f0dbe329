//! How a cell's value comes about, and the terms that it is the maximum or the sum of.

use yew::prelude::*;

use crate::classroom::{LatticeDiagram, Quantity, Term, form_name, isolated, tag_name_or, terms};
use crate::hmm::{IMPOSSIBLE, log_sum};
use crate::tagger::{Cell, Order, TagId};
use crate::web::widgets::{folded_table, section, tag_chip_or};

const SHOWN_TERMS: usize = 4;
/// Two products whose logarithms are closer than this are a tie.
const TIE: f64 = 1e-10;

/// A factor of a cell's value, as it is printed.
struct Factor {
    name: String,
    number: String,
}

impl Factor {
    fn new(diagram: &LatticeDiagram, name: &str, logp: f64) -> Self {
        Self {
            name: scaled_name(diagram, name),
            number: diagram.number(logp),
        }
    }

    /// A sum's largest terms are written out. Logarithms do not add up, so they are one number.
    fn sum(diagram: &LatticeDiagram, formula: &str, terms: &[Term]) -> Self {
        let name = scaled_name(diagram, formula);
        if diagram.settings.logarithms {
            return Self {
                name,
                number: diagram.number(log_sum(terms.iter().map(Term::product))),
            };
        }
        let largest = terms.iter().take(SHOWN_TERMS);
        let mut shown: Vec<String> = largest.map(|term| diagram.number(term.product())).collect();
        if terms.len() > SHOWN_TERMS {
            shown.push("…".into());
        }
        Self {
            name,
            number: format!("({})", shown.join(" + ")),
        }
    }
}

/// The name of a factor, such as `P(N | JJ)`, in the chosen scale.
fn scaled_name(diagram: &LatticeDiagram, name: &str) -> String {
    if diagram.settings.logarithms {
        format!("ln\u{a0}{name}")
    } else {
        name.to_owned()
    }
}

pub fn arithmetic(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram {
        lattice,
        settings,
        locale,
        ..
    } = diagram;
    let terms = terms(lattice, settings.quantity, cell);
    let is_at_boundary = terms[0].other.is_none();
    let body = match settings.quantity {
        Quantity::Posterior if lattice.log_likelihood() == IMPOSSIBLE => {
            html! { <p>{ say!(locale, "cell.no-posterior") }</p> }
        }
        Quantity::Backward if is_at_boundary && !lattice.has_end() => {
            html! { <p>{ say!(locale, "cell.no-end") }</p> }
        }
        _ => equation(diagram, cell, &terms),
    };
    html! {
        <>
            { section(say!(locale, "cell.title"), body) }
            if !is_at_boundary && settings.quantity != Quantity::Posterior {
                { term_table(diagram, cell, &terms) }
            }
        </>
    }
}

fn equation(diagram: &LatticeDiagram, cell: Cell, terms: &[Term]) -> Html {
    let logarithms = diagram.settings.logarithms;
    let mut names = Vec::new();
    let mut numbers = String::new();
    for (position, factor) in factors(diagram, cell, terms).iter().enumerate() {
        if position > 0 {
            let times = if logarithms { " + " } else { " × " };
            names.push(times.into());
            numbers.push_str(times);
        }
        names.push(html! { <span class="factor-name">{ &factor.name }</span> });
        numbers.push_str(&factor.number);
    }
    if diagram.settings.quantity == Quantity::Posterior {
        let over = if logarithms { " − " } else { " ÷ " };
        names.extend([
            over.into(),
            scaled_name(diagram, diagram.locale.word("cell.sentence")).into(),
        ]);
        numbers.extend([over, &diagram.number(diagram.lattice.log_likelihood())]);
    }
    html! {
        <div class="equation">
            <p>{ for names }</p>
            <p id="product">
                { numbers }
                { " =\u{a0}" }
                <b>{ diagram.number(diagram.value(cell)) }</b>
            </p>
        </div>
    }
}

fn factors(diagram: &LatticeDiagram, cell: Cell, terms: &[Term]) -> Vec<Factor> {
    let &LatticeDiagram {
        lattice, locale, ..
    } = diagram;
    let state = diagram.state_label(cell);
    let word = isolated(diagram.word(cell.word));
    let emission = Factor::new(
        diagram,
        &format!("P({word} | {state})"),
        lattice.emission(cell),
    );
    let largest = &terms[0];
    match diagram.settings.quantity {
        Quantity::Backward if largest.other.is_none() => {
            vec![Factor::new(
                diagram,
                &format!("P(<E> | {state})"),
                largest.transition,
            )]
        }
        Quantity::Backward => {
            let formula = text!(
                locale,
                "cell.backward-sum",
                state,
                diagram.word(cell.word + 1)
            );
            vec![Factor::sum(diagram, &formula, terms)]
        }
        Quantity::Posterior => vec![
            Factor::new(diagram, &format!("α({state})"), lattice.forward(cell)),
            Factor::new(diagram, &format!("β({state})"), lattice.backward(cell)),
        ],
        Quantity::Forward if cell.word > 0 => {
            vec![
                Factor::sum(diagram, &text!(locale, "cell.forward-sum", state), terms),
                emission,
            ]
        }
        quantity @ (Quantity::Viterbi | Quantity::Forward) => {
            let history = history(diagram, cell, largest);
            vec![
                Factor::new(
                    diagram,
                    &format!("{}({history})", quantity.symbol()),
                    largest.neighbour,
                ),
                Factor::new(
                    diagram,
                    &format!("P({state} | {history})"),
                    largest.transition,
                ),
                emission,
            ]
        }
    }
}

fn is_trigram(diagram: &LatticeDiagram) -> bool {
    diagram.lattice.order() == Order::Trigram
}

/// The states that a transition into a cell is conditioned on.
pub fn history(diagram: &LatticeDiagram, cell: Cell, term: &Term) -> String {
    let last = diagram.label_before(cell.word, term.other);
    if is_trigram(diagram) && term.other.is_some() {
        format!("{} {last}", tag_name_or(diagram.model, term.older, "<S>"))
    } else {
        last
    }
}

fn term_table(diagram: &LatticeDiagram, cell: Cell, terms: &[Term]) -> Html {
    let &LatticeDiagram { model, locale, .. } = diagram;
    let winner = diagram.backpointer(cell);
    let title = match (diagram.settings.quantity, winner) {
        (Quantity::Backward, _) => say!(locale, "cell.ways-on"),
        (Quantity::Forward | Quantity::Posterior, _) => say!(locale, "cell.ways-in"),
        (Quantity::Viterbi, Some(_)) if is_trigram(diagram) => {
            say!(locale, "cell.pairs", model.tag_name(cell.tag))
        }
        (Quantity::Viterbi, Some(winner)) => say!(locale, "cell.why", model.tag_name(winner)),
        (Quantity::Viterbi, None) => say!(locale, "cell.no-pointer"),
    };
    let heading = html! {
        <tr>
            for name in column_names(diagram, cell) {
                <th>{ name }</th>
            }
        </tr>
    };
    let rows = terms
        .iter()
        .map(|term| term_row(diagram, cell, term, winner))
        .collect();
    let is_tie = match terms {
        [first, second, ..] => winner.is_some() && (second.product() - first.product()).abs() < TIE,
        _ => false,
    };
    let body = html! {
        <>
            { folded_table(locale, heading, rows, SHOWN_TERMS) }
            if is_tie {
                <p class="note">{ say!(locale, "cell.tie") }</p>
            }
        </>
    };
    section(title, body)
}

fn column_names(diagram: &LatticeDiagram, cell: Cell) -> Vec<String> {
    let &LatticeDiagram {
        settings, locale, ..
    } = diagram;
    let tag = diagram.model.tag_name(cell.tag);
    let value = settings.quantity.symbol().to_owned();
    let product = text!(
        locale,
        if settings.logarithms {
            "cell.log-product"
        } else {
            "cell.product"
        }
    );
    if settings.quantity == Quantity::Backward {
        let to = locale.word("cell.to");
        vec![
            to.to_owned(),
            value,
            format!("P({to} | {tag})"),
            text!(locale, "cell.emission"),
            product,
        ]
    } else {
        let from = locale.word("cell.from");
        vec![
            from.to_owned(),
            value,
            format!("P({tag} | {from})"),
            product,
        ]
    }
}

/// The form of the state at a term's other end.
fn other_form(diagram: &LatticeDiagram, cell: Cell, term: &Term) -> Option<String> {
    let tag = term.other?;
    let word = if diagram.settings.quantity == Quantity::Backward {
        cell.word + 1
    } else {
        cell.word - 1
    };
    form_name(
        diagram.lattice.state(Cell { word, tag }).form,
        diagram.locale,
    )
}

fn term_row(diagram: &LatticeDiagram, cell: Cell, term: &Term, winner: Option<TagId>) -> Html {
    let wins = winner.is_some() && term.other == winner;
    html! {
        <tr class={classes!(wins.then_some("winner"))}>
            <th scope="row">
                if is_trigram(diagram) {
                    { tag_chip_or(diagram.model, term.older, "<S>") }
                    { " " }
                }
                { tag_chip_or(diagram.model, term.other, "") }
                if let Some(form) = other_form(diagram, cell, term) {
                    { " " }
                    <small class="form">{ form }</small>
                }
            </th>
            <td>{ diagram.number(term.neighbour) }</td>
            <td>{ diagram.number(term.transition) }</td>
            if diagram.settings.quantity == Quantity::Backward {
                <td>{ diagram.number(term.emission) }</td>
            }
            <td>
                { diagram.number(term.product()) }
            </td>
        </tr>
    }
}
