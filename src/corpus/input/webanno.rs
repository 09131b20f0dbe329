//! WebAnno TSV 3, which INCEpTION exports. Its header declares the columns after the first three.

use std::mem::take;

use super::assembler::{Assembler, Content, FoundWord};
use super::fit::Fit;
use super::report::Report;
use crate::remark::{Read, Remark};
use crate::text::lines;

/// A token's address, its offsets and its text.
const FIXED_COLUMNS: usize = 3;

/// One column: a layer's last name, such as `POS`, and one of its features.
struct LayerFeature<'a> {
    layer: &'a str,
    feature: &'a str,
}

pub fn fit(text: &str) -> Fit {
    if text.trim_start().starts_with("#FORMAT=WebAnno") {
        Fit::Certain
    } else {
        Fit::None
    }
}

pub fn read(text: &str, report: &mut Report) -> Read<Content> {
    let mut assembler = Assembler::new(report);
    let mut columns = Vec::new();
    let mut previous_end = "";
    let mut unspelt = Vec::new();
    let mut spelt = String::new();
    for (number, line) in lines(text) {
        if line.trim().is_empty() {
            assembler.end_sentence();
            compare(take(&mut unspelt), &take(&mut spelt), assembler.report);
        } else if let Some(header) = line.strip_prefix('#') {
            match header.split_once('=').unwrap_or_default() {
                ("FORMAT", _) => columns.clear(),
                ("T_SP" | "T_CH" | "T_RL", layer) => declare(layer, &mut columns),
                ("Sentence.id", id) => assembler.comment(&format!("sent_id = {id}")),
                ("Text", text) => unspelt.push((number, text)),
                _ => assembler
                    .report
                    .leave_out("omitted.fields", Some(number), line),
            }
        } else {
            let cells: Vec<&str> = line.trim_end_matches('\t').split('\t').collect();
            let width = FIXED_COLUMNS + columns.len();
            if cells.len() != width {
                return Err(Remark::new("refusal.width", &[&width, &cells.len()]).at(number));
            }
            // An address such as 1-2.1 is that of a part of a token.
            if cells[0].contains('.') || cells[..2].concat().contains(char::is_alphabetic) {
                assembler
                    .report
                    .leave_out("omitted.fields", Some(number), line);
                continue;
            }
            let (start, end) = cells[1].split_once('-').unwrap_or(("?", ""));
            if start == previous_end {
                assembler.glue();
            }
            previous_end = end;
            spelt += cells[2];
            assembler.add(number, word_of(&cells, &columns))?;
        }
    }
    compare(unspelt, &spelt, assembler.report);
    Ok(assembler.finish())
}

/// A sentence's `#Text` lines can be passed over only if its tokens spell them out again.
fn compare(texts: Vec<(usize, &str)>, spelt: &str, report: &mut Report) {
    let written = texts.iter().flat_map(|(_, text)| letters(text));
    if !written.eq(letters(spelt)) {
        for (number, text) in texts {
            report.leave_out("omitted.fields", Some(number), text);
        }
    }
}

fn letters(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| c.is_alphanumeric())
}

fn declare<'a>(declaration: &'a str, columns: &mut Vec<LayerFeature<'a>>) {
    let (path, features) = declaration.split_once('|').unwrap_or((declaration, ""));
    let layer = path.rsplit('.').next().unwrap_or(path);
    for feature in features.trim_end_matches('|').split('|') {
        let feature = feature.rsplit('.').next().unwrap_or(feature);
        columns.push(LayerFeature { layer, feature });
    }
}

fn word_of(cells: &[&str], columns: &[LayerFeature]) -> FoundWord {
    let mut word = FoundWord::new(&unescaped(cells[2]));
    for (column, cell) in columns.iter().zip(&cells[FIXED_COLUMNS..]) {
        // A star is an annotation that lacks this feature.
        let value = if *cell == "*" {
            String::new()
        } else {
            unescaped(cell)
        };
        match (column.layer, column.feature) {
            ("POS", "PosValue" | "coarseValue") => word.tags.push(without_index(&value).to_owned()),
            ("Lemma", "value") => word.set_lemma(without_index(&value)),
            ("MorphologicalFeatures", "value") => word.set_feats(without_index(&value)),
            (layer, feature) => word.keep(&format!("{layer}.{feature}"), &value),
        }
    }
    word
}

/// An annotation can end in its number, as in `NOUN[3]`.
fn without_index(value: &str) -> &str {
    match value
        .strip_suffix(']')
        .and_then(|rest| rest.rsplit_once('['))
    {
        Some((bare, index)) if index.parse::<u32>().is_ok() => bare.trim_start_matches('*'),
        _ => value,
    }
}

fn unescaped(cell: &str) -> String {
    let mut text = String::new();
    let mut characters = cell.chars().peekable();
    while let Some(c) = characters.next() {
        let escaped = characters.next_if(|&next| c == '\\' && "\\[]|_-;*".contains(next));
        text.push(escaped.unwrap_or(c));
    }
    text
}
