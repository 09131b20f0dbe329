//! Version 3 of the model file. Its body is [`layout::Body`] in the postcard encoding.

mod grammar;
pub mod layout;
mod read;

pub use read::{map, model, read};
