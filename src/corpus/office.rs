//! Word and Excel files, which are ZIP archives of XML.

mod docx;
mod xlsx;

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::table::Row;
use crate::error::{Error, Result};

/// Of the XML in an archive. Pictures are never unpacked.
pub const LARGEST_UNPACKED_MB: u64 = 400;

pub enum Office {
    Text(String),
    /// Each visible sheet's name and rows.
    Sheets(Vec<(String, Vec<Row>)>),
}

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn read(bytes: &[u8]) -> Result<Office> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_size(&mut archive)?;
    let find =
        |is_wanted: fn(&str) -> bool| archive.file_names().flatten().find(|name| is_wanted(name)).map(String::from);
    if let Some(body) = find(|name| name.starts_with("word/document") && name.ends_with(".xml")) {
        docx::text(archive.by_name(&body).map_err(damaged)?).map(Office::Text)
    } else if find(|name| name.ends_with("workbook.xml")).is_some() {
        xlsx::sheets(bytes).map(Office::Sheets)
    } else {
        Err(Error::Corpus(
            "this archive is neither a .docx nor an .xlsx file; unpack it, or save it as one of those".into(),
        ))
    }
}

/// An archive can understate its sizes, so they are checked by unpacking it to nowhere.
fn check_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut room = LARGEST_UNPACKED_MB << 20;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        if part.name_raw().windows(7).any(|folder| folder == b"/media/") {
            continue;
        }
        room = room.checked_sub(size).ok_or_else(|| {
            Error::Corpus(format!("it unpacks to more than the limit of {LARGEST_UNPACKED_MB} MB; split it into parts"))
        })?;
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(())
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::Corpus(format!("this Word or Excel file is damaged or cut off ({cause}); save it again"))
}
