//! All that there is to say about the selected cell.

use yew::prelude::*;

use super::arithmetic::arithmetic;
use super::{analyses, evidence};
use crate::classroom::{
    Action, LatticeDiagram, Quantity, describe_memory, describe_state, tag_names,
};
use crate::tagger::{Cell, Memory};
use crate::web::rules::rule_note;
use crate::web::store::Store;
use crate::web::widgets::{button, tag_chip};

pub fn view(store: &Store, diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram {
        lattice,
        model,
        locale,
        ..
    } = diagram;
    let names =
        tag_names(model, cell.tag).map(|names| format!(" {}, {}", names.uzbek, names.english));
    let pin = lattice.pin(cell.word);
    let pin_label = if pin == Some(cell.tag) {
        "cell.unpin"
    } else {
        "cell.pin"
    };
    let ruled_out_by = pin.filter(|&pin| pin != cell.tag);
    let shows_evidence = diagram.settings.quantity != Quantity::Posterior && ruled_out_by.is_none();
    html! {
        <>
            <h2 aria-live="polite">
                <b>
                    <bdi>{ diagram.word(cell.word) }</bdi>
                </b>
                { " → " }
                { tag_chip(model, cell.tag) }
                <span class="names">{ names.unwrap_or_default() }</span>
            </h2>
            if lattice.has_fine_states() {
                <p id="state">{ state(diagram, cell) }</p>
            }
            { button(locale.word(pin_label), store.send(Action::Pin(cell))) }
            if let Some(pin) = ruled_out_by {
                <p class="note">{ say!(locale, "cell.ruled-out", model.tag_name(pin)) }</p>
            }
            { rule_note(locale, lattice, cell.word) }
            { arithmetic(diagram, cell) }
            if shows_evidence {
                { evidence::view(diagram, cell) }
            }
            { analyses::view(diagram, cell) }
        </>
    }
}

/// The state's name in plain words, and what it remembers.
fn state(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let locale = diagram.locale;
    let name = describe_state(diagram.model, diagram.lattice.state(cell), locale);
    match diagram.lattice.memory(cell.word) {
        None | Some(Memory::Nothing) => say!(locale, "cell.state", name),
        Some(memory) => say!(
            locale,
            "cell.state-with-memory",
            name,
            describe_memory(memory, locale)
        ),
    }
}
