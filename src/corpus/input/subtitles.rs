//! Subtitles in SRT or WebVTT. What each cue says becomes a line of running text.

use html_escape::decode_html_entities;

use super::assembler::Content;
use super::fit::Fit;
use super::report::Report;
use super::tags_in_text::MarkupTag;
use crate::text::lines;

pub fn fit(text: &str) -> Fit {
    if text.starts_with("WEBVTT")
        || lines(text.trim_start())
            .take(3)
            .any(|(_, line)| is_timing(line))
    {
        Fit::Certain
    } else {
        Fit::None
    }
}

pub fn read(text: &str, report: &mut Report) -> Content {
    let mut spoken = String::new();
    let mut is_in_cue = false;
    let mut breaks_owed = 0;
    let mut numbered = lines(text).peekable();
    while let Some((number, line)) = numbered.next() {
        let names_cue = numbered.peek().is_some_and(|(_, next)| is_timing(next));
        if line.trim().is_empty()
            || is_timing(line)
            || (names_cue && line.trim().parse::<u32>().is_ok())
        {
            is_in_cue = is_timing(line);
            if line.contains(char::is_alphabetic) {
                report.leave_out("omitted.cues", Some(number), line);
            }
        } else if !is_in_cue {
            report.leave_out("omitted.cues", Some(number), line);
        } else {
            // A dash starts the words of another speaker.
            if breaks_owed == 1 && !line.starts_with(['-', '–', '—']) {
                spoken.push(' ');
            } else {
                spoken += &"\n".repeat(breaks_owed);
            }
            breaks_owed = 0;
            spoken += &without_styles(line, number, report);
        }
        breaks_owed += 1;
    }
    Content::Text(spoken)
}

fn is_timing(line: &str) -> bool {
    let Some((start, end)) = line.split_once("-->") else {
        return false;
    };
    start.contains(':')
        && start
            .trim()
            .chars()
            .all(|c| c.is_ascii_digit() || ":,.".contains(c))
        && end.trim_start().starts_with(|c: char| c.is_ascii_digit())
}

fn without_styles(line: &str, number: usize, report: &mut Report) -> String {
    let mut plain = String::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let placing = rest
            .strip_prefix("{\\")
            .and_then(|code| code.bytes().take(40).position(|byte| byte == b'}'));
        let style = MarkupTag::at_start(rest)
            .map(|tag| tag.whole.len())
            .or(placing.map(|length| length + 3));
        match style {
            Some(length) => report.leave_out("omitted.cues", Some(number), &rest[..length]),
            None => plain.push(first),
        }
        rest = &rest[style.unwrap_or(first.len_utf8())..];
    }
    decode_html_entities(&plain).replace(char::is_control, " ")
}
