//! What choosing a cell means under each tool.

use crate::classroom::explain::{CurrentSentence, SHOWN_PATHS, Step, Steps};
use crate::classroom::settings::{Pin, Quantity, Tool, ViewSettings};
use crate::tagger::{Cell, Lattice, TagId};

pub fn select(settings: &mut ViewSettings, lattice: &Lattice, cell: Cell) {
    settings.selected = Some(cell);
    settings.selects_end = false;
    let mut path = match &mut settings.tool {
        Tool::Inspect | Tool::Compare(_) => return,
        Tool::Step { by_column, at } => {
            *at = Steps::new(lattice, settings.quantity, *by_column).number_of(Step::Cell(cell));
            return;
        }
        Tool::Paths { rank } => lattice.ranked_tags(*rank),
        Tool::Build(path) => path.clone(),
    };
    // The path on show is bent through the cell.
    path.resize(lattice.words().len(), TagId::new(0));
    if let Some(tag) = path.get_mut(cell.word) {
        *tag = cell.tag;
    }
    settings.tool = Tool::Build(path);
}

pub fn select_end(settings: &mut ViewSettings, lattice: &Lattice) {
    match &mut settings.tool {
        Tool::Inspect => {
            settings.selected = None;
            settings.selects_end = true;
        }
        Tool::Step { by_column, at } => {
            *at = Steps::new(lattice, settings.quantity, *by_column).number_of(Step::Termination);
        }
        Tool::Paths { .. } | Tool::Build(_) | Tool::Compare(_) => {}
    }
}

/// With nothing selected, any move selects the best cell of the word at the caret.
pub fn move_selection(
    settings: &mut ViewSettings,
    sentence: &CurrentSentence,
    words: isize,
    tags: isize,
) {
    let lattice = sentence.lattice();
    let last = lattice.words().len() - 1;
    if words == 1 && settings.selected.is_some_and(|cell| cell.word == last) {
        return select_end(settings, lattice);
    }
    let word = match settings.selected {
        None if settings.selects_end && words >= 0 => return,
        None if settings.selects_end => moved(last + 1, words, last + 1),
        Some(cell) => moved(cell.word, words, lattice.words().len()),
        None => sentence.caret_word,
    };
    let from = match &settings.tool {
        // Walking along a path made by hand must not change it.
        Tool::Build(path) => path.get(word).copied(),
        _ => settings.selected.map(|cell| cell.tag),
    };
    let tag = match from {
        Some(from) => TagId::new(moved(from.index(), tags, lattice.model().tags().len())),
        None => lattice
            .best_tags()
            .get(word)
            .copied()
            .unwrap_or(TagId::new(0)),
    };
    select(settings, lattice, Cell { word, tag });
}

fn moved(from: usize, by: isize, count: usize) -> usize {
    from.saturating_add_signed(by).min(count - 1)
}

pub fn toggle_pin(settings: &mut ViewSettings, sentence: &CurrentSentence, cell: Cell) {
    let lattice = sentence.lattice();
    let Some(start) = sentence.start_of(cell.word) else {
        return;
    };
    if !lattice.model().has_tag(cell.tag) {
        return;
    }
    settings.pins.retain(|pin| pin.start != start);
    if lattice.pin(cell.word) != Some(cell.tag) {
        settings.pins.push(Pin {
            start,
            word: lattice.words()[cell.word].clone(),
            tag: lattice.model().tag_name(cell.tag).to_owned(),
        });
    }
    settings.selected = Some(cell);
}

pub fn forget_chosen_path(settings: &mut ViewSettings) {
    if settings.tool.chooses_path() {
        settings.tool = Tool::Paths { rank: 0 };
    }
}

/// Drops whatever points outside the lattice, whether it comes from an edit or from a link.
pub fn fit_to_lattice(settings: &mut ViewSettings, lattice: Option<&Lattice>) {
    if let Some(cell) = settings.selected
        && !lattice.is_some_and(|lattice| has_cell(lattice, cell))
    {
        settings.selected = None;
    }
    settings.selects_end &= settings.tool == Tool::Inspect && settings.selected.is_none();
    match &mut settings.tool {
        Tool::Inspect => return,
        Tool::Compare(_) => {}
        Tool::Step { by_column, at } => {
            let last = lattice.map_or(0, |lattice| {
                Steps::new(lattice, settings.quantity, *by_column).last()
            });
            *at = last.min(*at);
            return;
        }
        Tool::Paths { rank } => *rank = (SHOWN_PATHS - 1).min(*rank),
        Tool::Build(path) => {
            if !lattice.map_or(path.is_empty(), |lattice| has_path(lattice, path)) {
                settings.tool = Tool::Paths { rank: 0 };
            }
        }
    }
    settings.quantity = Quantity::Viterbi;
}

fn has_cell(lattice: &Lattice, cell: Cell) -> bool {
    cell.word < lattice.words().len() && lattice.model().has_tag(cell.tag)
}

fn has_path(lattice: &Lattice, path: &[TagId]) -> bool {
    path.len() == lattice.words().len() && path.iter().all(|&tag| lattice.model().has_tag(tag))
}
