//! Tables of words or of sentences, as people make them in a spreadsheet.

mod delimited;
mod headings;
mod layout;
mod row;
mod sample;
mod words;

pub use headings::{OUR_OWN_FIELD, is_derived, role_named};
pub use layout::{Layout, WIDEST};
pub use row::{LOST_CELL, TableRow};
pub use words::{describe_columns, ends_sentence, word_in};

use self::delimited::SEPARATORS;
use self::sample::number_in;
use self::words::{leave_out_the_rest, text_in};
use super::assembler::{Assembler, Content, FoundWord};
use super::fit::{Fit, is_code, is_known_tag, is_most};
use super::options::{ColumnRole, InputFormat, ReadOptions};
use super::report::Report;
use crate::remark::{Read, Remark};
use crate::text::{is_word, lines};

/// Enough lines to tell a separator by.
const LINES_JUDGED: usize = 400;
/// A file is a table only if it has this many rows for each word of prose around them.
const ROWS_PER_WORD_OF_PROSE: usize = 4;

pub struct Table {
    pub rows: Vec<TableRow>,
    pub layout: Layout,
}

impl Table {
    /// The likeliest table that a text holds.
    pub fn in_text(text: &str, options: &ReadOptions) -> Option<Self> {
        let (separator, _) = likeliest_separator(text, options)?;
        Self::of_rows(delimited::rows(text, separator), options)
    }

    pub fn of_rows(rows: Vec<TableRow>, options: &ReadOptions) -> Option<Self> {
        let layout = layout_of(&rows, options)?;
        Some(Self { rows, layout })
    }

    /// Whether a file that is named as a table is better read so than as prose.
    pub fn is_worth_reading(&self) -> bool {
        let layout = &self.layout;
        if layout.fit >= Fit::Likely {
            return true;
        }
        // Commas in unquoted sentences would cut them into cells.
        let is_regular = self
            .body()
            .all(|row| row.cells().count() <= layout.roles.len());
        let is_explained =
            layout.roles != [ColumnRole::Word] && !layout.roles.contains(&ColumnRole::Skip);
        is_regular && (is_explained || !layout.heading.is_empty())
    }

    fn fit(&self) -> Fit {
        let mut rows = 0;
        let mut words_of_prose = 0;
        for (at, row) in self.rows.iter().enumerate() {
            let is_above = at < self.layout.start;
            if (is_above && row.cells().any(is_sentence)) || (!is_above && self.is_prose(row)) {
                words_of_prose += row.text().split_whitespace().count();
            } else if !is_above && row.filled() > 1 {
                rows += 1;
            }
        }
        if rows > 0 && rows >= words_of_prose * ROWS_PER_WORD_OF_PROSE {
            self.layout.fit
        } else {
            self.layout.fit.min(Fit::Possible)
        }
    }

    pub fn read(&self, report: &mut Report) -> Read<Content> {
        let layout = &self.layout;
        report.format = InputFormat::Table;
        describe_columns(&self.rows, layout, report);
        let titles = layout.start - usize::from(!layout.heading.is_empty());
        for row in self.rows[..titles].iter().filter(|row| !is_fence(row)) {
            report.leave_out("omitted.above", Some(row.line()), &row.text());
        }
        match (
            layout.column(ColumnRole::Word),
            layout.column(ColumnRole::Text),
        ) {
            (None, Some(column)) if layout.tags.is_empty() => self.read_text(column, report),
            (None, Some(column)) => self.read_lists(column, report),
            _ => self.read_words(report),
        }
    }

    fn body(&self) -> impl Iterator<Item = &TableRow> {
        let rows = self.rows[self.layout.start..].iter();
        rows.filter(|row| row.filled() > 0 && !self.repeats_heading(row))
    }

    /// Joined files repeat their headings.
    fn repeats_heading(&self, row: &TableRow) -> bool {
        let above = self.rows[..self.layout.start].iter().rev().take(40);
        above
            .filter(|above| above.filled() > 0)
            .any(|above| above.has_same_cells(row))
    }

    /// Whether a row among those of words is running text.
    fn is_prose(&self, row: &TableRow) -> bool {
        let Some(words) = self.layout.column(ColumnRole::Word) else {
            return false;
        };
        let tag = self
            .layout
            .tags
            .first()
            .map_or("", |&column| row.cell(column));
        if row.filled() == 1 {
            return row
                .cells()
                .any(|cell| is_sentence(cell) || cell.split(' ').count() > 3)
                && !row.text().contains('"');
        }
        !is_known_tag(tag)
            && [row.cell(words), tag]
                .iter()
                .any(|cell| is_sentence(cell) && cell.split(' ').count() > 2)
    }

