//! The scrolling surface that the lattice is drawn on.

use std::ops::Range;

use crate::classroom::{Action, Cell, Focus, Geometry, Picture, Tool, draw_lattice, draw_tag_labels, draw_trace};
use gloo_events::EventListener;
use web_sys::Element;
use yew::prelude::*;

use super::browser::{closest, matches, window};
use super::store::Store;
use super::widgets::{mount, mount_in_parts};

/// Where the style sheet stacks the panes, and a board is as tall as its lattice.
const STACKED: &str = "(max-width: 900px), (max-height: 520px)";

#[derive(Properties)]
pub struct BoardProps {
    pub store: Store,
    pub focus: Focus,
}

impl PartialEq for BoardProps {
    fn eq(&self, other: &Self) -> bool {
        self.store == other.store
    }
}

#[component]
pub fn Board(BoardProps { store, focus }: &BoardProps) -> Html {
    let node = use_node_ref();
    let (width, height) = use_size(&node);
    let (scrolled, hovered) = (use_state_eq(|| 0.0), use_state_eq(|| None::<Cell>));
    let picture = Picture::new(&focus.sentence, &store.scene, store.language);
    let (words, tags) = (picture.lattice.words.len(), picture.lattice.tagger.tags().len());
    let geometry = Geometry::fit(picture.lattice, width, height.unwrap_or(75.0 + 31.0 * tags.max(5) as f64));
    let drawn = geometry.drawn_words(*scrolled, width);

    let show = {
        let (node, scrolled) = (node.clone(), scrolled.clone());
        move |word: usize| {
            if let Some(board) = node.cast::<Element>() {
                board.set_scroll_left(geometry.scroll_to_show(word, board.scroll_left().into(), width).ceil() as i32);
                scrolled.set(board.scroll_left().into());
            }
        }
    };
    let show_in_hand = show.clone();
    use_effect_with(picture.word_in_hand().map(|word| (word, width)), move |place| {
        place.iter().for_each(|&(word, _)| show_in_hand(word))
    });
    let caret_word = focus.caret_word;
    use_effect_with((store.scene.caret, store.scene.text.len(), focus.number.0), move |_| show(caret_word));

    let onscroll = move |event: Event| scrolled.set(event.target_unchecked_into::<Element>().scroll_left().into());
    let hover = |is_inside: bool| {
        let (store, hovered) = (store.clone(), hovered.clone());
        move |event: PointerEvent| {
            hovered.set(cell_at(&event, &store).filter(|_| is_inside && event.pointer_type() != "touch"))
        }
    };
    let onclick = {
        let store = store.clone();
        move |event: MouseEvent| {
            let cell = cell_at(&event, &store);
            let is_second_click = cell.is_some() && cell == pinnable(&store);
            store.dispatch.emit(cell.filter(|_| is_second_click).map_or(Action::Pick(cell), Action::Pin));
        }
    };
    let selected = store.scene.selected.filter(|_| matches!(store.scene.tool, Tool::Inspect | Tool::Compare(_)));
    // A cell of the bold path needs no trace to show where it came from.
    let selected = selected.filter(|cell| picture.chosen(cell.word) != Some(cell.tag));
    let traced = hovered.filter(|cell| cell.word < words && cell.tag < tags).or(selected);
    let (size, zoom) = (geometry.size(), geometry.zoom);
    html! {
        <div ref={node} class="board" tabindex="0" role="group" aria-label={text!(store, "lattice.label")} {onscroll} onkeydown={arrow_keys(store)}>
            { mount(draw_tag_labels(&picture, &geometry).hidden_from_readers()) }
            <svg id="lattice" class="lattice" aria-hidden="true" width={(size.0 * zoom).to_string()} height={(size.1 * zoom).to_string()}
                viewBox={format!("0 0 {} {}", size.0, size.1)} onpointermove={hover(true)} onpointerleave={hover(false)} {onclick}>
                <Cells store={store.clone()} {geometry} words={drawn.clone()} />
                { traced.map(|cell| mount(draw_trace(&picture, &geometry, cell, drawn))) }
            </svg>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CellsProps {
    store: Store,
    geometry: Geometry,
    words: Range<usize>,
}

/// A component of its own, so that hovering does not redraw it.
#[component]
fn Cells(CellsProps { store, geometry, words }: &CellsProps) -> Html {
    let draw = |focus: &Focus| {
        mount_in_parts(draw_lattice(
            &Picture::new(&focus.sentence, &store.scene, store.language),
            geometry,
            words.clone(),
        ))
    };
    store.focus.as_ref().map(draw).unwrap_or_default()
}

/// The element's width, and its height unless that follows its content.
#[hook]
fn use_size(node: &NodeRef) -> (f64, Option<f64>) {
    let size = use_state_eq(|| (900.0, None));
    let (node, setter) = (node.clone(), size.setter());
    use_effect(move || {
        let measure = move || {
            if let Some(board) = node.cast::<Element>() {
                setter.set((board.client_width().into(), (!matches(STACKED)).then(|| board.client_height().into())));
            }
        };
        measure();
        let listener = EventListener::new(&window(), "resize", move |_| measure());
        move || drop(listener)
    });
    *size
}

fn cell_at(event: &Event, store: &Store) -> Option<Cell> {
    let cell = closest(event, "[data-word]")?;
    let name = cell.get_attribute("data-tag")?;
    Some(Cell {
        word: cell.get_attribute("data-word")?.parse().ok()?,
        tag: store.tagger().tags().iter().position(|tag| *tag == name)?,
    })
}

fn pinnable(store: &Store) -> Option<Cell> {
    store.scene.selected.filter(|_| store.scene.tool == Tool::Inspect)
}

fn arrow_keys(store: &Store) -> Callback<KeyboardEvent> {
    // While stepping, the stepper has the arrow keys.
    let is_stepping = matches!(store.scene.tool, Tool::Step { .. });
    let (dispatch, pin) = (store.dispatch.clone(), pinnable(store).map(Action::Pin));
    Callback::from(move |event: KeyboardEvent| {
        let action = match event.key().as_str() {
            _ if is_stepping || event.alt_key() || event.ctrl_key() || event.meta_key() => return,
            "ArrowLeft" => Action::Move(-1, 0),
            "ArrowRight" => Action::Move(1, 0),
            "ArrowUp" => Action::Move(0, -1),
            "ArrowDown" => Action::Move(0, 1),
            "Home" => Action::Move(isize::MIN, 0),
            "End" => Action::Move(isize::MAX, 0),
            "Escape" => Action::Pick(None),
            key => match pin.clone().filter(|_| key == "Enter") {
                Some(pin) => pin,
                None => return,
            },
        };
        event.prevent_default();
        dispatch.emit(action);
    })
}
