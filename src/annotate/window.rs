//! Which passages are drawn. Only a few screenfuls are, so that an edit costs the same in any
//! document.

use std::ops::Range;
use std::rc::Rc;

use super::passage::Passage;

/// The words drawn on each side of the passage in the middle.
const REACH: usize = 220;
/// Each passage costs this many words more, since a short one still takes a line.
const LINE: usize = 6;

/// The positions of the passages to draw around one.
pub fn window_around(passages: &[Rc<Passage>], position: usize) -> Range<usize> {
    let middle = position.min(passages.len() - 1);
    let before = within_reach(passages[..middle].iter().rev());
    let after = within_reach(passages[middle + 1..].iter());
    middle - before..middle + 1 + after
}

/// Whether a position is near an end of the window that is not an end of the document.
pub fn needs_to_move(window: &Range<usize>, position: usize, passage_count: usize) -> bool {
    let margin = window.len() / 4;
    let first_needed = position.saturating_sub(margin);
    let end_needed = (position + margin + 1).min(passage_count);
    first_needed < window.start || end_needed > window.end || window.end > passage_count
}

fn within_reach<'a>(passages: impl Iterator<Item = &'a Rc<Passage>>) -> usize {
    let mut words = 0;
    let mut count = 0;
    for passage in passages {
        if words >= REACH {
            break;
        }
        words += passage.len() + LINE;
        count += 1;
    }
    count
}
