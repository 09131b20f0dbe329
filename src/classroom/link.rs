//! Links. The fragment is the format's version, a full stop, and JSON that is compressed with zlib
//! and written in URL-safe Base64. zlib's checksum is what shows that a link was damaged.
//!
//! Each released version has a module with frozen types for its JSON. Links are written in the
//! newest version, and all versions are read.

mod content;
mod v1;
mod v2;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

pub use self::content::Link;
use super::wording::Message;

const VERSION: u32 = 2;
const LARGEST_JSON: usize = 4 << 20;

impl Link {
    /// `None` when the link would be too large to open.
    pub fn into_fragment(self) -> Option<String> {
        let json = v2::write(self)?;
        if json.len() > LARGEST_JSON {
            return None;
        }
        let packed = compress_to_vec_zlib(&json, 6);
        Some(format!("#{VERSION}.{}", URL_SAFE_NO_PAD.encode(packed)))
    }

    pub fn from_fragment(fragment: &str) -> Result<Self, Message> {
        let fragment = fragment.trim_start_matches('#');
        if fragment.is_empty() {
            return Ok(Self::default());
        }
        let (version, body) = fragment.split_once('.').ok_or_else(damaged)?;
        let read = match version.parse::<u32>() {
            Ok(..=1) => v1::read,
            Ok(2) => v2::read,
            Ok(_) => return Err(Message::new("problem.newer-link", &[])),
            Err(_) => return Err(damaged()),
        };
        let json = unpack(body).ok_or_else(damaged)?;
        read(&json).ok_or_else(damaged)
    }
}

fn unpack(body: &str) -> Option<Vec<u8>> {
    // Chat programs often take the punctuation after a link into it.
    let body = body.trim_end_matches(['.', ',', ')', '!', '?']);
    let packed = URL_SAFE_NO_PAD.decode(body).ok()?;
    decompress_to_vec_zlib_with_limit(&packed, LARGEST_JSON).ok()
}

fn damaged() -> Message {
    Message::new("problem.damaged-link", &[])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_opens_whole_or_is_called_damaged() {
        let mut rng = fastrand::Rng::with_seed(13);
        for _ in 0..300 {
            let mut link = Link::default();
            link.settings.text = (0..rng.usize(..30)).map(|_| rng.char(..)).collect();
            link.settings.caret = rng.usize(..99);
            let mut fragment = link.clone().into_fragment().unwrap();
            assert_eq!(Link::from_fragment(&fragment), Ok(link.clone()));
            let at = rng.usize(3..fragment.len());
            assert_eq!(Link::from_fragment(&fragment[..at]), Err(damaged()));
            fragment.replace_range(at..=at, &rng.alphanumeric().to_string());
            assert!(
                Link::from_fragment(&fragment)
                    .ok()
                    .is_none_or(|opened| opened == link)
            );
        }
    }

    #[test]
    fn a_newer_link_and_a_compression_bomb_are_refused() {
        assert_eq!(
            Link::from_fragment("#3.abc").unwrap_err().key(),
            "problem.newer-link"
        );
        let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; 2 * LARGEST_JSON], 1));
        assert_eq!(Link::from_fragment(&format!("#1.{bomb}")), Err(damaged()));
    }
}
