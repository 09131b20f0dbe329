//! Version 3 of the model file. Its body is [`layout::Body`] in the postcard encoding.

mod grammar;
mod layout;
mod read;
mod write;

pub use read::read;
pub use write::write;
