//! The rows of an Excel workbook. Cells are read one by one, since a sheet can claim any size.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::{LARGEST_UNPACKED_MB, damaged};
use crate::corpus::table::{LOST_CELL, Row};
use crate::error::{Error, Result};

/// The rows and columns of Excel's grid.
const SHEET: (usize, usize) = (1 << 20, 1 << 14);
const MOST_COLUMNS: usize = 64;

pub fn sheets(bytes: &[u8]) -> Result<Vec<(String, Vec<Row>)>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let visible = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    // One shared string can fill any number of cells.
    let mut room = (LARGEST_UNPACKED_MB << 20) as usize;
    names.into_iter().map(|name| rows(&mut workbook, &name, &mut room).map(|rows| (name, rows))).collect()
}

fn rows(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str, room: &mut usize) -> Result<Vec<Row>> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut rows, mut cells, mut line) = (Vec::new(), Vec::<String>::new(), 1);
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (row, column) = ((cell.get_position().0 as usize).saturating_add(1), cell.get_position().1 as usize);
        if row > SHEET.0 || column >= SHEET.1 {
            return Err(damaged("a cell lies outside the sheet"));
        }
        if row != line {
            rows.push(Row::new(line, cells.iter().map(String::as_str)));
            rows.extend((row > line + 1).then(|| Row::new(line + 1, [])));
            cells.clear();
            line = row;
        }
        if column < MOST_COLUMNS {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = written(cell.get_value());
            *room = room.checked_sub(cells[column].len()).ok_or_else(|| {
                Error::Corpus(format!("its cells hold more than the limit of {LARGEST_UNPACKED_MB} MB"))
            })?;
        }
    }
    rows.push(Row::new(line, cells.iter().map(String::as_str)));
    Ok(rows)
}

fn written(value: &DataRef) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(_) | DataRef::Error(_) => LOST_CELL.to_owned(),
        DataRef::Empty => String::new(),
    }
}
