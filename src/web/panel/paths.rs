//! The best paths, any path term by term, and the paths that Viterbi never had to list.

use yew::prelude::*;

use crate::classroom::{Action, LatticeDiagram, SHOWN_PATHS, Tool, how_many, percent};
use crate::hmm::{IMPOSSIBLE, exp, ln};
use crate::tagger::{Cell, TagPath};
use crate::web::store::Store;
use crate::web::widgets::{checkbox, folded_table, section, tag_sequence};

const SHOWN_FACTORS: usize = 12;

pub fn view(store: &Store, diagram: &LatticeDiagram) -> Html {
    let &LatticeDiagram {
        settings, locale, ..
    } = diagram;
    let is_by_hand = matches!(settings.tool, Tool::Build(_));
    let product = term_by_term(
        diagram,
        if is_by_hand {
            "paths.yours"
        } else {
            "paths.this"
        },
    );
    html! {
        <>
            <p id="path-count">{ path_count(diagram) }</p>
            { switches(store) }
            if settings.show_greedy {
                <p id="greedy">{ greedy(diagram) }</p>
            }
            if is_by_hand {
                { product.clone() }
            }
            { best_paths(store, diagram) }
            <p class="note">{ say!(locale, "paths.hint") }</p>
            if !is_by_hand {
                { product }
            }
        </>
    }
}

fn switches(store: &Store) -> Html {
    let settings = store.settings();
    let switches = [
        switch(
            store,
            "paths.hide-impossible",
            settings.hide_impossible,
            Action::HideImpossible,
        ),
        switch(
            store,
            "paths.hide-dead-ends",
            settings.hide_dead_ends,
            Action::HideDeadEnds,
        ),
        switch(
            store,
            "paths.show-greedy",
            settings.show_greedy,
            Action::ShowGreedy,
        ),
    ];
    html! { <div class="checks">{ for switches }</div> }
}

fn switch(store: &Store, key: &str, is_on: bool, action: fn(bool) -> Action) -> Html {
    checkbox(store.locale.word(key), is_on, store.dispatch.reform(action))
}

fn path_count(diagram: &LatticeDiagram) -> Html {
    let words = diagram.word_count();
    let tags = diagram.model.tags().len();
    let all = how_many(words as f64 * ln(tags as f64));
    let possible = how_many(diagram.lattice.log_possible_paths());
    let viterbi_steps = 2 * tags + (words - 1) * tags * tags;
    say!(diagram.locale, "paths.count", all, possible, viterbi_steps)
}

fn greedy(diagram: &LatticeDiagram) -> Html {
    let &LatticeDiagram {
        lattice, locale, ..
    } = diagram;
    let path = diagram.greedy_path();
    if let Some(word) = lattice.words().get(path.len()) {
        return say!(locale, "paths.greedy-stuck", word);
    }
    if path == lattice.best_tags() {
        return say!(locale, "paths.greedy-same");
    }
    html! {
        <>
            { say!(locale, "paths.greedy", diagram.number(lattice.path_logp(&path))) }
            { " " }
            { tag_sequence(diagram.model, &path, lattice.best_tags()) }
        </>
    }
}

fn best_paths(store: &Store, diagram: &LatticeDiagram) -> Html {
    let paths = diagram.lattice.k_best(SHOWN_PATHS);
    if paths.is_empty() {
        return Html::default();
    }
    let options = paths
        .iter()
        .enumerate()
        .map(|(rank, path)| path_option(store, diagram, rank, path));
    section(
        say!(diagram.locale, "paths.best"),
        html! { <ol id="best-paths" class="options">{ for options }</ol> },
    )
}

fn path_option(store: &Store, diagram: &LatticeDiagram, rank: usize, path: &TagPath) -> Html {
    let lattice = diagram.lattice;
    html! {
        <li>
            <button
                type="button"
                aria-pressed={(diagram.bold_path() == path.tags).to_string()}
                onclick={store.send(Action::Tool(Tool::Paths { rank }))}
            >
                { tag_sequence(diagram.model, &path.tags, lattice.best_tags()) }
                <span>{ diagram.number(path.logp) }</span>
                <small>{ percent(exp(path.logp - lattice.log_likelihood())) }</small>
            </button>
        </li>
    }
}

fn term_by_term(diagram: &LatticeDiagram, title: &str) -> Html {
    let locale = diagram.locale;
    if diagram.bold_path().is_empty() {
        return Html::default();
    }
    let factors = path_factors(diagram);
    let verdict = match factors.iter().find(|(_, logp)| *logp == IMPOSSIBLE) {
        Some((name, _)) => say!(locale, "paths.zero", name),
        None => say!(
            locale,
            "paths.total",
            diagram.number(diagram.lattice.path_logp(diagram.bold_path()))
        ),
    };
    let mut rows = Vec::new();
    let mut so_far = 0.0;
    for (name, logp) in factors {
        so_far += logp;
        rows.push(html! {
            <tr class={classes!((logp == IMPOSSIBLE).then_some("culprit"))}>
                <td class="words">{ name }</td>
                <td>{ diagram.number(logp) }</td>
                <td>{ diagram.number(so_far) }</td>
            </tr>
        });
    }
    let heading = html! {
        <tr>
            <th class="words">{ say!(locale, "paths.factor") }</th>
            <td />
            <th>{ say!(locale, "paths.so-far") }</th>
        </tr>
    };
    let body = html! {
        <>
            <p id="path-verdict">{ verdict }</p>
            { folded_table(locale, heading, rows, SHOWN_FACTORS) }
        </>
    };
    section(say!(locale, title), body)
}

/// The name and the logarithm of each factor of the bold path, in order.
fn path_factors(diagram: &LatticeDiagram) -> Vec<(String, f64)> {
    let lattice = diagram.lattice;
    let mut factors = Vec::new();
    let mut before = None;
    for (word, &tag) in diagram.bold_path().iter().enumerate() {
        let name = diagram.state_label(Cell { word, tag });
        let transition = format!("P({name} | {})", diagram.label_before(word, before));
        factors.push((transition, lattice.transition(word, before, Some(tag))));
        let emission = format!("P({} | {name})", diagram.word(word));
        factors.push((emission, lattice.emission(Cell { word, tag })));
        before = Some(tag);
    }
    if lattice.has_end() {
        let ending = format!(
            "P(<E> | {})",
            diagram.label_before(diagram.word_count(), before)
        );
        factors.push((
            ending,
            lattice.transition(diagram.word_count(), before, None),
        ));
    }
    factors
}
