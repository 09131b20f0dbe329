//! Chooses the reader that a text or a workbook fits best. Prose is the fallback, since it loses
//! nothing.

use super::assembler::Content;
use super::fit::Fit;
use super::office::Worksheet;
use super::options::{InputFormat, ReadOptions};
use super::report::Report;
use super::table::{self, LOST_CELL, Table};
use super::{conllu_plus, inline, json, markup, subtitles, vertical, webanno};
use crate::corpus::conllu::{is_conllu, read_conllu};
use crate::remark::{Read, Remark};

/// Of two that fit equally well, the earlier wins. Those with a signature come first.
const TAGGED_FORMATS: [InputFormat; 8] = [
    InputFormat::WebAnno,
    InputFormat::Json,
    InputFormat::Subtitles,
    InputFormat::Conllu,
    InputFormat::Vertical,
    InputFormat::Markup,
    InputFormat::Slash,
    InputFormat::Table,
];

/// The format that a text fits best, however badly.
fn best_fit(text: &str, options: &ReadOptions) -> (InputFormat, Fit) {
    let mut best = (InputFormat::Text, Fit::None);
    for format in TAGGED_FORMATS {
        let fit = fit_of(format, text, options);
        if fit > best.1 {
            best = (format, fit);
        }
        if fit == Fit::Certain {
            break;
        }
    }
    best
}

fn fit_of(format: InputFormat, text: &str, options: &ReadOptions) -> Fit {
    match format {
        InputFormat::Conllu if is_conllu(text) => Fit::Certain,
        InputFormat::Conllu | InputFormat::Text => Fit::None,
        InputFormat::Slash => inline::fit(text),
        InputFormat::Table => table::fit(text, options),
        InputFormat::Vertical => vertical::fit(text),
        InputFormat::WebAnno => webanno::fit(text),
        InputFormat::Json => json::fit(text),
        InputFormat::Markup => markup::fit(text),
        InputFormat::Subtitles => subtitles::fit(text),
    }
}

pub fn is_named_table(name: &str) -> bool {
    let name = name.to_lowercase();
    name.ends_with(".csv") || name.ends_with(".tsv")
}

/// `is_named_table` says that the file's name promises a table.
pub fn read_text(
    text: String,
    is_named_table: bool,
    options: &ReadOptions,
    report: &mut Report,
) -> Read<Content> {
    let parted = part_joined_files(&text);
    let records = parted.as_deref().unwrap_or(&text);
    report.format = match options.format {
        _ if text.trim().is_empty() => InputFormat::Text,
        Some(format) => format,
        None => guess_format(records, is_named_table, options, report),
    };
    match report.format {
        InputFormat::Text => Ok(Content::Text(text)),
        InputFormat::Conllu if conllu_plus::has_own_columns(records) => {
            read_conllu(&conllu_plus::standardised(records)?).map(Content::Sentences)
        }
        InputFormat::Conllu => read_conllu(records).map(Content::Sentences),
        InputFormat::Slash => inline::read(records, report),
        InputFormat::Table => read_table(
            &Table::in_text(records, options).ok_or_else(no_table)?,
            report,
        ),
        InputFormat::Vertical => vertical::read(records, options, report),
        InputFormat::WebAnno => webanno::read(records, report),
        InputFormat::Json => json::read(records, report),
        InputFormat::Markup => markup::read(records, report),
        InputFormat::Subtitles => Ok(subtitles::read(records, report)),
    }
}

/// Where it falls back on prose, it says what else the text might be.
pub fn guess_format(
    text: &str,
    is_named_table: bool,
    options: &ReadOptions,
    report: &mut Report,
) -> InputFormat {
    let (format, fit) = best_fit(text, options);
    if !options.columns.is_empty() && (format, fit) != (InputFormat::Vertical, Fit::Certain) {
        return InputFormat::Table;
    }
    if fit >= Fit::Likely {
        return format;
    }
    if is_named_table && Table::in_text(text, options).is_some_and(|table| table.is_worth_reading())
    {
        return InputFormat::Table;
    }
    let option = format!("--from {}", format.name());
    match format {
        InputFormat::Vertical => {
            report.remark(Remark::new("remark.word-a-line", &[]).with_option(&option))
        }
        _ if is_named_table => {
            report.remark(Remark::new("remark.no-table", &[]).with_option("--columns"))
        }
        InputFormat::Markup => {
            report.remark(Remark::new("remark.markup", &[]).with_option(&option))
        }
        InputFormat::Text => {}
        _ => report.remark(Remark::new("remark.as-prose", &[]).with_option(&option)),
    }
    InputFormat::Text
}

