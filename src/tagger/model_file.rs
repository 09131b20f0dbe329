//! The model file: a header, then the [`Model`] and its layers' two large tables in the postcard encoding.
//!
//! The header is the signature and three little-endian `u32`s: the format's version, and the
//! length and Adler-32 of what follows.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::transitions::Count;
use super::{Layer, Model};
use crate::error::{Error, Result};
use crate::keyed::{Keyed, Keys};

const SIGNATURE: &[u8] = b"PANJARA\0";
const VERSION: u32 = 3;

type Rows<Tag, T> = Keyed<Vec<(Tag, T)>>;

/// Whether `bytes` are a model file, or the beginning of one.
pub fn is_model_file(bytes: &[u8]) -> bool {
    !bytes.is_empty() && bytes.iter().zip(SIGNATURE).all(|(a, b)| a == b)
}

impl Model {
    pub fn to_bytes(&self) -> Vec<u8> {
        let counts = Tables::pack(self.layers.iter().map(|layer| &layer.word_counts).collect());
        let weights = Tables::pack(self.layers.iter().map(|layer| &layer.guesser.0).collect());
        let body =
            postcard::to_allocvec(&(self, counts, weights)).expect("a model holds nothing that postcard cannot encode");
        let header = [VERSION, body.len() as u32, adler2::adler32_slice(&body)].map(u32::to_le_bytes);
        [SIGNATURE, header.as_flattened(), &body].concat()
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let refuse = |cause: &str| Error::Model(format!("the model file is {cause}; copy or train it again"));
        let header = bytes.strip_prefix(SIGNATURE).and_then(|rest| rest.split_first_chunk::<12>());
        let (header, body) = header.ok_or_else(|| refuse("cut off within its header"))?;
        let [version, length, checksum] =
            [0, 4, 8].map(|at| u32::from_le_bytes([0, 1, 2, 3].map(|byte| header[at + byte])));
        if version != VERSION {
            let advice = if version > VERSION { "update Panjara" } else { "train it again" };
            return Err(Error::Model(format!(
                "the model file has format version {version} and this Panjara reads version {VERSION}; {advice}"
            )));
        }
        if body.len() < length as usize {
            return Err(refuse(&format!("cut off: it has {} of its {length} bytes", body.len())));
        }
        if body.len() > length as usize || adler2::adler32_slice(body) != checksum {
            return Err(refuse("damaged: its checksum does not match"));
        }
        Self::from_body(body).ok_or_else(|| refuse("damaged: its tables do not fit together"))
    }

    fn from_body(body: &[u8]) -> Option<Self> {
        let (mut model, counts, weights): (Self, Tables<Count>, Tables<i16>) = postcard::from_bytes(body).ok()?;
        let (mut counts, mut weights) = (counts.unpack(), weights.unpack());
        for layer in &mut model.layers {
            (layer.word_counts, layer.guesser.0) = (counts.next()??, weights.next()??);
        }
        let has_sound_stems =
            model.described().is_none_or(|language| language.stemmer.is_consistent(language.tags.len()));
        (!model.layers.is_empty() && model.layers.iter().all(Layer::is_consistent) && has_sound_stems).then_some(model)
    }
}

/// A sparse table for each layer. They share their keys, and keep like with like, which is what gzip shrinks best.
#[derive(Serialize, Deserialize)]
struct Tables<T> {
    keys: Keys,
    layers: Vec<Columns<T>>,
}

#[derive(Serialize, Deserialize)]
struct Columns<T> {
    /// How many cells each key has.
    lengths: Vec<u8>,
    tags: Vec<u8>,
    values: Vec<T>,
}

impl<T: Copy> Tables<T> {
    fn pack<Tag: Copy + TryInto<u8>>(layers: Vec<&Rows<Tag, T>>) -> Self {
        let mut keys = Keys::default();
        keys.extend(layers.iter().flat_map(|rows| rows.iter()).map(|(key, _)| key));
        let columns = |rows: &Rows<Tag, T>| {
            let rows: Vec<_> = keys.sorted().map(|(key, _)| rows.row(key)).collect();
            let (tags, values) =
                rows.iter().copied().flatten().map(|&(tag, value)| (tag.try_into().unwrap_or(u8::MAX), value)).unzip();
            Columns { lengths: rows.iter().map(|row| row.len() as u8).collect(), tags, values }
        };
        Self { layers: layers.into_iter().map(columns).collect(), keys }
    }

    fn unpack<Tag: From<u8>>(self) -> impl Iterator<Item = Option<Rows<Tag, T>>> {
        let keys = Arc::new(self.keys);
        self.layers.into_iter().map(move |Columns { lengths, tags, values }| {
            let mut cells = tags.into_iter().map(Tag::from).zip(values);
            let rows = lengths.into_iter().map(|length| cells.by_ref().take(length.into()).collect());
            Keyed::new(keys.clone(), rows.collect())
        })
    }
}
