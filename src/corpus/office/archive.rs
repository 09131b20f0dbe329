//! Opens the ZIP archive around an office file, unless it is damaged or unpacks to too much.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::error::{Error, Result};

/// Of the XML in an archive. Pictures are never unpacked.
pub const LARGEST_UNPACKED_MB: u64 = 400;

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// An archive can understate its sizes, so they are checked by unpacking it to nowhere.
pub fn open(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = LARGEST_UNPACKED_MB << 20;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        if part
            .name_raw()
            .windows(7)
            .any(|folder| folder == b"/media/")
        {
            continue;
        }
        let size = part.size();
        if size > room {
            return Err(Error::Corpus(format!(
                "it unpacks to more than the limit of {LARGEST_UNPACKED_MB} MB; split it into parts"
            )));
        }
        room -= size;
        let unpacked = io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)?;
        if unpacked > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(archive)
}

pub fn damaged(cause: impl Display) -> Error {
    Error::Corpus(format!(
        "this Word or Excel file is damaged or cut off ({cause}); save it again"
    ))
}
