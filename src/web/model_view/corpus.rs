//! Training by typing a small tagged corpus.

use yew::prelude::*;

use crate::classroom::{Action, ModelChoice};
use crate::tagger::Unit;
use crate::web::fields::{NumberField, TextArea};
use crate::web::store::Store;
use crate::web::widgets::{button, say, segments};

const UNITS: [(&str, Unit); 3] = [
    ("corpus.words", Unit::Words),
    ("corpus.stems", Unit::Stems),
    ("corpus.stems-and-suffixes", Unit::StemsAndSuffixes),
];

pub fn view(store: &Store) -> Html {
    let locale = store.locale;
    let body = match &store.settings().model {
        ModelChoice::Counted {
            corpus,
            unit,
            add_k,
        } => form(store, corpus, *unit, *add_k),
        _ => {
            let start = Action::ChooseModel(ModelChoice::small_corpus(Unit::Stems, 0.0));
            button(locale.word("corpus.start"), store.send(start))
        }
    };
    html! {
        <>
            <p>{ say!(locale, "corpus.about") }</p>
            { body }
        </>
    }
}

fn form(store: &Store, corpus: &str, unit: Unit, add_k: f64) -> Html {
    let locale = store.locale;
    let on_text = store
        .dispatch
        .reform(move |(corpus, _): (String, usize)| recount(&corpus, unit, add_k));
    let on_unit = store.dispatch.reform({
        let corpus = corpus.to_owned();
        move |unit| recount(&corpus, unit, add_k)
    });
    let on_smoothing = store.dispatch.reform({
        let corpus = corpus.to_owned();
        move |add_k| recount(&corpus, unit, add_k)
    });
    // On the way to 0.5 the field holds 0, which must not switch smoothing off.
    let on_k = Callback::from({
        let on_smoothing = on_smoothing.clone();
        move |add_k: f64| {
            if add_k > 0.0 {
                on_smoothing.emit(add_k);
            }
        }
    });
    let smoothings = [
        ("corpus.unsmoothed", 0.0),
        ("corpus.add-k", if add_k > 0.0 { add_k } else { 1.0 }),
    ];
    html! {
        <>
            <TextArea
                id="corpus"
                label={text!(locale, "sheet.corpus")}
                rows=4
                text={corpus.to_owned()}
                edition={store.edition()}
                on_change={on_text}
            />
            <div role="status">
                if let Some(problem) = store.model_problem() {
                    <p class="warning">{ say(locale, problem) }</p>
                }
            </div>
            <div class="row">
                { segments(locale, "corpus.unit", &UNITS, &unit, on_unit) }
                { segments(locale, "corpus.smoothing", &smoothings, &add_k, on_smoothing) }
                if add_k > 0.0 {
                    <NumberField
                        label="k"
                        rule={text!(locale, "problem.add-k")}
                        text={add_k.to_string()}
                        value={add_k}
                        most={ModelChoice::LARGEST_ADD_K}
                        edition={store.edition()}
                        on_change={on_k}
                    />
                }
            </div>
        </>
    }
}

fn recount(corpus: &str, unit: Unit, add_k: f64) -> Action {
    Action::Recount(ModelChoice::Counted {
        corpus: corpus.to_owned(),
        unit,
        add_k,
    })
}
