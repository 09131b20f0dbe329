//! The model file: a header that every version shares, and then a body in that version's format.
//!
//! The header is the signature and three little-endian `u32`s: the format's version, and the
//! length and Adler-32 of the body.
//!
//! Each released version has a module of frozen types, with a conversion into today's. None of
//! today's types is ever written directly, so they are free to change.

mod front_coding;
mod v3;
mod v4;

use super::trained::TrainedModel;
use crate::error::{Error, Result};

const SIGNATURE: &[u8] = b"PANJARA\0";
/// The version that is written.
const VERSION: u32 = 4;

/// Whether `bytes` are a model file, or the beginning of one.
pub fn is_model_file(bytes: &[u8]) -> bool {
    !bytes.is_empty() && bytes.iter().zip(SIGNATURE).all(|(a, b)| a == b)
}

pub fn write_model_file(model: &TrainedModel) -> Vec<u8> {
    let body = v4::write(model);
    let mut file = SIGNATURE.to_vec();
    for number in [VERSION, body.len() as u32, adler2::adler32_slice(&body)] {
        file.extend(number.to_le_bytes());
    }
    file.extend(body);
    file
}

pub fn read_model_file(bytes: &[u8]) -> Result<TrainedModel> {
    let (header, body) = Header::read(bytes).ok_or_else(|| refusal("cut off within its header"))?;
    let read_body = match header.version {
        3 => v3::read,
        4 => v4::read,
        other => return Err(unknown_version(other)),
    };
    if body.len() < header.length {
        return Err(refusal(&format!(
            "cut off: it has {} of its {} bytes",
            body.len(),
            header.length
        )));
    }
    if body.len() > header.length || adler2::adler32_slice(body) != header.checksum {
        return Err(refusal("damaged: its checksum does not match"));
    }
    read_body(body).ok_or_else(|| refusal("damaged: its tables do not fit together"))
}

struct Header {
    version: u32,
    length: usize,
    checksum: u32,
}

impl Header {
    /// The header, and what follows it.
    fn read(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let rest = bytes.strip_prefix(SIGNATURE)?;
        let (version, rest) = rest.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (checksum, body) = rest.split_first_chunk()?;
        let header = Self {
            version: u32::from_le_bytes(*version),
            length: u32::from_le_bytes(*length) as usize,
            checksum: u32::from_le_bytes(*checksum),
        };
        Some((header, body))
    }
}

fn refusal(cause: &str) -> Error {
    Error::Model(format!("the model file is {cause}; copy or train it again"))
}

fn unknown_version(version: u32) -> Error {
    let advice = if version > VERSION {
        "update Panjara"
    } else {
        "train it again"
    };
    Error::Model(format!(
        "the model file has format version {version} and this Panjara reads 3 to {VERSION}; \
         {advice}"
    ))
}
