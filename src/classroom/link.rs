//! Links. The fragment is the format's version, a full stop, and JSON that is compressed with zlib
//! and written in URL-safe Base64. zlib's checksum is what shows that a link was damaged.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;
use serde::{Deserialize, Serialize};

use super::{Message, Place, Scene, View};

const VERSION: u32 = 1;
const LARGEST_JSON: usize = 4 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Link {
    pub view: View,
    /// The lesson and its page, in the Lessons view.
    pub place: Option<Place>,
    pub scene: Scene,
}

impl Link {
    /// `None` when the link would be too large to open.
    pub fn to_fragment(&self) -> Option<String> {
        let json = serde_json::to_vec(self).ok().filter(|json| json.len() <= LARGEST_JSON)?;
        Some(format!("#{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, 6))))
    }

    pub fn from_fragment(fragment: &str) -> Result<Self, Message> {
        let damaged = || Message::new("problem.damaged-link", &[]);
        let fragment = fragment.trim_start_matches('#');
        if fragment.is_empty() {
            return Ok(Self::default());
        }
        let (version, body) = fragment.split_once('.').ok_or_else(damaged)?;
        if version.parse::<u32>().map_err(|_| damaged())? > VERSION {
            return Err(Message::new("problem.newer-link", &[]));
        }
        // Chat programs often take the punctuation after a link into it.
        let packed = URL_SAFE_NO_PAD.decode(body.trim_end_matches(['.', ',', ')', '!', '?'])).map_err(|_| damaged())?;
        let json = decompress_to_vec_zlib_with_limit(&packed, LARGEST_JSON).map_err(|_| damaged())?;
        serde_json::from_slice(&json).map_err(|_| damaged())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_opens_whole_or_is_called_damaged() {
        let mut rng = fastrand::Rng::with_seed(13);
        for _ in 0..300 {
            let text = (0..rng.usize(..30)).map(|_| rng.char(..)).collect();
            let link = Link { scene: Scene { text, caret: rng.usize(..99), ..Scene::default() }, ..Link::default() };
            let mut fragment = link.to_fragment().unwrap();
            assert_eq!(Link::from_fragment(&fragment), Ok(link.clone()));
            let at = rng.usize(3..fragment.len());
            assert_eq!(Link::from_fragment(&fragment[..at]).unwrap_err().key, "problem.damaged-link");
            fragment.replace_range(at..=at, &rng.alphanumeric().to_string());
            assert!(Link::from_fragment(&fragment).ok().is_none_or(|opened| opened == link));
        }
    }

    #[test]
    fn a_newer_link_and_a_compression_bomb_are_refused() {
        assert_eq!(Link::from_fragment("#2.abc").unwrap_err().key, "problem.newer-link");
        let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; 2 * LARGEST_JSON], 1));
        assert_eq!(Link::from_fragment(&format!("#1.{bomb}")).unwrap_err().key, "problem.damaged-link");
    }
}
