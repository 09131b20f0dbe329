//! Opens the ZIP archive around an office file, unless it is damaged or unpacks to too much.

use std::fmt::Display;
use std::io::{self, Cursor, Read as _};

use zip::ZipArchive;

use crate::corpus::input::tags_in_text::MarkupTag;
use crate::remark::{Read, Remark};

/// Of the XML in an archive. Pictures are never unpacked.
pub const LARGEST_UNPACKED_MB: u64 = 400;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// An archive can understate its sizes, so they are checked by unpacking it to nowhere.
pub fn open(bytes: &[u8]) -> Read<Archive<'_>> {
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
            return Err(too_large());
        }
        room -= size;
        let unpacked = io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)?;
        if unpacked > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(archive)
}

/// The name of the part that the package's relationships call the document.
pub fn main_part(archive: &mut Archive) -> Option<String> {
    let mut relationships = String::new();
    let part = archive.by_name("_rels/.rels").ok()?;
    part.take(1 << 20).read_to_string(&mut relationships).ok()?;
    for (at, _) in relationships.match_indices('<') {
        let Some(tag) = MarkupTag::at_start(&relationships[at..]) else {
            continue;
        };
        let attributes = tag.attributes();
        if attributes
            .iter()
            .any(|(name, kind)| *name == "Type" && kind.ends_with("/officeDocument"))
        {
            let (_, target) = attributes.into_iter().find(|(name, _)| *name == "Target")?;
            return Some(target.trim_start_matches(['.', '/']).to_owned());
        }
    }
    None
}

pub fn too_large() -> Remark {
    Remark::new("refusal.unpacked", &[&LARGEST_UNPACKED_MB])
}

pub fn damaged(cause: impl Display) -> Remark {
    Remark::new("refusal.damaged", &[&cause])
}
