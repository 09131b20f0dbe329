//! An algorithm one step at a time, beside its pseudocode.

use yew::prelude::*;

use super::arithmetic::arithmetic;
use super::ending;
use super::transport::Transport;
use crate::classroom::{
    Action, LatticeDiagram, Locale, Quantity, Step, Steps, Tool, tag_name_or, terms,
};
use crate::hmm::{IMPOSSIBLE, best_of};
use crate::tagger::Cell;
use crate::web::store::Store;
use crate::web::widgets::segments;

pub fn view(store: &Store, diagram: &LatticeDiagram, by_column: bool, at: usize) -> Html {
    let locale = diagram.locale;
    let steps = Steps::new(diagram.lattice, diagram.settings.quantity, by_column);
    let step = steps.get(at);
    let sizes = [
        ("step.by-cell", resized(diagram, step, false)),
        ("step.by-column", resized(diagram, step, true)),
    ];
    let on_size = store.dispatch.reform(Action::Tool);
    html! {
        <>
            <Transport {locale} {at} last={steps.last()} dispatch={store.dispatch.clone()} />
            <div class="row">
                { segments(locale, "step.size", &sizes, &diagram.settings.tool, on_size) }
                <small>{ say!(locale, "step.number", at, steps.last()) }</small>
            </div>
            <p id="narration" class="narration" aria-live="polite">{ narration(diagram, step) }</p>
            { pseudocode(diagram, step) }
            if let Step::Cell(cell) = step {
                { arithmetic(diagram, cell) }
            } else if step == Step::Termination {
                { ending::view(diagram) }
            }
        </>
    }
}

/// The buttons and the narration alone, for an embedded frame whose link was made while stepping.
pub fn step_controls(store: &Store) -> Option<Html> {
    let Tool::Step { by_column, at } = store.settings().tool else {
        return None;
    };
    let diagram = store.diagram()?;
    let steps = Steps::new(diagram.lattice, diagram.settings.quantity, by_column);
    Some(html! {
        <div class="step-controls">
            <Transport
                locale={store.locale}
                {at}
                last={steps.last()}
                dispatch={store.dispatch.clone()}
            />
            <p id="narration" aria-live="polite">{ narration(&diagram, steps.get(at)) }</p>
        </div>
    })
}

/// The stepper at the same place, with steps of the given size.
fn resized(diagram: &LatticeDiagram, step: Step, by_column: bool) -> Tool {
    Tool::Step {
        by_column,
        at: Steps::new(diagram.lattice, diagram.settings.quantity, by_column).number_of(step),
    }
}

fn pseudocode(diagram: &LatticeDiagram, step: Step) -> Html {
    let locale = diagram.locale;
    let filled_word = match step {
        Step::Cell(Cell { word, .. }) | Step::Column(word) => Some(word),
        _ => None,
    };
    let quantity = diagram.settings.quantity;
    let [initialisation, recursion, termination] = match quantity {
        Quantity::Viterbi if diagram.lattice.has_end() => {
            ["code.initialisation", "code.recursion", "code.termination"]
        }
        Quantity::Viterbi => [
            "code.initialisation",
            "code.recursion",
            "code.termination-without-end",
        ],
        Quantity::Forward => [
            "code.forward-initialisation",
            "code.forward-recursion",
            "code.forward-termination",
        ],
        Quantity::Backward => [
            "code.backward-initialisation",
            "code.backward-recursion",
            "code.backward-termination",
        ],
        Quantity::Posterior => {
            return html! {
                <ol class="code">
                    { phase(locale, "quantity.posterior", "code.posterior", true) }
                </ol>
            };
        }
    };
    let first_word = if quantity == Quantity::Backward {
        diagram.word_count() - 1
    } else {
        0
    };
    let is_initialising = filled_word == Some(first_word);
    let is_recursing = filled_word.is_some() && !is_initialising;
    let is_tracing_back = matches!(step, Step::Backtrace(_));
    html! {
        <ol class="code">
            { phase(locale, "code.initialisation-title", initialisation, is_initialising) }
            { phase(locale, "code.recursion-title", recursion, is_recursing) }
            { phase(locale, "code.termination-title", termination, step == Step::Termination) }
            if quantity == Quantity::Viterbi {
                { phase(locale, "code.backtrace-title", "code.backtrace", is_tracing_back) }
            }
        </ol>
    }
}

fn phase(locale: Locale, title: &str, code: &str, is_current: bool) -> Html {
    html! {
        <li aria-current={is_current.then_some("step")}>
            <b>{ say!(locale, title) }</b>
            <code>{ text!(locale, code).replace("; ", "\n") }</code>
        </li>
    }
}

fn narration(diagram: &LatticeDiagram, step: Step) -> Html {
    let locale = diagram.locale;
    match step {
        Step::Ready => say!(locale, "step.ready"),
        Step::Cell(cell) => narrate_cell(diagram, cell),
        Step::Column(word) => narrate_column(diagram, word),
        Step::Termination if diagram.settings.quantity != Quantity::Viterbi => {
            say!(locale, "step.total", diagram.number(diagram.result()))
        }
        Step::Termination => match diagram.lattice.best_logp() {
            Some(logp) => say!(
                locale,
                "step.termination",
                best_tag(diagram, diagram.word_count() - 1),
                diagram.number(logp)
            ),
            None => say!(locale, "step.no-path"),
        },
        Step::Backtrace(0) => say!(locale, "step.done", diagram.word(0), best_tag(diagram, 0)),
        Step::Backtrace(word) => {
            let before = best_tag(diagram, word - 1);
            say!(
                locale,
                "step.backtrace",
                diagram.word(word),
                best_tag(diagram, word),
                before
            )
        }
    }
}

fn narrate_cell(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram {
        lattice,
        model,
        locale,
        ..
    } = diagram;
    let value = diagram.value(cell);
    let key = match diagram.settings.quantity {
        Quantity::Backward if cell.word + 1 == diagram.word_count() => "step.last-cell",
        Quantity::Backward => "step.backward-cell",
        Quantity::Posterior => "step.posterior-cell",
        _ if lattice.emission(cell) == IMPOSSIBLE => "step.not-emitted",
        _ if value == IMPOSSIBLE => "step.not-reached",
        _ if cell.word == 0 => "step.first-cell",
        Quantity::Forward => "step.forward-cell",
        Quantity::Viterbi => "step.cell",
    };
    let word = diagram.word(cell.word);
    let winner = tag_name_or(model, terms(lattice, Quantity::Viterbi, cell)[0].other, "");
    say!(
        locale,
        key,
        word,
        model.tag_name(cell.tag),
        diagram.number(value),
        winner
    )
}

fn narrate_column(diagram: &LatticeDiagram, word: usize) -> Html {
    let &LatticeDiagram {
        lattice,
        model,
        locale,
        ..
    } = diagram;
    let Some((best, logp)) = best_of(lattice.cells(word), |&cell| diagram.value(cell)) else {
        return say!(locale, "step.dead-column", diagram.word(word));
    };
    let key = if diagram.settings.quantity != Quantity::Viterbi {
        "step.summed-column"
    } else if word == 0 {
        "step.first-column"
    } else {
        "step.column"
    };
    say!(
        locale,
        key,
        diagram.word(word),
        model.tag_name(best.tag),
        diagram.number(logp)
    )
}

fn best_tag<'a>(diagram: &LatticeDiagram<'a>, word: usize) -> &'a str {
    diagram.model.tag_name(diagram.lattice.best_tags()[word])
}
