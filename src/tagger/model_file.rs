//! The model file: a header, then the [`Model`] and, since version 2, its additions, in the postcard encoding.
//!
//! The header is the signature and three little-endian `u32`s: the format's version, and the
//! length and CRC-32 of what follows.

use super::{Layer, Model};
use crate::error::{Error, Result};

const SIGNATURE: &[u8] = b"PANJARA\0";
const VERSION: u32 = 2;

/// Whether `bytes` are a model file, or the beginning of one.
pub fn is_model_file(bytes: &[u8]) -> bool {
    !bytes.is_empty() && bytes.iter().zip(SIGNATURE).all(|(a, b)| a == b)
}

impl Model {
    pub fn to_bytes(&self) -> Vec<u8> {
        let body =
            postcard::to_allocvec(&(self, &self.additions)).expect("a model holds nothing that postcard cannot encode");
        let header = [VERSION, body.len() as u32, crc32fast::hash(&body)].map(u32::to_le_bytes);
        [SIGNATURE, header.as_flattened(), &body].concat()
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let refuse = |cause: &str| Error::Model(format!("the model file is {cause}; copy or train it again"));
        let header = bytes.strip_prefix(SIGNATURE).and_then(|rest| rest.split_first_chunk::<12>());
        let (header, body) = header.ok_or_else(|| refuse("cut off within its header"))?;
        let [version, length, checksum] =
            [0, 4, 8].map(|at| u32::from_le_bytes([0, 1, 2, 3].map(|byte| header[at + byte])));
        if !(1..=VERSION).contains(&version) {
            return Err(Error::Model(format!(
                "the model file has format version {version} and this Panjara reads up to version {VERSION}; update Panjara"
            )));
        }
        if body.len() < length as usize {
            return Err(refuse(&format!("cut off: it has {} of its {length} bytes", body.len())));
        }
        if body.len() > length as usize || crc32fast::hash(body) != checksum {
            return Err(refuse("damaged: its checksum does not match"));
        }
        let is_whole = |model: &Self| {
            let has_sound_stems =
                model.additions.described.iter().all(|described| described.stemmer.is_consistent(described.tags.len()));
            !model.layers.is_empty() && model.layers.iter().all(Layer::is_consistent) && has_sound_stems
        };
        let with_additions = |(model, rest): (Self, &[u8])| match version {
            1 => Ok(model),
            _ => postcard::from_bytes(rest).map(|additions| Self { additions, ..model }),
        };
        postcard::take_from_bytes(body)
            .and_then(with_additions)
            .ok()
            .filter(is_whole)
            .ok_or_else(|| refuse("damaged: its tables do not fit together"))
    }
}
