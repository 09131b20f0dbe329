//! A token a line, with its tag and lemma after tabs, and lines of structure such as `<s>` between:
//! the files of Sketch Engine, the Corpus Workbench and TreeTagger.

use super::assembler::{Assembler, Content};
use super::fit::{Fit, is_most, sample_lines};
use super::options::ReadOptions;
use super::report::Report;
use super::table::{Layout, TableRow, describe_columns, ends_sentence, word_in};
use super::tags_in_text::MarkupTag;
use crate::remark::Read;
use crate::text::lines;

const SENTENCE_ELEMENTS: [&str; 2] = ["s", "sentence"];
/// A sentence never runs across one of these.
const LARGER_ELEMENTS: [&str; 6] = ["p", "doc", "text", "head", "div", "corpus"];
/// TreeTagger's lemma for a word that it does not know.
const UNKNOWN_LEMMA: &str = "<unknown>";

enum VerticalLine<'a> {
    Blank,
    Comment(&'a str),
    Structure(MarkupTag<'a>),
    Token,
}

impl<'a> VerticalLine<'a> {
    fn of(line: &'a str) -> Self {
        let line = line.trim();
        if line.is_empty() {
            return Self::Blank;
        }
        if line.contains('\t') {
            return Self::Token;
        }
        let in_brackets = line
            .strip_prefix("<!--")
            .and_then(|rest| rest.strip_suffix("-->"));
        let after_marks = ["##", "# ", "%% "]
            .iter()
            .find_map(|mark| line.strip_prefix(mark));
        if let Some(comment) = in_brackets.or(after_marks) {
            return Self::Comment(comment);
        }
        match MarkupTag::at_start(line) {
            Some(tag) if tag.whole == line => Self::Structure(tag),
            _ => Self::Token,
        }
    }
}

pub fn fit(text: &str) -> Fit {
    let mut marks_sentences = false;
    let mut has_more_than_tokens = false;
    let mut tokens = 0;
    let mut single = 0;
    let mut tabbed = 0;
    let mut rows = Vec::new();
    for line in sample_lines(text) {
        match VerticalLine::of(line) {
            VerticalLine::Token => {
                let form = line.split('\t').next().unwrap_or_default();
                let is_single = !form.trim().contains(' ') && !form.contains("</");
                tokens += 1;
                single += usize::from(is_single || (line.contains('\t') && !form.is_empty()));
                tabbed += usize::from(line.trim().contains('\t'));
                rows.push(TableRow::new(0, line.split('\t')));
            }
            VerticalLine::Structure(tag) => {
                marks_sentences |=
                    tag.name == "g" || SENTENCE_ELEMENTS.contains(&tag.name.as_str());
                has_more_than_tokens = true;
            }
            _ => has_more_than_tokens = true,
        }
    }
    if !is_most(single, tokens) {
        return Fit::None;
    }
    if marks_sentences {
        return Fit::Certain;
    }
    let has_lemma_gaps = rows.iter().any(|row| row.cell(2) == UNKNOWN_LEMMA);
    if (has_more_than_tokens || has_lemma_gaps) && is_most(tabbed, tokens) {
        let is_headed =
            Layout::find(&rows, Fit::Likely).is_some_and(|layout| !layout.heading.is_empty());
        if !is_headed && Layout::words_first(&rows).fit >= Fit::Likely {
            return Fit::Certain;
        }
    }
    if tabbed == 0 && tokens > 3 {
        Fit::Possible
    } else {
        Fit::None
    }
}

pub fn read(text: &str, options: &ReadOptions, report: &mut Report) -> Read<Content> {
    let mut first_rows = Vec::new();
    let mut has_breaks = false;
    for (number, line) in lines(text.trim()) {
        match VerticalLine::of(line) {
            VerticalLine::Token if first_rows.len() < 400 => first_rows.push(row_of(number, line)),
            VerticalLine::Blank => has_breaks = true,
            VerticalLine::Structure(tag) => {
                has_breaks |= SENTENCE_ELEMENTS.contains(&tag.name.as_str())
            }
            _ => {}
        }
    }
    let mut layout = Layout::words_first(&first_rows);
    if !options.columns.is_empty() {
        layout = Layout::with_roles(&[], &options.columns);
    }
    describe_columns(&first_rows, &layout, report);

    let mut assembler = Assembler::new(report);
    let mut previous = String::new();
    for (number, line) in lines(text) {
        match VerticalLine::of(line) {
            VerticalLine::Blank => assembler.end_sentence(),
            VerticalLine::Comment(comment) => assembler.comment(comment_kept(comment).as_str()),
            VerticalLine::Structure(tag) => add_structure(&mut assembler, number, &tag),
            VerticalLine::Token => {
                let word = word_in(&row_of(number, line), &layout, assembler.report)?;
                if !has_breaks && ends_sentence(&previous, &word.form) {
                    assembler.end_sentence();
                }
                previous.clone_from(&word.form);
                assembler.add(number, word)?;
            }
        }
    }
    Ok(assembler.finish())
}

/// In CoNLL-U these two would say what the words and the columns are.
fn comment_kept(comment: &str) -> String {
    let comment = comment.trim();
    if comment.starts_with("text =") || comment.starts_with("global.columns") {
        format!("source_{comment}")
    } else {
        comment.to_owned()
    }
}

fn row_of(number: usize, line: &str) -> TableRow {
    let plain = line
        .replace(&format!("\t{UNKNOWN_LEMMA}"), "\t_")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
    TableRow::new(number, plain.split('\t'))
}

fn add_structure(assembler: &mut Assembler, line: usize, tag: &MarkupTag) {
    let name = tag.name.as_str();
    if name == "g" {
        assembler.glue();
    } else if SENTENCE_ELEMENTS.contains(&name) || LARGER_ELEMENTS.contains(&name) {
        assembler.end_sentence();
    } else {
        return assembler
            .report
            .leave_out("omitted.markup", Some(line), tag.whole);
    }
    if !tag.is_closing {
        add_comments(assembler, tag);
    }
}

/// Keeps an element's attributes in the comments that CoNLL-U has for them.
pub fn add_comments(assembler: &mut Assembler, tag: &MarkupTag) {
    let mut attributes = tag.attributes();
    let (opening, id_name) = match tag.name.as_str() {
        "doc" | "text" => ("newdoc", "newdoc id"),
        "p" => ("newpar", "newpar id"),
        "s" | "sentence" => ("", "sent_id"),
        _ => ("", ""),
    };
    let id = attributes
        .iter()
        .position(|(name, value)| *name == "id" && !value.trim().is_empty());
    match id {
        Some(at) if !id_name.is_empty() => {
            let (_, id) = attributes.remove(at);
            assembler.comment(&format!("{id_name} = {id}"));
        }
        _ if !opening.is_empty() => assembler.comment(opening),
        _ => {}
    }
    for (name, value) in attributes {
        assembler.comment(&format!("{}_{name} = {value}", tag.name));
    }
}
