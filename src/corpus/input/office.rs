//! Word and Excel files, which are ZIP archives of XML.

mod archive;
mod docx;
mod number_format;
mod symbols;
mod xlsx;

pub use archive::is_archive;
pub use xlsx::Worksheet;

use self::archive::{Archive, damaged};
use super::report::Report;
use crate::remark::{Read, Remark};

/// The parts of a Word document that lie outside its body start so.
const MARGINS: [&str; 5] = ["header", "footer", "footnotes", "endnotes", "comments"];

/// What an office file holds.
pub enum Office {
    Text(String),
    Sheets(Vec<Worksheet>),
}

pub fn read(bytes: &[u8], report: &mut Report) -> Read<Office> {
    let mut archive = archive::open(bytes)?;
    let names: Vec<String> = archive.file_names().flatten().map(String::from).collect();
    let related = archive::main_part(&mut archive).filter(|main| names.contains(main));
    let main = related.as_ref().or_else(|| {
        names
            .iter()
            .find(|name| name.starts_with("word/document") && name.ends_with(".xml"))
    });
    let is_workbook = names.iter().any(|name| name.ends_with("workbook.xml"));
    match main {
        Some(main) if !main.starts_with("ppt/") && !main.contains("workbook") => {
            let text = docx::text(archive.by_name(main).map_err(damaged)?, report)?;
            leave_out_margins(&mut archive, &names, report)?;
            Ok(Office::Text(text))
        }
        _ if is_workbook => xlsx::sheets(bytes).map(Office::Sheets),
        _ => Err(Remark::new("refusal.archive", &[])),
    }
}

fn leave_out_margins(archive: &mut Archive, names: &[String], report: &mut Report) -> Read<()> {
    for name in names.iter().filter(|name| name.ends_with(".xml")) {
        let file = name.rsplit('/').next().unwrap_or(name);
        if MARGINS.iter().any(|start| file.starts_with(start)) {
            let part = archive.by_name(name).map_err(damaged)?;
            for line in docx::text(part, &mut Report::default())?.lines() {
                report.leave_out("omitted.margins", None, line);
            }
        }
    }
    Ok(())
}
