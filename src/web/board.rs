//! The scrolling surface that the lattice is drawn on.

mod scroll;
mod size;

use std::rc::Rc;

use crate::classroom::{
    Action, Cell, Column, Focus, Geometry, Picture, Tool, columns, draw_blank, draw_tag_labels, draw_trace,
};
use web_sys::Element;
use yew::prelude::*;

use self::scroll::Scroll;
use self::size::use_size;
use super::browser::{after_drawing, closest};
use super::drawing::show;
use super::store::Store;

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
    let size = use_size(&node);
    let (width, height) = size.unwrap_or((0.0, None));
    let (redraw, hovered) = (use_force_update(), use_state_eq(|| None::<Cell>));
    let picture = Picture::new(&focus.sentence, &store.scene, store.language);
    let (words, tags) = (picture.lattice.words.len(), picture.lattice.tagger.tags().len());
    let geometry = Rc::new(Geometry::fit(picture.lattice, width, height.unwrap_or(75.0 + 31.0 * tags.max(5) as f64)));

    // Where the board will be scrolled to is known before drawing, which saves drawing twice.
    let scroll = use_mut_ref(Scroll::default);
    if size.is_some() && scroll.borrow_mut().follow(&picture, focus, &geometry, width) {
        let (node, scroll) = (node.clone(), scroll.clone());
        // The columns have their widths only then.
        after_drawing(move || {
            node.cast::<Element>().inspect(|board| board.set_scroll_left(scroll.borrow().left.ceil() as i32));
        });
    }
    let drawn = geometry.drawn_words(scroll.borrow().left, width);
    let onscroll = {
        let (geometry, drawn) = (geometry.clone(), drawn.clone());
        move |event: Event| {
            let left = event.target_unchecked_into::<Element>().scroll_left().into();
            scroll.borrow_mut().left = left;
            if geometry.drawn_words(left, width) != drawn {
                redraw.force_update();
            }
        }
    };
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
    let strip = |column: Column| {
        let key = column.word();
        html! { <Strip {key} {column} /> }
    };
    let lattice = size.map(|_| {
        let after = if drawn.end < words { geometry.size().0 - geometry.left(drawn.end) } else { 0.0 };
        html! {
            <>
                { show(draw_tag_labels(&picture, &geometry).hidden_from_readers()) }
                <div id="lattice" class="lattice" aria-hidden="true" onpointermove={hover(true)} onpointerleave={hover(false)} {onclick}>
                    { show(draw_blank(&geometry, geometry.left(drawn.start))) }
                    <>{ for columns(&picture, &geometry, drawn.clone()).into_iter().map(strip) }</>
                    { show(draw_blank(&geometry, after)) }
                    { traced.map(|cell| show(draw_trace(&picture, &geometry, cell, drawn))) }
                </div>
            </>
        }
    });
    html! {
        <div ref={node} class="board" tabindex="0" role="group" aria-label={text!(store, "lattice.label")} {onscroll} onkeydown={arrow_keys(store)}>
            { lattice }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct StripProps {
    column: Column,
}

/// A component, so that a column that has not changed is not drawn.
#[component]
fn Strip(props: &StripProps) -> Html {
    show(props.column.draw())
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
