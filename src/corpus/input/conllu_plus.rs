//! CoNLL-U Plus, whose `global.columns` line says which columns it has and in what order.

use crate::corpus::cells::{Column, EMPTY};
use crate::corpus::sentence::comment_value;
use crate::remark::{Read, Remark};
use crate::text::lines;

const STANDARD: [&str; 10] = [
    "ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC",
];

/// Whether a text declares columns other than the standard ones.
pub fn has_own_columns(text: &str) -> bool {
    text.contains("global.columns")
        && lines(text).any(|(_, line)| declared(line).is_some_and(|names| names != STANDARD))
}

/// The same lines as plain CoNLL-U. Columns that it has no place for go in MISC.
pub fn standardised(text: &str) -> Read<String> {
    let mut names = STANDARD.to_vec();
    let mut standard = String::with_capacity(text.len());
    let mut words = 0;
    for (number, line) in lines(text) {
        if let Some(own) = declared(line) {
            if !own.contains(&"FORM") {
                return Err(Remark::new("refusal.plus-form", &[]).at(number));
            }
            names = own;
        } else if line.trim().is_empty() {
            words = 0;
        } else if line.starts_with('#') && (names[0] == "ID" || !line.contains('\t')) {
            standard += line;
        } else {
            words += 1;
            standard += &standard_row(line, &names, words).map_err(|remark| remark.at(number))?;
        }
        standard.push('\n');
    }
    Ok(standard)
}

fn declared(line: &str) -> Option<Vec<&str>> {
    Some(
        comment_value(line, "global.columns")?
            .split_whitespace()
            .collect(),
    )
}

/// `position` serves as the ID where the file has none.
fn standard_row(line: &str, names: &[&str], position: usize) -> Read<String> {
    let cells: Vec<&str> = line.trim_end().split('\t').collect();
    if cells.len() != names.len() {
        return Err(Remark::new("refusal.width", &[&names.len(), &cells.len()]));
    }
    let mut columns = STANDARD.map(|_| None);
    let mut notes = Vec::new();
    for (&name, cell) in names.iter().zip(cells) {
        match STANDARD.iter().position(|&standard| standard == name) {
            _ if cell == EMPTY && name != "FORM" => {}
            Some(at) if at == Column::Misc as usize => notes.insert(0, cell.to_owned()),
            Some(at) if columns[at].is_none() => columns[at] = Some(cell),
            _ => notes.push(format!("{name}={}", cell.replace('|', "¦"))),
        }
    }
    let id = position.to_string();
    let misc = notes.join("|");
    columns[Column::Id as usize].get_or_insert(&id);
    if !misc.is_empty() {
        columns[Column::Misc as usize] = Some(&misc);
    }
    Ok(columns.map(|cell| cell.unwrap_or(EMPTY)).join("\t"))
}
