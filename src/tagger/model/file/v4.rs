//! Version 4 of the model file. Its body is [`layout::Body`] in the postcard encoding.

mod layout;
mod read;
mod write;

pub use read::read;
pub use write::write;
