//! A lesson drives the page with the same actions as a reader.

use super::names;
use crate::classroom::explain::{Step, Steps};
use crate::classroom::explorer::{Action, Explorer};
use crate::classroom::models::ModelChoice;
use crate::classroom::settings::Tool;
use crate::tagger::Lattice;

/// Returns whether the direction made sense and could be carried out.
pub fn follow(explorer: &mut Explorer, keyword: &str, rest: &str) -> bool {
    let Some(action) = action(explorer, keyword, rest) else {
        return false;
    };
    explorer.apply(action);
    explorer.model_problem().is_none() && explorer.notice().is_none()
}

fn action(explorer: &Explorer, keyword: &str, rest: &str) -> Option<Action> {
    let words: Vec<&str> = rest.split(' ').collect();
    let action = match (keyword, words.as_slice()) {
        ("model", ["corpus", unit, add_k]) => Action::ChooseModel(ModelChoice::small_corpus(
            names::unit(unit)?,
            add_k.parse().ok()?,
        )),
        ("model", [name]) => Action::ChooseModel(ModelChoice::Named(name.to_string())),
        ("text", _) => Action::Example(rest.to_owned()),
        ("untagged", _) => Action::TypeUntagged(rest.to_owned()),
        ("rounds", [rounds]) => Action::Rounds(rounds.parse().ok()?),
        ("sheet", [sheet]) => Action::Sheet(names::sheet(sheet)?),
        ("counts", [switch]) => Action::ShowCounts(*switch == "on"),
        ("greedy", [switch]) => Action::ShowGreedy(*switch == "on"),
        ("hide-impossible", [switch]) => Action::HideImpossible(*switch == "on"),
        ("show", [quantity]) => Action::Quantity(names::quantity(quantity)?),
        ("select", ["none"]) => Action::Select(None),
        ("select", [word, tag]) => {
            Action::Select(Some(names::cell(explorer.lattice()?, word, tag)?))
        }
        ("path", [rank]) => Action::Tool(Tool::Paths {
            rank: names::position(rank)?,
        }),
        ("build", tags) => Action::Tool(Tool::Build(names::path(explorer.model(), tags)?)),
        ("step", step) => Action::Tool(stepper_at(explorer.lattice()?, step)?),
        _ => return None,
    };
    Some(action)
}

fn stepper_at(lattice: &Lattice, step: &[&str]) -> Option<Tool> {
    let step = match step {
        ["start"] => Step::Ready,
        ["end"] => Step::Backtrace(0),
        [word, tag] => Step::Cell(names::cell(lattice, word, tag)?),
        _ => return None,
    };
    Some(Tool::Step {
        by_column: false,
        at: Steps::new(lattice, false).number_of(step),
    })
}
