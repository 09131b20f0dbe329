//! The result for the whole sentence, shown while no cell is selected.

use std::ops::Range;

use yew::prelude::*;

use crate::classroom::{Action, LatticeDiagram, Locale, Quantity, hue, percent};
use crate::hmm::exp;
use crate::tagger::{Cell, Tagset};
use crate::web::rules::rule_note;
use crate::web::store::Store;
use crate::web::widgets::{always, chip, link_button, section};

/// More rows than this would slow typing, and the lattice has the rest.
const MOST_ROWS: usize = 40;
/// In a longer sentence, the rows end this many words after the caret.
const ROWS_AFTER_CARET: usize = 5;

pub fn view(store: &Store, diagram: &LatticeDiagram) -> Html {
    let locale = diagram.locale;
    let about = match diagram.settings.quantity {
        Quantity::Viterbi => "about.viterbi",
        Quantity::Forward => "about.forward",
        Quantity::Backward => "about.backward",
        Quantity::Posterior => "about.posterior",
    };
    let caret_word = store.sentence().map_or(0, |sentence| sentence.caret_word);
    let first = caret_word.saturating_sub(MOST_ROWS - ROWS_AFTER_CARET);
    html! {
        <>
            <p>{ say!(locale, about) }</p>
            <p class="note">{ say!(locale, "summary.hint") }</p>
            { totals(diagram) }
            { tags(store, diagram, first..diagram.word_count().min(first + MOST_ROWS)) }
        </>
    }
}

fn totals(diagram: &LatticeDiagram) -> Html {
    let locale = diagram.locale;
    let likelihood = diagram.lattice.log_likelihood();
    let best = diagram.lattice.best_logp();
    html! {
        <dl class="totals">
            if let Some(best) = best {
                <dt>{ say!(locale, "summary.best-path") }</dt>
                <dd>{ diagram.number(best) }</dd>
            }
            <dt>
                { say!(locale, "summary.likelihood") }
            </dt>
            <dd id="likelihood">{ diagram.number(likelihood) }</dd>
            if let Some(best) = best {
                <dt>{ say!(locale, "summary.share") }</dt>
                <dd>{ percent(exp(best - likelihood)) }</dd>
            }
        </dl>
    }
}

fn tags(store: &Store, diagram: &LatticeDiagram, words: Range<usize>) -> Html {
    let locale = diagram.locale;
    let rows: Vec<WordRowProps> = words
        .clone()
        .map_while(|word| row_props(store, diagram, word))
        .collect();
    if rows.is_empty() {
        return Html::default();
    }
    let has_subclasses = rows.iter().any(|row| !row.subclasses.is_empty());
    let body = html! {
        <>
            <table class="figures">
                <thead>
                    <tr>
                        <th>{ say!(locale, "summary.word") }</th>
                        <th class="words">{ say!(locale, "summary.tag") }</th>
                        <th>{ say!(locale, "summary.sure") }</th>
                    </tr>
                </thead>
                <tbody>{ for rows.into_iter().map(keyed_row) }</tbody>
            </table>
            { for words.filter_map(|word| rule_note(locale, diagram.lattice, word)) }
            if has_subclasses {
                <p class="note">{ say!(locale, "summary.subclasses") }</p>
            }
        </>
    };
    section(say!(locale, "summary.tags"), body)
}

fn row_props(store: &Store, diagram: &LatticeDiagram, word: usize) -> Option<WordRowProps> {
    let tagged = diagram.sentence.tagged(word)?;
    let tag = diagram.lattice.final_tag(word)?;
    Some(WordRowProps {
        cell: Cell { word, tag },
        form: tagged.form.clone(),
        tag: tagged.tag.clone(),
        hue: hue(diagram.model, tag),
        subclasses: tagged.subclasses.clone(),
        confidence: percent(tagged.confidence),
        locale: diagram.locale,
        dispatch: store.dispatch.clone(),
    })
}

fn keyed_row(props: WordRowProps) -> Html {
    let key = props.cell.word;
    html! { <WordRow {key} ..props /> }
}

#[derive(Properties, PartialEq)]
struct WordRowProps {
    cell: Cell,
    form: String,
    tag: String,
    hue: String,
    subclasses: Vec<&'static str>,
    confidence: String,
    locale: Locale,
    dispatch: Callback<Action>,
}

/// A component, so that a keystroke redraws only the rows that it changes.
#[component]
fn WordRow(props: &WordRowProps) -> Html {
    let subclasses = props
        .subclasses
        .iter()
        .filter_map(|code| Tagset::National.name_of(code))
        .map(|name| props.locale.pick(name.english, name.uzbek))
        .collect::<Vec<_>>();
    let select = always(&props.dispatch, Action::Select(Some(props.cell)));
    html! {
        <tr>
            <th scope="row">{ link_button(html! { <bdi>{ &props.form }</bdi> }, select) }</th>
            <td class="words">
                { chip(&props.tag, &props.hue) }
                { " " }
                <small title={props.subclasses.join(" ")}>
                    { subclasses.join(", ") }
                </small>
            </td>
            <td>{ &props.confidence }</td>
        </tr>
    }
}
