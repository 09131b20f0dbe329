//! The best paths, any path term by term, and the paths that Viterbi never had to list.

use crate::classroom::{Action, Picture, SHOWN_PATHS, Tool, how_many, percent, place_name};
use crate::hmm::{IMPOSSIBLE, Path, exp, k_best, ln, log_possible_paths, path_logp};
use yew::prelude::*;

use crate::web::store::Store;
use crate::web::widgets::{checkbox, folded_table, section, tag_sequence};

const SHOWN_STEPS: usize = 12;

pub fn view(store: &Store, picture: &Picture) -> Html {
    let Picture { lattice, scene, .. } = picture;
    let (words, tags) = (lattice.words.len(), lattice.tagger.tags().len());
    let possible = how_many(log_possible_paths(lattice.tagger.chain(), &lattice.emissions));
    let steps = 2 * tags + (words - 1) * tags * tags;
    let product = term_by_term(store, picture);
    let is_by_hand = matches!(scene.tool, Tool::Build(_));
    html! {
        <>
            <p id="path-count">{ say!(store, "paths.count", how_many(words as f64 * ln(tags as f64)), possible, steps) }</p>
            <div class="checks">
                { checkbox(store, "paths.hide-impossible", scene.hide_impossible, Action::HideImpossible) }
                { checkbox(store, "paths.hide-dead-ends", scene.hide_dead_ends, Action::HideDeadEnds) }
                { checkbox(store, "paths.show-greedy", scene.show_greedy, Action::ShowGreedy) }
            </div>
            if scene.show_greedy { <p id="greedy">{ greedy(store, picture) }</p> }
            if is_by_hand { { product.clone() } }
            { best_paths(store, picture) }
            <p class="note">{ say!(store, "paths.hint") }</p>
            if !is_by_hand { { product } }
        </>
    }
}

fn greedy(store: &Store, picture: &Picture) -> Html {
    let (lattice, states) = (picture.lattice, picture.greedy());
    match lattice.words.get(states.len()) {
        Some(word) => say!(store, "paths.greedy-stuck", word),
        None if states == lattice.best_states() => say!(store, "paths.greedy-same"),
        None => {
            let logp = store.number(path_logp(lattice.tagger.chain(), &lattice.emissions, &states));
            html! { <>{ say!(store, "paths.greedy", logp) }{ " " }{ tag_sequence(&lattice.tagger, &states, lattice.best_states()) }</> }
        }
    }
}

fn best_paths(store: &Store, picture: &Picture) -> Html {
    let lattice = picture.lattice;
    let paths = k_best(lattice.tagger.chain(), &lattice.emissions, SHOWN_PATHS);
    let choice = |(rank, path): (usize, &Path)| {
        html! {
            <li>
                <button type="button" aria-pressed={(picture.path() == path.states).to_string()} onclick={store.send(Action::Tool(Tool::Paths { rank }))}>
                    { tag_sequence(&lattice.tagger, &path.states, lattice.best_states()) }
                    <span>{ store.number(path.logp) }</span>
                    <small>{ percent(exp(path.logp - lattice.sums.log_likelihood)) }</small>
                </button>
            </li>
        }
    };
    html! { if !paths.is_empty() { { section(say!(store, "paths.best"), html! { <ol id="best-paths" class="options">{ for paths.iter().enumerate().map(choice) }</ol> }) } } }
}

fn term_by_term(store: &Store, picture: &Picture) -> Html {
    let (lattice, states) = (picture.lattice, picture.path());
    let (tagger, chain) = (&lattice.tagger, lattice.tagger.chain());
    if states.is_empty() {
        return Html::default();
    }
    let step = |t: usize| {
        let (from, to) = (t.checked_sub(1).map(|t| states[t]), states.get(t).copied());
        let after = place_name(tagger, to, "<E>");
        let transition = (format!("P({after} | {})", place_name(tagger, from, "<S>")), chain.step(from, to));
        [transition]
            .into_iter()
            .chain(to.map(|to| (format!("P({} | {after})", lattice.words[t]), lattice.emissions[t][to])))
    };
    let factors: Vec<(String, f64)> = (0..states.len() + usize::from(chain.end.is_some())).flat_map(step).collect();
    let mut so_far = 0.0;
    let row = |(name, logp): &(String, f64)| {
        so_far += logp;
        html! {
            <tr class={classes!((*logp == IMPOSSIBLE).then_some("culprit"))}>
                <td class="words">{ name }</td><td>{ store.number(*logp) }</td><td>{ store.number(so_far) }</td>
            </tr>
        }
    };
    let verdict = match factors.iter().find(|(_, logp)| *logp == IMPOSSIBLE) {
        Some((name, _)) => say!(store, "paths.zero", name),
        None => say!(store, "paths.total", store.number(path_logp(chain, &lattice.emissions, states))),
    };
    let heading = html! { <tr><th class="words">{ say!(store, "paths.factor") }</th><td /><th>{ say!(store, "paths.so-far") }</th></tr> };
    let title = say!(store, if matches!(picture.scene.tool, Tool::Build(_)) { "paths.yours" } else { "paths.this" });
    section(
        title,
        html! { <><p id="path-verdict">{ verdict }</p>{ folded_table(store, heading, factors.iter().map(row).collect(), SHOWN_STEPS) }</> },
    )
}
