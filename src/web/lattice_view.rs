//! The text box, the toolbar, the lattice and the panel beside it.

use yew::prelude::*;

use super::board::Board;
use super::export::{SaveAs, save_file};
use super::fields::TextArea;
use super::panel;
use super::spoken::Spoken;
use super::store::{Store, memoised};
use super::tour;
use super::widgets::{button, say, segments};
use crate::classroom::{
    Action, Calculation, CurrentSentence, LatticeDiagram, Message, Quantity, View,
    describe_dead_end, isolated, short, translation,
};
use crate::tagger::Lattice;

/// With whether each shows logarithms.
const SCALES: [(&str, bool); 2] = [("scale.p", false), ("scale.ln-p", true)];

/// `surroundings` is the state for all but the text box and the lattice. It lags while typing.
pub fn view(store: &Store, surroundings: &Store, gloss: Html) -> Html {
    html! {
        <div class="lattice-view">
            if store.page.view() == View::Lattice {
                { memoised(surroundings, tour::view) }
            }
            { text_box(store) }
            { gloss }
            { memoised(surroundings, toolbar) }
            <div class="workbench">{ board(store) }{ memoised(surroundings, panel::view) }</div>
        </div>
    }
}

/// The sentence, its lattice and any steps through it, with a way to the whole page.
pub fn embedded(store: &Store) -> Html {
    let whole_page = format!("./{}", store.page.fragment().unwrap_or_default());
    html! {
        <div class="live">
            <h1 class="unseen-by-eye">{ "Panjara" }</h1>
            { text_box(store) }
            { board(store) }
            { panel::step_controls(store) }
            <a class="link" href={whole_page} target="_blank">
                { say!(store.locale, "lattice.open-whole") }
            </a>
        </div>
    }
}

pub fn text_box(store: &Store) -> Html {
    let locale = store.locale;
    let text = store.settings().text.clone();
    let rows = text.split('\n').take(3).count();
    let on_change = store
        .dispatch
        .reform(|(text, caret)| Action::Type { text, caret });
    let note = match store.sentence() {
        Ok(CurrentSentence {
            number,
            sentence_count: count @ 2..,
            ..
        }) => Some(say!(locale, "lattice.sentence-number", number, count)),
        _ => {
            translation(&text, locale).map(|english| html! { <i id="translation">{ english }</i> })
        }
    };
    html! {
        <div class="text-box">
            <TextArea
                id="sentence"
                label={text!(locale, "lattice.text")}
                placeholder={text!(locale, "lattice.placeholder")}
                {rows}
                {text}
                edition={store.edition()}
                {on_change}
            />
            if let Some(note) = note {
                <small>{ note }</small>
            }
        </div>
    }
}

/// The lattice with any warnings above it, or the reason why there is none.
pub fn board(store: &Store) -> Html {
    let warnings = store.lattice().map(warnings).unwrap_or_default();
    let content = match store.sentence() {
        Ok(sentence) => {
            html! {
                <>
                    <Board store={store.clone()} sentence={sentence.clone()} />
                    { store.diagram().as_ref().map(formula) }
                    <Spoken store={store.clone()} />
                </>
            }
        }
        Err(reason) => {
            html! {
                <div class="invitation" role="status">
                    <p>{ say(store.locale, reason) }</p>
                    { examples(store) }
                </div>
            }
        }
    };
    html! {
        <div class="card board-card">
            <div role="status">
                for warning in &warnings {
                    <p class="warning">{ say(store.locale, warning) }</p>
                }
            </div>
            { content }
        </div>
    }
}

/// The arithmetic of the cell that the reader is at, or else of the whole sentence.
fn formula(diagram: &LatticeDiagram) -> Html {
    let settings = diagram.settings;
    let mut calculation = Calculation::current(diagram);
    if diagram.is_finished() && !settings.tool.chooses_path() {
        calculation.get_or_insert_with(|| Calculation::of_sentence(diagram));
    }
    let Some(calculation) = calculation else {
        return html! { <p id="formula" /> };
    };
    let name = match calculation.cell {
        Some(cell) => format!(
            "{}({}, {})",
            settings.quantity.symbol(),
            isolated(diagram.word(cell.word)),
            diagram.model.tag_name(cell.tag)
        ),
        None if settings.quantity == Quantity::Viterbi => {
            text!(diagram.locale, "summary.best-path")
        }
        None => text!(diagram.locale, "cell.sentence"),
    };
    let working = calculation.formula(diagram);
    let result = short(calculation.value, settings.logarithms);
    html! {
        <p id="formula">
            <span>{ name }</span>
            if working != result {
                { format!(" = {working}") }
            }
            { " =\u{a0}" }
            <b>{ result }</b>
        </p>
    }
}

fn warnings(lattice: &Lattice) -> Vec<Message> {
    let mut warnings = Vec::new();
    if let Some(dead_end) = lattice.dead_end() {
        warnings.push(describe_dead_end(&dead_end));
    }
    if let Some(word) = lattice
        .words()
        .iter()
        .find(|word| lattice.model().is_foreign(word))
    {
        warnings.push(Message::new("lattice.foreign", &[word]));
    }
    warnings
}

fn toolbar(store: &Store) -> Html {
    let locale = store.locale;
    let settings = store.settings();
    let quantities = Quantity::ALL.map(|quantity| (quantity.key(), quantity));
    let on_quantity = store.dispatch.reform(Action::Quantity);
    let on_scale = store.dispatch.reform(Action::Logarithms);
    html! {
        <div class="toolbar">
            { segments(locale, "quantity.label", &quantities, &settings.quantity, on_quantity) }
            { segments(locale, "scale.label", &SCALES, &settings.logarithms, on_scale) }
            { gloss_switch(store) }
            <div class="segments save" role="group" aria-label={text!(locale, "lattice.save")}>
                <span aria-hidden="true">{ "↓" }</span>
                { save_button(store, "SVG", SaveAs::Svg) }
                { save_button(store, "PNG", SaveAs::Png) }
                { save_button(store, "LaTeX", SaveAs::Latex) }
            </div>
            if !settings.pins.is_empty() {
                { button(locale.word("lattice.unpin-all"), store.send(Action::UnpinAll)) }
            }
            { examples(store) }
        </div>
    }
}

/// Only a model that cuts words can gloss them.
fn gloss_switch(store: &Store) -> Html {
    let is_on = store.settings().show_glosses;
    if store.page.view() != View::Lattice || (store.model().trained().is_none() && !is_on) {
        return Html::default();
    }
    let toggle = store.send(Action::ShowGlosses(!is_on));
    segments(
        store.locale,
        "gloss.title",
        &[("gloss.switch", true)],
        &is_on,
        toggle,
    )
}

fn save_button(store: &Store, name: &str, format: SaveAs) -> Html {
    html! {
        <button
            type="button"
            disabled={store.sentence().is_err()}
            title={text!(store.locale, "lattice.save-as", name)}
            onclick={save_file(store, format)}
        >
            { name }
        </button>
    }
}

fn examples(store: &Store) -> Html {
    let settings = store.settings();
    let mut others = settings.model.examples().to_vec();
    others.retain(|&example| example != settings.text);
    if others.is_empty() {
        return Html::default();
    }

    html! {
        <div class="examples">
            <span>{ say!(store.locale, "lattice.try") }</span>
            for example in others {
                <button
                    type="button"
                    dir="auto"
                    title={translation(example, store.locale)}
                    onclick={store.send(Action::Example(example.to_owned()))}
                >
                    { example }
                </button>
            }
        </div>
    }
}
