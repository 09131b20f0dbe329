//! A lesson drives the page with the same actions as a reader.

use super::names;
use super::script::ScriptBlock;
use crate::classroom::explain::{Step, Steps};
use crate::classroom::explorer::{Action, Explorer, TableEdit};
use crate::classroom::models::ModelChoice;
use crate::classroom::settings::{Quantity, Tool};
use crate::classroom::wording::Message;
use crate::tagger::Lattice;

pub fn follow_all(explorer: &mut Explorer, block: &ScriptBlock) -> Result<(), Message> {
    for line in block.directions() {
        let problem = line.problem(
            "authoring.bad-direction",
            &format!("{}: {}", line.keyword, line.rest),
        );
        explorer.apply(action(explorer, line.keyword, line.rest).ok_or_else(|| problem.clone())?);
        if explorer.model_problem().is_some() || explorer.notice().is_some() {
            return Err(problem);
        }
    }
    Ok(())
}

fn action(explorer: &Explorer, keyword: &str, rest: &str) -> Option<Action> {
    let words: Vec<&str> = rest.split(' ').collect();
    let action = match (keyword, words.as_slice()) {
        ("model", ["corpus", unit, add_k]) => Action::ChooseModel(ModelChoice::small_corpus(
            names::unit(unit)?,
            add_k.parse().ok()?,
        )),
        ("model", [name]) => Action::ChooseModel(ModelChoice::Named(name.to_string())),
        ("table", _) => Action::TryEdit(TableEdit::Import {
            file_name: String::new(),
            bytes: rest.into(),
        }),
        ("walk", ["open" | "covered"]) => Action::Select(None),
        ("compare", [order]) => Action::Tool(Tool::Compare(names::order(order)?)),
        ("inspect", ["on"]) => Action::Tool(Tool::Inspect),
        ("fold", [switch]) => Action::FoldRows(*switch == "on"),
        ("select", ["end"]) => Action::SelectEnd,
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
        ("step", step) => Action::Tool(stepper_at(
            explorer.lattice()?,
            explorer.settings().quantity,
            step,
        )?),
        _ => return None,
    };
    Some(action)
}

fn stepper_at(lattice: &Lattice, quantity: Quantity, step: &[&str]) -> Option<Tool> {
    let step = match step {
        ["start"] => Step::Ready,
        ["end"] => Step::Backtrace(0),
        [word, tag] => Step::Cell(names::cell(lattice, word, tag)?),
        _ => return None,
    };
    Some(Tool::Step {
        by_column: false,
        at: Steps::new(lattice, quantity, false).number_of(step),
    })
}
