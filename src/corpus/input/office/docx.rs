//! The text of a part of a Word document, as its reader sees it: a line for each paragraph, and
//! for each row of a table.

use std::io::{self, BufReader};
use std::mem::take;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::archive::damaged;
use super::symbols::symbol;
use crate::corpus::input::report::Report;
use crate::remark::Read;

/// What these hold is said elsewhere too, or is formatting that no longer applies.
const PASSED_OVER: [&str; 5] = ["Fallback", "moveFrom", "tabs", "rPrChange", "pPrChange"];
/// A raised digit after one of these is a power, and no reference to a note.
const UNITS: [&str; 10] = ["m", "km", "sm", "dm", "mm", "м", "км", "см", "дм", "мм"];
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn text(xml: impl io::Read, report: &mut Report) -> Read<String> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
    reader.config_mut().expand_empty_elements = true;
    let mut document = WordDocument {
        report,
        story: Story::default(),
        outer: Vec::new(),
    };
    let mut buffer = Vec::new();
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
            Event::Eof => return Ok(document.finish()),
            _ if open_passed_over > 0 => {}
            Event::Start(tag) => document.open(&tag),
            Event::End(tag) => document.close(tag.local_name().as_ref()),
            _ if !document.story.is_in_text => {}
            Event::Text(part) => document.story.run.push_str(&part),
            Event::CData(part) => document.story.run.push_str(&part),
            Event::GeneralRef(name) => document.story.run += &resolved(&name)?,
            _ => {}
        }
    }
}

struct WordDocument<'a> {
    report: &'a mut Report,
    story: Story,
    /// Those that text boxes have interrupted.
    outer: Vec<Story>,
}

/// One flow of text: the body, or a text box.
#[derive(Default)]
struct Story {
    text: String,
    /// The text of the boxes in this paragraph, which goes after it.
    boxes: String,
    /// What has been read of a run of text in one style.
    run: String,
    is_in_text: bool,
    is_hidden: bool,
    is_raised: bool,
    is_deleted: bool,
    is_in_paragraph_style: bool,
    /// Whether the paragraph is a drop cap or has a deleted mark, and so runs on into the next.
    runs_on: bool,
    is_row_deleted: bool,
    is_in_row_style: bool,
    open_cells: usize,
}

