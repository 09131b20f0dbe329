//! The result for the whole sentence, shown while no cell is selected.

use crate::TaggedWord;
use crate::classroom::{Action, Cell, Picture, Quantity, percent};
use crate::hmm::exp;
use crate::tagger::{Lattice, Tagset};
use yew::prelude::*;

use crate::web::rules::describe;
use crate::web::store::Store;
use crate::web::widgets::{section, tag_chip};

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
    let has_subclasses = sentence.tagged.iter().any(|word| !word.subclasses.is_empty());
    let row = |(t, (word, &tag)): (usize, (&TaggedWord, &usize))| {
        html! {
            <tr>
                <th scope="row"><button type="button" class="link" onclick={store.send(Action::Pick(Some(Cell { word: t, tag })))}><bdi>{ &word.form }</bdi></button></th>
                <td class="words">{ tag_chip(&lattice.tagger, Some(tag), "") }{ " " }<small>{ subclass_codes(store, word) }</small></td>
                <td>{ percent(word.confidence) }</td>
            </tr>
        }
    };
    let tags = html! {
        <>
            <table class="figures">
                <thead><tr><th>{ say!(store, "summary.word") }</th><th class="words">{ say!(store, "summary.tag") }</th><th>{ say!(store, "summary.sure") }</th></tr></thead>
                <tbody>{ for sentence.tagged.iter().zip(&lattice.final_states()).enumerate().skip(first_row).take(MOST_ROWS).map(row) }</tbody>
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
            if !sentence.tagged.is_empty() { { section(say!(store, "summary.tags"), tags) } }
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

fn subclass_codes(store: &Store, word: &TaggedWord) -> Html {
    let names = word.subclasses.iter().filter_map(|code| Tagset::National.name_of(code));
    names.map(|name| html! { <><abbr title={store.language.pick(name.english, name.uzbek)}>{ name.tag }</abbr>{ " " }</> }).collect()
}
