//! Makes the few passages that are drawn scroll as if all were. The window of passages slides when
//! an end of it comes near, and the scroll position is then corrected so that nothing jumps.
//! Most browsers make that correction themselves, except at the very top.

use web_sys::{Element, Event, HtmlElement};

use super::host::Controller;
use crate::annotate::{Editor, PassageId};
use crate::web::browser::element;
use crate::workspace::AnnotateAction;

pub const TEXT_PANE: &str = "#passages";
/// How near an end, in pixels, makes the window slide.
const NEAR: i32 = 150;
/// The room kept around the cursor, in pixels.
const MARGIN: f64 = 56.0;

/// A passage in the middle of the pane, and how far down the pane it is.
#[derive(Clone, Copy)]
pub struct Anchor {
    passage: PassageId,
    depth: f64,
}

impl Anchor {
    pub fn find() -> Option<Self> {
        let pane = element(TEXT_PANE)?;
        let middle = f64::from(pane.client_height()) / 2.0;
        let passages =
            std::iter::successors(pane.first_element_child(), Element::next_element_sibling);
        let passage = passages
            .take_while(|passage| depth(passage, &pane) <= middle)
            .last()?;
        Some(Self {
            passage: passage.get_attribute("data-passage")?.parse().ok()?,
            depth: depth(&passage, &pane),
        })
    }

    /// After a drawing, puts the passage back where it was.
    pub fn restore(self) {
        if let Some(pane) = element(TEXT_PANE)
            && let Some(passage) = element(&format!("[data-passage=\"{}\"]", self.passage))
        {
            scroll_by(&pane, depth(&passage, &pane) - self.depth);
        }
    }
}

/// A cursor that is near is brought just inside the pane, and one that is far a third of the
/// way down.
pub fn reveal_cursor() {
    let Some(pane) = element(TEXT_PANE) else {
        return;
    };
    let Some(cursor) = element(".token[aria-selected=true]") else {
        return;
    };
    let top = depth(&cursor, &pane);
    let room = f64::from(pane.client_height() - cursor.offset_height());
    let margin = MARGIN.min(room / 2.0);
    let is_far = top < -margin || top > room + margin;
    let wanted = if is_far {
        room / 3.0
    } else {
        top.max(margin).min(room - margin)
    };
    scroll_by(&pane, top - wanted);
}

pub fn slide_window(controller: &Controller, _: Event) {
    let position = controller
        .state()
        .editor
        .as_ref()
        .and_then(position_to_centre);
    if let Some(position) = position {
        controller.dispatch(AnnotateAction::ScrollTo(position));
    }
}

fn position_to_centre(editor: &Editor) -> Option<usize> {
    let pane = element(TEXT_PANE)?;
    let above = pane.scroll_top();
    let below = pane.scroll_height() - pane.client_height() - above;
    let needs_earlier = above < NEAR && editor.window().start > 0;
    let needs_later = below < NEAR && editor.window().end < editor.document().passages.len();
    if needs_earlier || needs_later {
        Some(editor.document().position(Anchor::find()?.passage))
    } else {
        None
    }
}

fn scroll_by(pane: &HtmlElement, pixels: f64) {
    if pixels.abs() >= 1.0 {
        pane.set_scroll_top(pane.scroll_top() + pixels.round() as i32);
    }
}

fn depth(inner: &Element, pane: &HtmlElement) -> f64 {
    inner.get_bounding_client_rect().top() - pane.get_bounding_client_rect().top()
}
