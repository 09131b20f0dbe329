//! Inputs that own their text.
//!
//! Yew resets an input whose `value` differs from the state, which moves the caret and breaks dead
//! keys and input methods. These are written to only when a change did not come from typing.

mod line;
mod menu;
mod number;
mod submit;
mod text_area;

pub use line::LineField;
pub use menu::{Menu, option};
pub use number::NumberField;
pub use submit::SubmitField;
pub use text_area::TextArea;