    fn read_text(&self, column: usize, report: &mut Report) -> Read<Content> {
        let mut text = String::new();
        let mut line = 1;
        for row in self.body() {
            text += &"\n".repeat(row.line().saturating_sub(line));
            line = line.max(row.line());
            let cell = match row.cell(column) {
                several_lines if several_lines.contains('\n') => several_lines,
                _ => text_in(row, column)?,
            };
            text.extend([cell, "\n"]);
            line += 1 + cell.matches('\n').count();
            leave_out_the_rest(row, &self.layout, report);
        }
        Ok(Content::Text(text))
    }

    /// Each row has a sentence's words in one cell, and its tags in another.
    fn read_lists(&self, column: usize, report: &mut Report) -> Read<Content> {
        let mut assembler = Assembler::new(report);
        for row in self.body() {
            let forms = text_in(row, column)?.split_whitespace();
            let mut words: Vec<FoundWord> = forms.map(FoundWord::new).collect();
            for &column in &self.layout.tags {
                let tags: Vec<&str> = text_in(row, column)?.split_whitespace().collect();
                if tags.len() != words.len() {
                    let place = format!("#{}", column + 1);
                    let refusal =
                        Remark::new("refusal.counts", &[&words.len(), &tags.len(), &place]);
                    return Err(refusal.at(row.line()).with_option("--columns"));
                }
                for (word, tag) in words.iter_mut().zip(tags) {
                    word.tags.push(tag.to_owned());
                }
            }
            for word in words {
                assembler.add(row.line(), word)?;
            }
            assembler.end_sentence();
            leave_out_the_rest(row, &self.layout, assembler.report);
        }
        Ok(assembler.finish())
    }

    fn read_words(&self, report: &mut Report) -> Read<Content> {
        if self.layout.tags.is_empty() {
            report.remark(Remark::new("remark.no-tags", &[]).with_option("--columns"));
        }
        let runs = self.runs_of_words(report);
        let has_breaks = runs.len() > 1
            || runs
                .iter()
                .any(|run| run.windows(2).any(|pair| self.restarts(pair[0], pair[1])));
        let mut assembler = Assembler::new(report);
        for run in runs {
            let mut first = run[0];
            let mut previous = run[0];
            for (at, &row) in run.iter().enumerate() {
                if at > 0 && !self.goes_on(has_breaks, [first, previous, row]) {
                    assembler.end_sentence();
                    first = row;
                }
                let word = word_in(row, &self.layout, assembler.report)?;
                assembler.add(row.line(), word)?;
                previous = row;
            }
            assembler.end_sentence();
        }
        Ok(assembler.finish())
    }

    /// The rows of words, parted wherever a blank row, a repeated heading or prose stands.
    fn runs_of_words(&self, report: &mut Report) -> Vec<Vec<&TableRow>> {
        let mut runs = Vec::new();
        let mut run = Vec::new();
        for row in &self.rows[self.layout.start..] {
            let is_blank = row.filled() == 0;
            // Sentence numbers overrule blank rows.
            if is_blank && self.layout.column(ColumnRole::Sentence).is_some() {
                continue;
            }
            let is_prose = self.is_prose(row);
            if is_prose {
                report.leave_out("omitted.prose", Some(row.line()), &row.text());
            }
            if is_blank || is_prose || is_fence(row) || self.repeats_heading(row) {
                runs.push(std::mem::take(&mut run));
            } else {
                run.push(row);
            }
        }
        runs.push(run);
        runs.retain(|run| !run.is_empty());
        runs
    }

    /// Whether a row is in the sentence that began at `first`.
    fn goes_on(&self, has_breaks: bool, [first, previous, row]: [&TableRow; 3]) -> bool {
        if let Some(column) = self.layout.column(ColumnRole::Sentence) {
            // The number is often written on a sentence's first row only.
            return row.cell(column).is_empty() || row.cell(column) == first.cell(column);
        }
        if has_breaks {
            return !self.restarts(previous, row);
        }
        let words = self.layout.column(ColumnRole::Word).unwrap_or(0);
        !ends_sentence(previous.cell(words), row.cell(words))
    }

