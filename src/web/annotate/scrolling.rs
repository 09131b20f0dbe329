//! Makes the few passages that are drawn scroll as if all were. The window of passages slides when
//! an end of it comes near, and the scroll position is then corrected so that nothing jumps.
//! Most browsers make that correction themselves, except at the very top.

use web_sys::{Element, HtmlElement};

use super::session::{Session, TEXT_PANE};
use crate::web::browser::element;

/// In pixels: how near an end makes the window slide, and the room kept around the cursor.
const NEAR: i32 = 150;
const MARGIN: f64 = 56.0;

/// A passage in the middle of the pane, and how far down the pane it is.
#[derive(Clone, Copy)]
pub struct Anchor {
    passage: u64,
    depth: f64,
}

impl Anchor {
    pub fn find() -> Option<Self> {
        let pane = element(TEXT_PANE)?;
        let middle = f64::from(pane.client_height()) / 2.0;
        let passages = std::iter::successors(pane.first_element_child(), Element::next_element_sibling);
        let passage = passages.take_while(|passage| depth(passage, &pane) <= middle).last()?;
        Some(Self { passage: passage.get_attribute("data-passage")?.parse().ok()?, depth: depth(&passage, &pane) })
    }
}

/// After a drawing: keeps the anchor in its place, then brings the cursor into view if it moved.
pub fn settle(session: &Session, anchor: Option<Anchor>) {
    let Some(pane) = element(TEXT_PANE) else { return };
    let scroll_by = |pixels: f64| {
        if pixels.abs() >= 1.0 {
            pane.set_scroll_top(pane.scroll_top() + pixels.round() as i32);
        }
    };
    let anchored =
        anchor.and_then(|anchor| Some((element(&format!("[data-passage=\"{}\"]", anchor.passage))?, anchor.depth)));
    anchored.iter().for_each(|(passage, before)| scroll_by(depth(passage, &pane) - before));
    let is_wanted = std::mem::take(&mut session.desk_mut().reveals_cursor);
    if let Some(cursor) = element(".token[aria-selected=true]").filter(|_| is_wanted) {
        let (top, room) = (depth(&cursor, &pane), f64::from(pane.client_height() - cursor.offset_height()));
        let margin = MARGIN.min(room / 2.0);
        let is_far = top < -margin || top > room + margin;
        scroll_by(top - if is_far { room / 3.0 } else { top.max(margin).min(room - margin) });
    }
}

pub fn slide(session: &Session) {
    let Some((pane, anchor)) = element(TEXT_PANE).zip(Anchor::find()) else { return };
    let below = pane.scroll_height() - pane.client_height() - pane.scroll_top();
    let has_slid = session.desk_mut().bench.as_mut().is_some_and(|bench| {
        let window = bench.window.clone();
        if (pane.scroll_top() < NEAR && window.start > 0)
            || (below < NEAR && window.end < bench.document.passages.len())
        {
            bench.centre_window(bench.document.position(anchor.passage));
        }
        window != bench.window
    });
    if has_slid {
        session.update(|_| ());
    }
}

fn depth(inner: &Element, pane: &HtmlElement) -> f64 {
    inner.get_bounding_client_rect().top() - pane.get_bounding_client_rect().top()
}
