//! Word and Excel files, which are ZIP archives of XML.

mod archive;
mod docx;
mod xlsx;

pub use archive::is_archive;
pub use xlsx::Worksheet;

use crate::error::{Error, Result};

/// What an office file holds.
pub enum Office {
    Text(String),
    /// The visible sheets.
    Sheets(Vec<Worksheet>),
}

pub fn read(bytes: &[u8]) -> Result<Office> {
    let mut archive = archive::open(bytes)?;
    let names: Vec<String> = archive.file_names().flatten().map(String::from).collect();
    let word_body = names
        .iter()
        .find(|name| name.starts_with("word/document") && name.ends_with(".xml"));
    if let Some(name) = word_body {
        let xml = archive.by_name(name).map_err(archive::damaged)?;
        return docx::text(xml).map(Office::Text);
    }
    if names.iter().any(|name| name.ends_with("workbook.xml")) {
        return xlsx::sheets(bytes).map(Office::Sheets);
    }
    let cause = "this archive is neither a .docx nor an .xlsx file; \
                 unpack it, or save it as one of those";
    Err(Error::Corpus(cause.into()))
}
