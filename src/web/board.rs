//! The scrolling surface that the lattice is drawn on.

mod input;
mod scroll;
mod size;

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use self::scroll::Scroll;
use self::size::{BoardSize, SizeObserver};
use super::store::Store;
use super::widgets::{handler, patched};
use crate::classroom::{
    Action, ColumnDrawing, CurrentSentence, Geometry, LatticeDiagram, PHONE_BOARD, Tool, columns,
    draw_blank, draw_calculation, draw_tag_labels, draw_trace,
};
use crate::tagger::Cell;

#[derive(Properties)]
pub struct BoardProps {
    pub store: Store,
    pub sentence: CurrentSentence,
}

impl BoardProps {
    fn diagram(&self, size: BoardSize) -> LatticeDiagram<'_> {
        let whole = LatticeDiagram::new(
            &self.sentence.decoded,
            self.store.settings(),
            self.store.locale,
        );
        whole.folded(size.width < PHONE_BOARD)
    }
}

/// The sentence is the store's own.
impl PartialEq for BoardProps {
    fn eq(&self, other: &Self) -> bool {
        self.store == other.store
    }
}

pub enum BoardEvent {
    Resized,
    Scrolled { left: f64 },
    Hovered(Option<Cell>),
}

#[derive(Default)]
pub struct Board {
    node: NodeRef,
    /// `None` until the board is on the page and can be measured.
    layout: Option<BoardLayout>,
    scroll: Scroll,
    /// Whether the element has yet to be scrolled to where `scroll` says.
    needs_scrolling: bool,
    hovered: Option<Cell>,
    observer: Option<SizeObserver>,
}

struct BoardLayout {
    size: BoardSize,
    geometry: Geometry,
}

impl Component for Board {
    type Message = BoardEvent;
    type Properties = BoardProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: BoardEvent) -> bool {
        match event {
            BoardEvent::Resized => {
                let Some(element) = self.node.cast::<Element>() else {
                    return false;
                };
                let size = BoardSize::of(&element);
                let is_new = self
                    .layout
                    .as_ref()
                    .is_none_or(|layout| layout.size != size);
                if is_new {
                    self.lay_out(context.props(), size);
                }
                is_new
            }
            BoardEvent::Scrolled { left } => {
                let before = self.drawn_words();
                self.scroll.left = left;
                self.drawn_words() != before
            }
            BoardEvent::Hovered(cell) => std::mem::replace(&mut self.hovered, cell) != cell,
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &BoardProps) -> bool {
        if let Some(layout) = &self.layout {
            self.lay_out(context.props(), layout.size);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = &context.props().store;
        let onscroll = context
            .link()
            .callback(|event: Event| BoardEvent::Scrolled {
                left: event
                    .target_unchecked_into::<Element>()
                    .scroll_left()
                    .into(),
            });
        html! {
            <div
                ref={self.node.clone()}
                class="board"
                tabindex="0"
                role="group"
                aria-label={text!(store.locale, "lattice.label")}
                {onscroll}
                onkeydown={handler(store, input::press)}
            >
                if let Some(layout) = &self.layout {
                    { self.lattice(context, layout) }
                }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(element) = self.node.cast::<Element>() else {
            return;
        };
        if is_first {
            self.observer =
                SizeObserver::new(&element, context.link().callback(|()| BoardEvent::Resized));
            context.link().send_message(BoardEvent::Resized);
        }
        // Children are drawn before this is called, so the columns have their widths by now.
        if self.needs_scrolling {
            element.set_scroll_left(self.scroll.left.ceil() as i32);
            self.needs_scrolling = false;
        }
    }
}

impl Board {
    /// Settles where the board will be scrolled to before drawing, which saves drawing twice.
    fn lay_out(&mut self, props: &BoardProps, size: BoardSize) {
        let diagram = props.diagram(size);
        let geometry = Geometry::fit(&diagram, size.room_for(diagram.rows().count()));
        let before = self.scroll.left;
        self.scroll
            .follow(&diagram, &props.sentence, &geometry, size.width);
        self.needs_scrolling |= self.scroll.left != before;
        self.layout = Some(BoardLayout { size, geometry });
    }

    fn drawn_words(&self) -> Range<usize> {
        match &self.layout {
            Some(layout) => layout
                .geometry
                .drawn_words(self.scroll.left, layout.size.width),
            None => 0..0,
        }
    }

    fn lattice(&self, context: &Context<Self>, layout: &BoardLayout) -> Html {
        let geometry = &layout.geometry;
        let store = &context.props().store;
        let diagram = context.props().diagram(layout.size);
        let drawn = self.drawn_words();
        let room_before = geometry.left(drawn.start);
        let room_after = if drawn.end < diagram.word_count() {
            geometry.size().width - geometry.left(drawn.end)
        } else {
            0.0
        };
        let columns = columns(&diagram, geometry, drawn.clone());
        let compact = geometry.is_compact().then_some("compact");
        let model = diagram.model.clone();
        let onpointermove = context
            .link()
            .callback(move |event| BoardEvent::Hovered(input::hovered_cell(&event, &model)));
        let onpointerleave = context.link().callback(|_| BoardEvent::Hovered(None));
        html! {
            <>
                <div class={classes!("row-heads", compact)}>
                    { patched(draw_tag_labels(&diagram, geometry).hidden_from_readers()) }
                    { fold_switch(store, &diagram) }
                </div>
                <div
                    id="lattice"
                    class={classes!("lattice", compact)}
                    aria-hidden="true"
                    {onpointermove}
                    {onpointerleave}
                    onclick={handler(store, input::click)}
                >
                    { patched(draw_blank(geometry, room_before)) }
                    <>{ for columns.into_iter().map(keyed_column) }</>
                    { patched(draw_blank(geometry, room_after)) }
                    if let Some(cell) = self.traced_cell(&diagram) {
                        { patched(draw_trace(&diagram, geometry, cell, drawn)) }
                    }
                    { for draw_calculation(&diagram, geometry).map(patched) }
                </div>
            </>
        }
    }

    /// The cell whose best path is laid over the lattice.
    fn traced_cell(&self, diagram: &LatticeDiagram) -> Option<Cell> {
        if let Some(cell) = self.hovered
            && cell.word < diagram.word_count()
            && diagram.model.has_tag(cell.tag)
        {
            return Some(cell);
        }
        match diagram.settings.tool {
            // A cell of the bold path needs no trace to show where it came from.
            Tool::Inspect | Tool::Compare(_) => diagram
                .settings
                .selected
                .filter(|&cell| !diagram.is_bold(cell)),
            _ => None,
        }
    }
}

fn fold_switch(store: &Store, diagram: &LatticeDiagram) -> Html {
    if !diagram.can_fold() {
        return Html::default();
    }
    let hidden = diagram.model.tags().len() - diagram.rows().count();
    let label = text!(store.locale, "lattice.fold");
    html! {
        <button
            type="button"
            id="fold"
            title={label.clone()}
            aria-label={label}
            aria-pressed={(hidden > 0).to_string()}
            onclick={store.send(Action::FoldRows(hidden == 0))}
        >
            { if hidden > 0 { format!("+{hidden}") } else { "−".to_owned() } }
        </button>
    }
}

fn keyed_column(drawing: ColumnDrawing) -> Html {
    let key = drawing.word();
    html! { <WordColumn {key} {drawing} /> }
}

#[derive(Properties, PartialEq)]
struct WordColumnProps {
    drawing: ColumnDrawing,
}

/// A component, so that a column that has not changed is not drawn.
#[component]
fn WordColumn(props: &WordColumnProps) -> Html {
    patched(props.drawing.draw())
}
