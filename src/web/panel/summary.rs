//! The result for the whole sentence, shown while no cell is selected.

use crate::TaggedWord;
use crate::classroom::{Action, Cell, Language, Picture, Quantity, hue, percent};
use crate::hmm::exp;
use crate::tagger::{Lattice, TagName, Tagset};
use yew::prelude::*;

use crate::web::rules::describe;
use crate::web::store::Store;
use crate::web::widgets::{chip, section};

/// More rows than this would slow typing, and the lattice has the rest.
const MOST_ROWS: usize = 40;

pub fn view(store: &Store, picture: &Picture) -> Html {
    let Picture { lattice, sentence, .. } = picture;
    let likelihood = lattice.sums.log_likelihood;
    let about = match store.scene.quantity {
        Quantity::Viterbi => "about.viterbi",
        Quantity::Forward => "about.forward",
        Quantity::Backward => "about.backward",
        Quantity::Posterior => "about.posterior",
    };
    let first_row = store.focus.as_ref().map_or(0, |focus| focus.caret_word.saturating_sub(MOST_ROWS - 5));
    let shown: Vec<(usize, &TaggedWord)> =
        (first_row..).take(MOST_ROWS).map_while(|t| Some((t, sentence.tagged(t)?))).collect();
    let has_subclasses = shown.iter().any(|(_, word)| !word.subclasses.is_empty());
    let row = |&(t, word): &(usize, &TaggedWord)| {
        let cell = Cell { word: t, tag: lattice.final_state(t)? };
        let (form, tag, hue) = (word.form.clone(), word.tag.clone(), hue(&lattice.tagger, cell.tag));
        let (subclasses, confidence) = (word.subclasses.clone(), percent(word.confidence));
        Some(
            html! { <Row key={t} {cell} {form} {tag} {hue} {subclasses} {confidence} language={store.language} dispatch={store.dispatch.clone()} /> },
        )
    };
    let tags = html! {
        <>
            <table class="figures">
                <thead><tr><th>{ say!(store, "summary.word") }</th><th class="words">{ say!(store, "summary.tag") }</th><th>{ say!(store, "summary.sure") }</th></tr></thead>
                <tbody>{ for shown.iter().filter_map(row) }</tbody>
            </table>
            { for (first_row..lattice.words.len()).take(MOST_ROWS).filter_map(|t| rule_note(store, lattice, t)) }
            if has_subclasses { <p class="note">{ say!(store, "summary.subclasses") }</p> }
        </>
    };
    html! {
        <>
            <p>{ say!(store, about) }</p>
            <p class="note">{ say!(store, "summary.hint") }</p>
            <dl class="totals">
                if let Some(best) = &lattice.viterbi.best {
                    <dt>{ say!(store, "summary.best-path") }</dt><dd>{ store.number(best.logp) }</dd>
                }
                <dt>{ say!(store, "summary.likelihood") }</dt><dd id="likelihood">{ store.number(likelihood) }</dd>
                if let Some(best) = &lattice.viterbi.best {
                    <dt>{ say!(store, "summary.share") }</dt><dd>{ percent(exp(best.logp - likelihood)) }</dd>
                }
            </dl>
            if !shown.is_empty() { { section(say!(store, "summary.tags"), tags) } }
        </>
    }
}

/// Says which rule changed a word's tag, if one did.
pub fn rule_note(store: &Store, lattice: &Lattice, t: usize) -> Option<Html> {
    let (number, tagger) = (lattice.rule_at(t)?, &lattice.tagger);
    let rule = describe(&tagger.rules()[number], tagger, store.language);
    Some(
        html! { <p class="working rule">{ say!(store, "rules.applied", lattice.words[t], tagger.tags()[lattice.best_states()[t]], number + 1) }{ " " }{ rule }</p> },
    )
}

#[derive(Properties, PartialEq)]
struct RowProps {
    cell: Cell,
    form: String,
    tag: String,
    hue: String,
    subclasses: Vec<&'static str>,
    confidence: String,
    language: Language,
    dispatch: Callback<Action>,
}

/// A component, so that a keystroke redraws only the rows that it changes.
#[component]
fn Row(props: &RowProps) -> Html {
    let (cell, names) = (props.cell, props.subclasses.iter().filter_map(|code| Tagset::National.name_of(code)));
    let code = |name: TagName| html! { <><abbr title={props.language.pick(name.english, name.uzbek)}>{ name.tag }</abbr>{ " " }</> };
    html! {
        <tr>
            <th scope="row"><button type="button" class="link" onclick={props.dispatch.reform(move |_| Action::Pick(Some(cell)))}><bdi>{ &props.form }</bdi></button></th>
            <td class="words">{ chip(&props.tag, &props.hue) }{ " " }<small>{ for names.map(code) }</small></td>
            <td>{ &props.confidence }</td>
        </tr>
    }
}