    /// Whether the numbering of words starts again.
    fn restarts(&self, previous: &TableRow, row: &TableRow) -> bool {
        let Some(column) = self.layout.column(ColumnRole::Number) else {
            return false;
        };
        match (
            number_in(previous.cell(column)),
            number_in(row.cell(column)),
        ) {
            (Some(before), Some(number)) => number <= 1 && number <= before,
            _ => false,
        }
    }
}

/// How well a text that nothing names as a table fits one. Prose has commas and tabs too.
pub fn fit(text: &str, options: &ReadOptions) -> Fit {
    let Some((separator, opening)) = likeliest_separator(text, options) else {
        return Fit::None;
    };
    let is_tabbed = separator == '\t' && opening.layout.column(ColumnRole::Word).is_some();
    if opening.layout.fit < Fit::Likely {
        return if is_tabbed { Fit::Possible } else { Fit::None };
    }
    let whole = Table::of_rows(delimited::rows(text, separator), options);
    whole.map_or(Fit::None, |table| table.fit())
}

fn layout_of(rows: &[TableRow], options: &ReadOptions) -> Option<Layout> {
    if !options.columns.is_empty() {
        return Some(Layout::with_roles(rows, &options.columns));
    }
    let is_insisted_on = options.format == Some(InputFormat::Table);
    Layout::find(
        rows,
        if is_insisted_on {
            Fit::Possible
        } else {
            Fit::Likely
        },
    )
}

/// With the table that it makes of the text's first lines.
fn likeliest_separator(text: &str, options: &ReadOptions) -> Option<(char, Table)> {
    let mut opening = String::new();
    for (_, line) in lines(text)
        .take(LINES_JUDGED)
        .take_while(|(_, line)| line.len() < 100_000)
    {
        opening.extend([line, "\n"]);
    }
    let filled = opening.lines().filter(|line| !line.trim().is_empty());
    let tabbed = filled
        .clone()
        .filter(|line| line.trim().contains('\t'))
        .count();
    let separators = match tabbed {
        0 => &SEPARATORS[1..],
        _ if is_most(tabbed, filled.count()) => &SEPARATORS[..1],
        _ => &SEPARATORS[..],
    };
    let mut best: Option<(char, Table)> = None;
    for &separator in separators {
        let Some(table) = Table::of_rows(delimited::rows(&opening, separator), options) else {
            continue;
        };
        if separator == ' ' && !is_spaced_table(&table, options) {
            continue;
        }
        if best
            .as_ref()
            .is_none_or(|(_, best)| merit(&table) > merit(best))
        {
            best = Some((separator, table));
        }
    }
    best
}

fn merit(table: &Table) -> (Fit, bool) {
    let split = table.body().filter(|row| row.filled() > 1).count();
    (table.layout.fit, split * 2 > table.body().count())
}

/// Any text can be cut at its spaces, so the rows must be of one width and have evident tags.
fn is_spaced_table(table: &Table, options: &ReadOptions) -> bool {
    let layout = &table.layout;
    let rows = table.body().count();
    let even = table
        .body()
        .filter(|row| row.filled() == layout.roles.len())
        .count();
    if options.format == Some(InputFormat::Table) || !options.columns.is_empty() {
        return is_most(even, rows);
    }
    let Some(&column) = layout.tags.first() else {
        return false;
    };
    let coded = table.body().filter(|row| is_code(row.cell(column))).count();
    let is_evident = is_most(coded, rows) || (layout.fit == Fit::Certain && rows > 3);
    let joined = table
        .body()
        .filter(|row| row.cells().any(joins_two_cells))
        .count();
    is_most(even, rows) && !is_most(joined, rows) && rows > 1 && layout.start <= 2 && is_evident
}

fn joins_two_cells(cell: &str) -> bool {
    cell.split_once(',')
        .is_some_and(|(word, tag)| is_word(word) && is_known_tag(tag))
}

/// Chat programs put a table between lines of backticks.
fn is_fence(row: &TableRow) -> bool {
    ["```", "```csv", "```tsv"].contains(&row.cell(0)) && row.filled() == 1
}

fn is_sentence(cell: &str) -> bool {
    let words = cell
        .split(' ')
        .filter(|word| word.contains(char::is_alphabetic))
        .count();
    words >= 12 || (words >= 2 && cell.ends_with(['.', '!', '?', '…', ':']))
}
