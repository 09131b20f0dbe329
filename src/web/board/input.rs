//! What clicks and keys on the lattice mean.

use yew::prelude::*;

use crate::classroom::{Action, Tool};
use crate::tagger::{Cell, Model};
use crate::web::browser::{closest, has_modifier, is_inside};
use crate::web::store::Store;

/// A finger does not hover.
pub fn hovered_cell(event: &PointerEvent, model: &Model) -> Option<Cell> {
    if event.pointer_type() == "touch" {
        None
    } else {
        cell_at(event, model)
    }
}

/// A first click selects a cell, and a second one pins it.
pub fn click(store: &Store, event: MouseEvent) {
    let action = match cell_at(&event, store.model()) {
        Some(cell) if pinnable_cell(store) == Some(cell) => Action::Pin(cell),
        None if closest(&event, "[data-end]").is_some() => Action::SelectEnd,
        cell => Action::Select(cell),
    };
    store.dispatch.emit(action);
}

pub fn press(store: &Store, event: KeyboardEvent) {
    // While stepping, the stepper has the arrow keys.
    if matches!(store.settings().tool, Tool::Step { .. })
        || has_modifier(&event)
        || is_inside(&event, "button")
    {
        return;
    }
    if let Some(action) = key_action(store, &event.key()) {
        event.prevent_default();
        store.dispatch.emit(action);
    }
}

fn key_action(store: &Store, key: &str) -> Option<Action> {
    let action = match key {
        "ArrowLeft" => Action::MoveSelection { words: -1, tags: 0 },
        "ArrowRight" => Action::MoveSelection { words: 1, tags: 0 },
        "ArrowUp" => Action::MoveSelection { words: 0, tags: -1 },
        "ArrowDown" => Action::MoveSelection { words: 0, tags: 1 },
        "Home" => Action::MoveSelection {
            words: isize::MIN,
            tags: 0,
        },
        "End" => Action::MoveSelection {
            words: isize::MAX,
            tags: 0,
        },
        "Escape" => Action::Select(None),
        "Enter" => Action::Pin(pinnable_cell(store)?),
        _ => return None,
    };
    Some(action)
}

fn cell_at(event: &Event, model: &Model) -> Option<Cell> {
    let element = closest(event, "[data-word]")?;
    Some(Cell {
        word: element.get_attribute("data-word")?.parse().ok()?,
        tag: model.find_tag(&element.get_attribute("data-tag")?)?,
    })
}

fn pinnable_cell(store: &Store) -> Option<Cell> {
    let settings = store.settings();
    if settings.tool == Tool::Inspect {
        settings.selected
    } else {
        None
    }
}
