//! HTML and XML: their running text, or the words that elements such as `<w pos="NOUN">` mark.

use html_escape::decode_html_entities;

use super::assembler::{Assembler, Content, FoundWord};
use super::fit::Fit;
use super::options::ColumnRole;
use super::report::Report;
use super::table::role_named;
use super::tags_in_text::MarkupTag;
use super::vertical::add_comments;
use crate::remark::Read;
use crate::text::is_word;

const WORD_ELEMENTS: &str = "w token tok word pc c";
const SENTENCE_ELEMENTS: &str = "s se sent sentence p doc text div u l head";
/// These lie within a line. Any other element parts the text around it.
const INLINE_ELEMENTS: &str = "a abbr b bdi cite code del em font hi i ins mark name q s small \
                               span strong sub sup time u wbr";
/// What these hold is not text.
const PROGRAM_ELEMENTS: [&str; 2] = ["script", "style"];
const PIECES_JUDGED: usize = 2000;

enum Piece<'a> {
    Text(&'a str),
    /// Text in which `&` and `<` mean themselves.
    Verbatim(&'a str),
    Tag(MarkupTag<'a>),
    /// A comment or a program.
    Hidden(&'a str),
}

pub fn fit(text: &str) -> Fit {
    let start = text.trim_start();
    let first = MarkupTag::at_start(start);
    if first
        .as_ref()
        .is_some_and(|tag| ["xml", "doctype", "html"].contains(&tag.name.as_str()))
    {
        return Fit::Certain;
    }
    let mut closed = 0;
    let mut lines = 1;
    for (line, piece) in pieces(text).take(PIECES_JUDGED) {
        let is_closed = matches!(&piece, Piece::Tag(tag) if tag.is_closing || tag.name == "br");
        closed += usize::from(is_closed);
        lines = line;
    }
    let entities = ["&amp;", "&nbsp;", "&quot;", "&#39;", "&lsquo;", "&rsquo;"];
    let opening: Vec<&str> = text.lines().take(PIECES_JUDGED).collect();
    let escapes = opening
        .iter()
        .filter(|line| entities.iter().any(|entity| line.contains(entity)))
        .count();
    if (closed > 0 && first.is_some()) || (closed > 1 && closed * 10 >= lines) {
        Fit::Likely
    } else if closed * 100 >= lines || escapes * 100 >= opening.len().max(1) {
        Fit::Possible
    } else {
        Fit::None
    }
}

pub fn read(text: &str, report: &mut Report) -> Read<Content> {
    let has_words = pieces(text)
        .any(|(_, piece)| matches!(piece, Piece::Tag(tag) if is_listed(&tag, "w token tok word")));
    if has_words {
        return read_words(text, report);
    }
    let mut plain = String::new();
    for (line, piece) in pieces(text) {
        match piece {
            // A line break in the source is only a space.
            Piece::Text(text) => {
                plain += &decode_html_entities(text).replace(char::is_control, " ")
            }
            Piece::Verbatim(text) => plain += text,
            Piece::Hidden(text) => report.leave_out("omitted.markup", Some(line), text),
            Piece::Tag(tag) => {
                // In a corpus `<s>` is a sentence, and in HTML it strikes words out.
                let is_inline = is_listed(&tag, INLINE_ELEMENTS) && tag.name != "s";
                if !is_inline && !plain.ends_with('\n') {
                    plain.push('\n');
                }
                report.leave_out("omitted.markup", Some(line), tag.whole);
            }
        }
    }
    Ok(Content::Text(plain))
}

fn read_words(text: &str, report: &mut Report) -> Read<Content> {
    let mut assembler = Assembler::new(report);
    let mut open: Option<(MarkupTag, String)> = None;
    for (line, piece) in pieces(text) {
        match (piece, &mut open) {
            (Piece::Text(text), Some((_, form))) => *form += &decode_html_entities(text),
            (Piece::Verbatim(text), Some((_, form))) => *form += text,
            (Piece::Text(text) | Piece::Verbatim(text), None) => {
                for form in
                    decode_html_entities(text).split(|c: char| c.is_whitespace() || c.is_control())
                {
                    let mut word = FoundWord::new(form);
                    word.is_bare_punctuation = !is_word(form);
                    if !word.form.is_empty() {
                        assembler.add(line, word)?;
                    }
                }
            }
            (Piece::Tag(tag), _) if is_listed(&tag, WORD_ELEMENTS) => {
                add_word(&mut assembler, line, open.take())?;
                if tag.is_empty {
                    add_word(&mut assembler, line, Some((tag, String::new())))?;
                } else if !tag.is_closing {
                    open = Some((tag, String::new()));
                }
            }
            (Piece::Tag(tag), None) if is_listed(&tag, SENTENCE_ELEMENTS) => {
                assembler.end_sentence();
                if !tag.is_closing {
                    add_comments(&mut assembler, &tag);
                }
            }
            (Piece::Tag(MarkupTag { whole: text, .. }) | Piece::Hidden(text), _) => {
                assembler
                    .report
                    .leave_out("omitted.markup", Some(line), text);
                // What follows an element within a word may be its lemma or its tag.
                if let Some((_, form)) = &mut open {
                    form.push(' ');
                }
            }
        }
    }
    add_word(&mut assembler, text.lines().count(), open)?;
    Ok(assembler.finish())
}

fn add_word(
    assembler: &mut Assembler,
    line: usize,
    element: Option<(MarkupTag, String)>,
) -> Read<()> {
    let Some((tag, form)) = element else {
        return Ok(());
    };
    let mut word = FoundWord::new(&form.split_whitespace().collect::<Vec<_>>().join(" "));
    for (name, value) in tag.attributes() {
        match role_named(name) {
            Some((ColumnRole::Word | ColumnRole::Text, _)) if word.form.is_empty() => {
                word.form = FoundWord::new(&value).form
            }
            Some((ColumnRole::Tag, _)) => word.tags.push(value),
            Some((ColumnRole::Lemma, _)) if word.lemma.is_empty() => word.set_lemma(&value),
            Some((ColumnRole::Feats, _)) if word.feats.is_empty() => word.set_feats(&value),
            _ if value.trim().is_empty() => {
                assembler
                    .report
                    .leave_out("omitted.markup", Some(line), name)
            }
            _ => word.keep(name, &value),
        }
    }
    if word.form.is_empty() {
        assembler
            .report
            .leave_out("omitted.markup", Some(line), tag.whole);
        return Ok(());
    }
    word.is_bare_punctuation = word.tags.is_empty() && !is_word(&word.form);
    assembler.add(line, word)
}

fn is_listed(tag: &MarkupTag, names: &str) -> bool {
    names.split(' ').any(|name| name == tag.name)
}

/// Each with the number of its first line.
fn pieces(mut text: &str) -> impl Iterator<Item = (usize, Piece<'_>)> {
    let mut next_line = 1;
    std::iter::from_fn(move || {
        let (piece, length) = first_piece(text)?;
        let line = next_line;
        next_line += text[..length].matches('\n').count();
        text = &text[length..];
        Some((line, piece))
    })
}

/// With its length.
fn first_piece(text: &str) -> Option<(Piece<'_>, usize)> {
    if text.starts_with("<!--") {
        let length = text.find("-->").map_or(text.len(), |at| at + 3);
        return Some((Piece::Hidden(&text[..length]), length));
    }
    if let Some(rest) = text.strip_prefix("<![CDATA[") {
        let (inner, after) = rest.split_once("]]>").unwrap_or((rest, ""));
        return Some((Piece::Verbatim(inner), text.len() - after.len()));
    }
    if let Some(tag) = MarkupTag::at_start(text) {
        let length = tag.whole.len();
        if PROGRAM_ELEMENTS.contains(&tag.name.as_str()) && !tag.is_closing && !tag.is_empty {
            let length = end_of_program(text, &tag.name);
            return Some((Piece::Hidden(&text[..length]), length));
        }
        return Some((Piece::Tag(tag), length));
    }
    let first = text.chars().next()?.len_utf8();
    let length = text[first..].find('<').map_or(text.len(), |at| first + at);
    Some((Piece::Text(&text[..length]), length))
}

fn end_of_program(text: &str, element: &str) -> usize {
    for (at, _) in text.match_indices("</") {
        if MarkupTag::at_start(&text[at..]).is_some_and(|tag| tag.name == element) {
            return at;
        }
    }
    text.len()
}
