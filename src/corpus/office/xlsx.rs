//! The rows of an Excel workbook. Cells are read one by one, since a sheet can claim any size.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{LARGEST_UNPACKED_MB, damaged};
use crate::corpus::table::{LOST_CELL, TableRow};
use crate::error::{Error, Result};

/// The size of Excel's grid.
const SHEET_ROWS: usize = 1 << 20;
const SHEET_COLUMNS: usize = 1 << 14;
/// Cells further to the right are not read.
const MOST_COLUMNS: usize = 64;

pub struct Worksheet {
    pub name: String,
    pub rows: Vec<TableRow>,
}

/// The visible sheets.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    // One shared string can fill any number of cells.
    let mut room = (LARGEST_UNPACKED_MB << 20) as usize;
    let mut sheets = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet {
            let rows = rows(&mut workbook, &sheet.name, &mut room)?;
            sheets.push(Worksheet {
                name: sheet.name,
                rows,
            });
        }
    }
    Ok(sheets)
}

fn rows(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    room: &mut usize,
) -> Result<Vec<TableRow>> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut rows = Vec::new();
    let mut cells: Vec<String> = Vec::new();
    let mut line = 1;
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let row = (cell.get_position().0 as usize).saturating_add(1);
        let column = cell.get_position().1 as usize;
        if row > SHEET_ROWS || column >= SHEET_COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        if row != line {
            rows.push(TableRow::new(line, cells.iter().map(String::as_str)));
            if row > line + 1 {
                // One blank row stands for all that were skipped.
                rows.push(TableRow::new(line + 1, []));
            }
            cells.clear();
            line = row;
        }
        if column < MOST_COLUMNS {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = written(cell.get_value());
            *room = room.checked_sub(cells[column].len()).ok_or_else(|| {
                Error::Corpus(format!(
                    "its cells hold more than the limit of {LARGEST_UNPACKED_MB} MB"
                ))
            })?;
        }
    }
    rows.push(TableRow::new(line, cells.iter().map(String::as_str)));
    Ok(rows)
}

fn written(value: &DataRef) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(_) | DataRef::Error(_) => LOST_CELL.to_owned(),
        DataRef::Empty => String::new(),
    }
}
