//! An Uzbek part-of-speech tagger and stemmer whose every decision can be traced.
//!
//! ```
//! use panjara::Tagger;
//!
//! let tagger = Tagger::built_in("uz")?;
//! let text = "Bolalar maktabdan qaytishdi.";
//! for tokens in tagger.sentences(text) {
//!     let words: Vec<&str> = tokens.into_iter().map(|token| &text[token]).collect();
//!     let tagged = tagger.tag(&words)?;
//!     assert_eq!(tagged[1].tag, "N");
//!     assert_eq!(tagged[1].cut, ["maktab", "dan"]);
//!     assert_eq!(tagged[1].feats.get("Case"), Some("Abl"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What this page lists is the stable interface. The hidden modules serve the package's own page
//! and command line, and change without notice.

#[doc(hidden)]
pub mod annotate;
#[doc(hidden)]
pub mod classroom;
#[doc(hidden)]
pub mod compare;
#[doc(hidden)]
pub mod corpus;
mod error;
#[doc(hidden)]
pub mod gloss;
#[doc(hidden)]
pub mod hmm;
#[doc(hidden)]
pub mod induce;
#[doc(hidden)]
pub mod jobs;
#[doc(hidden)]
pub mod morph;
#[doc(hidden)]
pub mod remark;
#[doc(hidden)]
pub mod search;
mod sorting;
mod string_map;
#[doc(hidden)]
pub mod tagger;
#[doc(hidden)]
pub mod text;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod web;
#[doc(hidden)]
pub mod workspace;

#[doc(inline)]
pub use corpus::Feats;
pub use error::Error;
#[doc(inline)]
pub use tagger::{DeadEnd, TaggedWord, Tagger};
