//! Which passages are drawn. A few screenfuls are, so that an edit costs the same in any document.

use super::Bench;

/// The words drawn on each side of the passage in the middle.
const REACH: usize = 220;
/// Each passage costs this many words more, since a short one still takes a line.
const LINE: usize = 6;

impl Bench {
    /// Draws the passages around `position`.
    pub fn centre_window(&mut self, position: usize) {
        let passages = &self.document.passages;
        let position = position.min(passages.len() - 1);
        let reach = |positions: &mut dyn Iterator<Item = usize>| {
            let mut words = 0;
            let is_within = |&position: &usize| {
                let has_room = words < REACH;
                words += passages[position].len() + LINE;
                has_room
            };
            positions.take_while(is_within).count()
        };
        self.window =
            position - reach(&mut (0..position).rev())..position + 1 + reach(&mut (position + 1..passages.len()));
    }

    /// Moves the window when the cursor nears one of its ends.
    pub(super) fn follow_cursor(&mut self) {
        let (position, count) = (self.position(), self.document.passages.len());
        let margin = self.window.len() / 4;
        let (first, end) = (position.saturating_sub(margin), (position + margin + 1).min(count));
        if first < self.window.start || end > self.window.end || self.window.end > count {
            self.centre_window(position);
        }
    }
}
