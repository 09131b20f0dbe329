//! The text of a Word document's body: a line for each paragraph, and for each row of a table.

use std::io::{BufReader, Read};

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::Event;

use super::archive::damaged;
use crate::error::Result;

/// What these hold is not the text: formatting, a second copy of a text box, tracked removals.
const PASSED_OVER: [&str; 4] = ["pPr", "Fallback", "del", "moveFrom"];

pub fn text(xml: impl Read) -> Result<String> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
    reader.config_mut().expand_empty_elements = true;
    let mut text = String::new();
    let mut buffer = Vec::new();
    let mut is_in_text = false;
    let mut open_cells: usize = 0;
    let mut open_passed_over: usize = 0;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) if PASSED_OVER.contains(&tag.local_name().as_ref()) => {
                open_passed_over += 1
            }
            Event::End(tag) if PASSED_OVER.contains(&tag.local_name().as_ref()) => {
                open_passed_over = open_passed_over.saturating_sub(1);
            }
            Event::Eof => return Ok(text),
            _ if open_passed_over > 0 => {}
            Event::Start(tag) => match tag.local_name().as_ref() {
                "t" => is_in_text = true,
                "tc" => open_cells += 1,
                "tab" | "br" | "cr" if open_cells > 0 => text.push(' '),
                "tab" => text.push('\t'),
                "br" | "cr" | "txbxContent" => text.push('\n'),
                "noBreakHyphen" => text.push('-'),
                _ => {}
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "t" => is_in_text = false,
                "p" => text.push(if open_cells > 0 { ' ' } else { '\n' }),
                "tc" => {
                    open_cells = open_cells.saturating_sub(1);
                    text.truncate(text.trim_end_matches(' ').len());
                    text.push('\t');
                }
                "tr" => text.push('\n'),
                _ => {}
            },
            _ if !is_in_text => {}
            Event::Text(part) => text.push_str(&part),
            Event::CData(part) => text.push_str(&part),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(letter) => text.push(letter),
                None => text.push_str(
                    resolve_xml_entity(&name).ok_or_else(|| damaged("an unknown entity"))?,
                ),
            },
            _ => {}
        }
    }
}
