//! The scrolling surface that the lattice is drawn on.

use std::rc::Rc;

use crate::classroom::{
    Action, Cell, Column, Focus, Geometry, Picture, Tool, columns, draw_blank, draw_tag_labels, draw_trace,
};
use gloo_timers::callback::Timeout;
use js_sys::Function;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::browser::{closest, matches};
use super::drawing::show;
use super::store::Store;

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
    let size = use_size(&node);
    let (width, height) = size.unwrap_or((0.0, None));
    let (redraw, hovered) = (use_force_update(), use_state_eq(|| None::<Cell>));
    let picture = Picture::new(&focus.sentence, &store.scene, store.language);
    let (words, tags) = (picture.lattice.words.len(), picture.lattice.tagger.tags().len());
    let geometry = Rc::new(Geometry::fit(picture.lattice, width, height.unwrap_or(75.0 + 31.0 * tags.max(5) as f64)));

    // Where the board will be scrolled to is known before drawing, which saves drawing twice.
    let scroll = use_mut_ref(Scroll::default);
    let typed = (store.scene.caret, store.scene.text.len(), focus.number.0, size.is_some());
    let in_hand = picture.word_in_hand().map(|word| (word, width));
    let target = scroll.borrow_mut().follow(in_hand, typed, focus.caret_word, &geometry, width);
    let drawn = geometry.drawn_words(scroll.borrow().left, width);
    let board = node.clone();
    use_effect(move || {
        board.cast::<Element>().zip(target).inspect(|(board, left)| board.set_scroll_left(*left as i32));
    });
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

/// Keeps the word in hand, or the one being typed, in view.
#[derive(Default)]
struct Scroll {
    left: f64,
    in_hand: Option<(usize, f64)>,
    typed: Typed,
}

/// Changes whenever the caret's word should be shown again.
type Typed = (usize, usize, usize, bool);

impl Scroll {
    /// The position to move to, if it is another.
    fn follow(
        &mut self,
        in_hand: Option<(usize, f64)>,
        typed: Typed,
        caret_word: usize,
        geometry: &Geometry,
        width: f64,
    ) -> Option<f64> {
        let before = self.left;
        let words = [
            in_hand.filter(|_| in_hand != self.in_hand).map(|(word, _)| word),
            (typed != self.typed).then_some(caret_word),
        ];
        (self.in_hand, self.typed) = (in_hand, typed);
        for word in words.into_iter().flatten().filter(|_| width > 0.0) {
            self.left = geometry.scroll_to_show(word, self.left, width).ceil();
        }
        self.left =
            self.left.min(((geometry.labels_width + geometry.size().0) * geometry.zoom - width).ceil()).max(0.0);
        (self.left != before).then_some(self.left)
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

/// The element's width, and its height unless that follows its content; `None` until it is on the page.
#[hook]
fn use_size(node: &NodeRef) -> Option<(f64, Option<f64>)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let (board, measured) = (node.cast::<Element>(), node.clone());
        let measure = move || {
            let size = |board: Element| {
                (board.client_width().into(), (!matches(STACKED)).then(|| board.client_height().into()))
            };
            setter.set(measured.cast().map(size));
        };
        measure();
        // A change of size within the observer's own call would be reported as an error.
        let on_resize = Closure::<dyn Fn()>::new(move || drop(Timeout::new(0, measure.clone()).forget()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref::<Function>()).ok();
        observer.iter().zip(&board).for_each(|(observer, board)| observer.observe(board));
        move || {
            observer.inspect(ResizeObserver::disconnect);
            drop(on_resize);
        }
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
