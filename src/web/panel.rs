//! The panel beside the lattice, with a tab for each tool.

mod compare;
pub mod evidence;
pub mod inspector;
mod paths;
mod readings;
mod stepper;
pub mod summary;

use std::mem::discriminant;

use crate::classroom::{Action, Picture, Tool};
use crate::tagger::Order;
use yew::prelude::*;

use super::store::Store;
use super::widgets::choices;

pub fn view(store: &Store) -> Html {
    let tool = &store.scene.tool;
    let tab = |key, first: Tool| {
        let is_current = discriminant(tool) == discriminant(&first)
            || matches!((tool, &first), (Tool::Build(_), Tool::Paths { .. }));
        (key, is_current, Action::Tool(if is_current { tool.clone() } else { first }))
    };
    let tabs = [
        tab("tool.inspect", Tool::Inspect),
        tab("tool.step", Tool::Step { by_column: false, at: 0 }),
        tab("tool.paths", Tool::Paths { rank: 0 }),
        tab("tool.compare", Tool::Compare(Order::Bigram)),
    ];
    let picture = store.focus.as_ref().ok().map(|focus| Picture::new(&focus.sentence, &store.scene, store.language));
    let body = picture.map(|picture| match *tool {
        Tool::Inspect => store
            .scene
            .selected
            .map_or_else(|| summary::view(store, &picture), |cell| inspector::view(store, &picture, cell)),
        Tool::Step { by_column, at } => stepper::view(store, &picture, by_column, at),
        Tool::Paths { .. } | Tool::Build(_) => paths::view(store, &picture),
        Tool::Compare(order) => compare::view(store, &picture, order),
    });
    html! {
        <aside class="card panel">
            <h2 class="unseen-by-eye">{ say!(store, "tool.label") }</h2>
            { choices(store, "tabs", "tool.label", tabs) }
            <div id="inspector" class="panel-body" tabindex="0">{ body }</div>
        </aside>
    }
}
