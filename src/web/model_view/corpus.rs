//! Training by typing a small tagged corpus.

use crate::classroom::{Action, ModelChoice};
use crate::tagger::Unit;
use yew::prelude::*;

use crate::web::fields::{NumberField, TextArea};
use crate::web::store::Store;
use crate::web::widgets::{button, choices};

pub fn view(store: &Store) -> Html {
    let &ModelChoice::Counted { ref corpus, unit, add_k } = &store.scene.model else {
        let start = store.send(Action::ChooseModel(ModelChoice::small_corpus(Unit::Stems, 0.0)));
        return html! { <><p>{ say!(store, "corpus.about") }</p>{ button(store.language.word("corpus.start"), start) }</> };
    };
    let recount =
        |corpus: &str, unit, add_k| Action::Recount(ModelChoice::Counted { corpus: corpus.to_owned(), unit, add_k });
    let units = [
        ("corpus.words", Unit::Words),
        ("corpus.stems", Unit::Stems),
        ("corpus.stems-and-suffixes", Unit::StemsAndSuffixes),
    ];
    let smoothings = [
        ("corpus.unsmoothed", add_k == 0.0, recount(corpus, unit, 0.0)),
        ("corpus.add-k", add_k > 0.0, recount(corpus, unit, if add_k > 0.0 { add_k } else { 1.0 })),
    ];
    let on_text = store.dispatch.reform(move |(corpus, _): (String, usize)| recount(&corpus, unit, add_k));
    let on_k = {
        let (corpus, dispatch) = (corpus.clone(), store.dispatch.clone());
        // On the way to 0.5 the field holds 0, which must not switch smoothing off.
        Callback::from(move |add_k: f64| {
            if add_k > 0.0 {
                dispatch.emit(recount(&corpus, unit, add_k));
            }
        })
    };
    html! {
        <>
            <p>{ say!(store, "corpus.about") }</p>
            <TextArea id="corpus" label={text!(store, "sheet.corpus")} rows={4} text={corpus.clone()} edition={store.edition} on_change={on_text} />
            <div role="status">{ store.model_problem.as_ref().map(|problem| html! { <p class="warning">{ store.say(problem) }</p> }) }</div>
            <div class="row">
                { choices(store, "segments", "corpus.unit", units.map(|(key, other)| (key, unit == other, recount(corpus, other, add_k)))) }
                { choices(store, "segments", "corpus.smoothing", smoothings) }
                if add_k > 0.0 {
                    <NumberField label="k" rule={text!(store, "problem.add-k")} text={add_k.to_string()} most={1000.0} edition={store.edition} on_change={on_k} />
                }
            </div>
        </>
    }
}
