//! Small pieces that every view uses. They know nothing of any view's state.

mod controls;
mod handlers;
mod layout;
mod svg;
mod tags;

pub use controls::{button, checkbox, file_button, link_button, segments, tabs};
pub use handlers::{always, handler};
pub use layout::{folded_table, rich, say, section};
pub use svg::{mount, patched};
pub use tags::{chip, state_chip, tag_chip, tag_chip_or, tag_sequence};
