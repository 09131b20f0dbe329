//! The panel beside the lattice, with a tab for each tool.

mod analyses;
mod arithmetic;
mod compare;
mod ending;
mod evidence;
mod inspector;
mod paths;
mod stepper;
mod summary;
mod transition;
mod transport;
mod working;

use yew::prelude::*;

pub use self::arithmetic::arithmetic;
pub use self::evidence::emission_working;
pub use self::stepper::step_controls;
pub use self::working::probability;
use super::store::Store;
use super::widgets::tabs;
use crate::classroom::{Action, LatticeDiagram, Tool};
use crate::tagger::Order;

pub fn view(store: &Store) -> Html {
    let locale = store.locale;
    let tool = &store.settings().tool;
    let on_tool = store.dispatch.reform(Action::Tool);
    html! {
        <aside class="card panel">
            <h2 class="unseen-by-eye">{ say!(locale, "tool.label") }</h2>
            { tabs(locale, "tool.label", &tool_tabs(tool), tool, on_tool) }
            <div id="inspector" class="panel-body" tabindex="0">
                if let Some(diagram) = store.diagram() {
                    { body(store, &diagram) }
                }
            </div>
        </aside>
    }
}

/// Each tab starts its tool afresh, except that the current tool's tab leaves it as it is.
fn tool_tabs(current: &Tool) -> [(&'static str, Tool); 4] {
    let mut tabs = [
        ("tool.inspect", Tool::Inspect),
        (
            "tool.step",
            Tool::Step {
                by_column: false,
                at: 0,
            },
        ),
        ("tool.paths", Tool::Paths { rank: 0 }),
        ("tool.compare", Tool::Compare(Order::Bigram)),
    ];
    let position = match current {
        Tool::Inspect => 0,
        Tool::Step { .. } => 1,
        Tool::Paths { .. } | Tool::Build(_) => 2,
        Tool::Compare(_) => 3,
    };
    tabs[position].1 = current.clone();
    tabs
}

fn body(store: &Store, diagram: &LatticeDiagram) -> Html {
    match diagram.settings.tool {
        Tool::Inspect => match diagram.settings.selected {
            Some(cell) => inspector::view(store, diagram, cell),
            None if diagram.settings.selects_end => ending::view(diagram),
            None => summary::view(store, diagram),
        },
        Tool::Step { by_column, at } => stepper::view(store, diagram, by_column, at),
        Tool::Paths { .. } | Tool::Build(_) => paths::view(store, diagram),
        Tool::Compare(order) => compare::view(store, diagram, order),
    }
}