/// The sentences of a table's column may themselves be tagged.
fn read_table(table: &Table, report: &mut Report) -> Read<Content> {
    match table.read(report)? {
        Content::Text(text) if inline::fit(&text) >= Fit::Likely => inline::read(&text, report),
        content => Ok(content),
    }
}

pub fn read_workbook(
    mut sheets: Vec<Worksheet>,
    options: &ReadOptions,
    report: &mut Report,
) -> Read<Content> {
    report.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let Some(chosen) = choose_sheet(&sheets, options)? else {
        return Ok(Content::Text(String::new()));
    };
    let sheet = sheets.remove(chosen);
    for other in &sheets {
        for row in &other.rows {
            report.leave_out_of(&other.name, "omitted.sheet", None, &row.text());
        }
    }
    for (line, cell) in &sheet.far_cells {
        report.leave_out("omitted.far-cells", Some(*line), cell);
    }
    report.sheet = Some(sheet.name);
    if matches!(options.format, None | Some(InputFormat::Table)) {
        match Table::of_rows(sheet.rows.clone(), options) {
            Some(table) if options.format.is_some() || table.is_worth_reading() => {
                return read_table(&table, report);
            }
            None if options.format.is_some() => return Err(no_table()),
            _ => {}
        }
    }
    let mut text = String::new();
    for row in &sheet.rows {
        text.extend([row.text().trim_start(), "\n"]);
        for (column, _) in row
            .cells()
            .enumerate()
            .filter(|&(_, cell)| cell == LOST_CELL)
        {
            let cell = format!("R{}C{}", row.line(), column + 1);
            report.leave_out("omitted.dates", Some(row.line()), &cell);
        }
    }
    let has_columns = sheet.rows.iter().any(|row| row.filled() > 1);
    read_text(text, has_columns, options, report)
}

/// The one that was asked for, or else the first visible one of those that fit a table best.
fn choose_sheet(sheets: &[Worksheet], options: &ReadOptions) -> Read<Option<usize>> {
    if let Some(wanted) = &options.sheet {
        let named = sheets
            .iter()
            .position(|sheet| sheet.name.eq_ignore_ascii_case(wanted));
        let numbered = (0..sheets.len()).find(|at| (at + 1).to_string() == *wanted);
        if named.or(numbered).is_none() {
            let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
            let refusal = Remark::new("refusal.no-sheet", &[wanted, &names.join(", ")]);
            return Err(refusal.with_option("--sheet"));
        }
        return Ok(named.or(numbered));
    }
    let mut first_filled = None;
    for (at, sheet) in sheets.iter().enumerate() {
        if !sheet.is_visible || sheet.rows.iter().all(|row| row.filled() == 0) {
            continue;
        }
        if table::Layout::find(&sheet.rows, Fit::Likely)
            .is_some_and(|layout| layout.fit >= Fit::Likely)
        {
            return Ok(Some(at));
        }
        first_filled.get_or_insert(at);
    }
    Ok(first_filled)
}

fn no_table() -> Remark {
    Remark::new("refusal.no-table", &[]).with_option("--columns, --from text")
}

/// Where the first of two joined files had no final newline, only the byte-order mark parts them.
fn part_joined_files(text: &str) -> Option<String> {
    let mut parted = String::new();
    let mut start = 0;
    for (at, _) in text.match_indices('\u{feff}').take(10_000) {
        let before = &text[..at];
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        if before.ends_with(['\n', '\r']) || is_unfinished_conllu(line) {
            continue;
        }
        parted.extend([&text[start..at], "\n"]);
        start = at;
    }
    if parted.is_empty() {
        return None;
    }
    Some(parted + &text[start..])
}

/// Within a comment or a row of CoNLL-U, a byte-order mark is part of the text.
fn is_unfinished_conllu(line: &str) -> bool {
    let is_row = line.starts_with(|c: char| c.is_ascii_digit());
    line.starts_with('#') || (is_row && (1..9).contains(&line.matches('\t').count()))
}
