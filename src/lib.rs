mod error;
pub mod hmm;
pub mod text;
pub use error::Error;