impl WordDocument<'_> {
    fn open(&mut self, tag: &BytesStart) {
        let story = &mut self.story;
        match tag.local_name().as_ref() {
            "pPr" => story.is_in_paragraph_style = true,
            "trPr" => story.is_in_row_style = true,
            "del" if story.is_in_paragraph_style => story.runs_on = true,
            "del" if story.is_in_row_style => story.is_row_deleted = true,
            "framePr" => {
                story.runs_on |= ["drop", "margin"].contains(&attribute(tag, "dropCap").as_str())
            }
            _ if story.is_in_paragraph_style => {}
            "t" => story.is_in_text = true,
            "delText" => {
                story.is_in_text = true;
                story.is_deleted = true;
            }
            "del" => story.is_deleted = true,
            "vanish" => {
                story.is_hidden = !["0", "false", "off"].contains(&attribute(tag, "val").as_str())
            }
            "vertAlign" => story.is_raised = attribute(tag, "val") == "superscript",
            "tc" => story.open_cells += 1,
            "tab" | "ptab" | "br" | "cr" if story.open_cells > 0 => story.run.push(' '),
            "tab" | "ptab" => story.run.push('\t'),
            "br" | "cr" => story.run.push('\n'),
            "noBreakHyphen" => story.run.push('-'),
            "sym" | "symEx" => self.add_symbol(tag),
            "txbxContent" => self.outer.push(take(story)),
            name => story.text += opening_in_formula(name),
        }
    }

    fn close(&mut self, name: &str) {
        let story = &mut self.story;
        match name {
            "pPr" => story.is_in_paragraph_style = false,
            "trPr" => story.is_in_row_style = false,
            "t" | "delText" => story.is_in_text = false,
            "r" => self.end_run(),
            "del" => {
                self.end_run();
                self.story.is_deleted = false;
            }
            "p" => {
                self.end_run();
                self.story.end_paragraph();
            }
            "tc" => {
                story.open_cells = story.open_cells.saturating_sub(1);
                story.text.truncate(story.text.trim_end_matches(' ').len());
                story.text.push('\t');
            }
            "tr" if take(&mut story.is_row_deleted) => {
                story.text.truncate(story.text.trim_end_matches('\t').len())
            }
            "tr" => {
                story.text.push('\n');
                story.text += &take(&mut story.boxes);
            }
            "txbxContent" => self.end_box(),
            name => story.text += closing_in_formula(name),
        }
    }

    fn add_symbol(&mut self, tag: &BytesStart) {
        let font = attribute(tag, "font");
        let code = attribute(tag, "char");
        let found = symbol(&font, &code);
        if found.is_none() {
            self.report
                .leave_out("omitted.symbols", None, &format!("{font} {code}"));
        }
        self.story.run.push(found.unwrap_or(' '));
    }

    fn end_run(&mut self) {
        let story = &mut self.story;
        let run = take(&mut story.run);
        let is_hidden = take(&mut story.is_hidden);
        let is_number = run.contains(char::is_numeric)
            && run
                .chars()
                .all(|c| c.is_ascii_digit() || ",-–[]) ".contains(c));
        let is_raised_number = take(&mut story.is_raised) && is_number;
        if story.is_deleted {
            self.report.leave_out("omitted.deleted", None, &run);
        } else if is_hidden {
            self.report.leave_out("omitted.hidden", None, &run);
        } else if !is_raised_number {
            story.text += &run;
        } else if can_have_power(&story.text) {
            story.text.extend(run.chars().map(raised));
        } else {
            self.report.leave_out("omitted.note-numbers", None, &run);
            story.text += &run[run.trim_end().len()..];
        }
    }

    fn end_box(&mut self) {
        self.end_run();
        if let Some(outer) = self.outer.pop() {
            let inner = std::mem::replace(&mut self.story, outer);
            self.story.boxes.extend([inner.text, inner.boxes]);
        }
    }

    fn finish(mut self) -> String {
        while !self.outer.is_empty() {
            self.end_box();
        }
        self.end_run();
        self.story.text + &self.story.boxes
    }
}

impl Story {
    fn end_paragraph(&mut self) {
        if take(&mut self.runs_on) {
            return;
        }
        if self.open_cells > 0 {
            self.text.push(' ');
        } else {
            self.text.push('\n');
            self.text += &take(&mut self.boxes);
        }
    }
}

/// A formula is written on one line, so that the 1 and the 2 of a fraction do not become 12.
fn opening_in_formula(element: &str) -> &'static str {
    match element {
        "oMath" => " ",
        "den" => "/",
        "sup" => "^",
        "sub" => "_",
        "rad" => "√",
        "d" => "(",
        _ => "",
    }
}

fn closing_in_formula(element: &str) -> &'static str {
    match element {
        "oMath" | "f" | "sup" | "sub" | "fName" | "deg" => " ",
        "d" => ")",
        _ => "",
    }
}

/// Whether a text ends in a unit of length, or in a number too short to be a year.
fn can_have_power(text: &str) -> bool {
    let last: Vec<char> = text
        .chars()
        .rev()
        .take(4)
        .take_while(|c| c.is_alphanumeric())
        .collect();
    let word: String = last.iter().rev().collect();
    let is_short_number = (1..4).contains(&last.len()) && last.iter().all(char::is_ascii_digit);
    is_short_number || UNITS.contains(&word.trim_start_matches(char::is_numeric))
}

fn raised(c: char) -> char {
    let digit = c
        .to_digit(10)
        .and_then(|digit| RAISED_DIGITS.chars().nth(digit as usize));
    digit.unwrap_or(c)
}

/// Empty if the tag lacks it.
fn attribute(tag: &BytesStart, name: &str) -> String {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|found| found.key.local_name().as_ref() == name);
    found
        .map(|found| found.value.into_owned())
        .unwrap_or_default()
}

fn resolved(name: &BytesRef) -> Read<String> {
    if let Some(letter) = name.resolve_char_ref().map_err(damaged)? {
        return Ok(letter.into());
    }
    let text = resolve_xml_entity(name).ok_or_else(|| damaged("an unknown entity"))?;
    Ok(text.to_owned())
}
