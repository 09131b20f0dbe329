//! A lesson drives the page with the same actions as a reader.

use serde::de::DeserializeOwned;

use crate::classroom::{Action, Cell, ModelChoice, State, Step, Steps, Tool};

/// `None` when the direction makes no sense.
pub fn follow(state: &mut State, keyword: &str, rest: &str) -> Option<()> {
    let action = match (keyword, &rest.split(' ').collect::<Vec<_>>()[..]) {
        ("model", ["corpus", unit, add_k]) => {
            Action::ChooseModel(ModelChoice::small_corpus(named(unit)?, add_k.parse().ok()?))
        }
        ("model", [name]) => Action::ChooseModel(ModelChoice::Listed((*name).to_owned())),
        ("text", _) => Action::Example(rest.to_owned()),
        ("untagged", _) => Action::TypeUntagged(rest.to_owned()),
        ("rounds", [rounds]) => Action::Rounds(rounds.parse().ok()?),
        ("sheet", [sheet]) => Action::Sheet(named(sheet)?),
        ("counts", [switch]) => Action::ShowCounts(*switch == "on"),
        ("greedy", [switch]) => Action::ShowGreedy(*switch == "on"),
        ("hide-impossible", [switch]) => Action::HideImpossible(*switch == "on"),
        ("show", [quantity]) => Action::Quantity(named(quantity)?),
        ("select", ["none"]) => Action::Pick(None),
        ("select", [word, tag]) => Action::Pick(Some(cell(state, word, tag)?)),
        ("path", [rank]) => Action::Tool(Tool::Paths { rank: rank.parse::<usize>().ok()?.checked_sub(1)? }),
        ("build", tags) => Action::Tool(Tool::Build(tags.iter().map(|name| tag(state, name)).collect::<Option<_>>()?)),
        ("step", words) => {
            let step = match words {
                ["start"] => Step::Ready,
                ["end"] => Step::Backtrace(0),
                [word, tag] => Step::Cell(cell(state, word, tag)?),
                _ => return None,
            };
            Action::Tool(Tool::Step { by_column: false, at: Steps::new(state.lattice()?, false).number_of(step) })
        }
        _ => return None,
    };
    state.apply(action);
    (state.model_problem.is_none() && state.notice.is_none()).then_some(())
}

pub fn tag(state: &State, name: &str) -> Option<usize> {
    state.tagger().tags().iter().position(|tag| tag == name)
}

/// Lessons count words from 1, as the page does.
pub fn cell(state: &State, word: &str, name: &str) -> Option<Cell> {
    let word = word
        .parse::<usize>()
        .ok()?
        .checked_sub(1)
        .filter(|&word| state.lattice().is_some_and(|lattice| word < lattice.words.len()))?;
    Some(Cell { word, tag: tag(state, name)? })
}

/// Reads a name as links spell it.
fn named<T: DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_str(&format!("\"{name}\"")).ok()
}
