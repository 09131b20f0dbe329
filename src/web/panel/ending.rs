//! The last step of a calculation, which gives the result for the whole sentence.

use yew::prelude::*;

use crate::classroom::{LatticeDiagram, Quantity, Term, final_terms};
use crate::web::widgets::{folded_table, section, tag_chip_or};

const SHOWN_TERMS: usize = 4;

pub fn view(diagram: &LatticeDiagram) -> Html {
    let locale = diagram.locale;
    let quantity = diagram.settings.quantity;
    let about = match quantity {
        Quantity::Backward => "ending.backward",
        _ if !diagram.lattice.has_end() => "ending.no-end",
        Quantity::Viterbi => "ending.viterbi",
        Quantity::Forward | Quantity::Posterior => "ending.forward",
    };
    let factor = if quantity == Quantity::Backward {
        "P(j | <S>) × P(w | j)"
    } else {
        "P(<E> | j)"
    };
    let symbol = if quantity == Quantity::Posterior {
        Quantity::Forward
    } else {
        quantity
    }
    .symbol();
    let product = if diagram.settings.logarithms {
        "cell.log-product"
    } else {
        "cell.product"
    };
    let heading = html! {
        <tr>
            for name in ["j", symbol, factor, locale.word(product)] {
                <th>{ name }</th>
            }
        </tr>
    };
    let mut rows = Vec::new();
    for (rank, term) in final_terms(diagram.lattice, quantity).iter().enumerate() {
        rows.push(row(
            diagram,
            term,
            rank == 0 && quantity == Quantity::Viterbi,
        ));
    }
    let body = html! {
        <>
            <p>{ say!(locale, about, diagram.number(diagram.result())) }</p>
            { folded_table(locale, heading, rows, SHOWN_TERMS) }
        </>
    };
    section(say!(locale, "ending.title"), body)
}

fn row(diagram: &LatticeDiagram, term: &Term, wins: bool) -> Html {
    html! {
        <tr class={classes!(wins.then_some("winner"))}>
            <th scope="row">{ tag_chip_or(diagram.model, term.other, "") }</th>
            for logp in [term.neighbour, term.transition + term.emission, term.product()] {
                <td>{ diagram.number(logp) }</td>
            }
        </tr>
    }
}
