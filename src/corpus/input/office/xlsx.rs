//! The rows of an Excel workbook. Cells are read one by one, since a sheet can claim any size.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{LARGEST_UNPACKED_MB, damaged, too_large};
use super::number_format::shown;
use crate::corpus::input::table::{LOST_CELL, TableRow, WIDEST};
use crate::remark::Read;

/// The size of Excel's grid.
const SHEET_ROWS: usize = 1 << 20;
const SHEET_COLUMNS: usize = 1 << 14;

#[derive(Default)]
pub struct Worksheet {
    pub name: String,
    pub is_visible: bool,
    pub rows: Vec<TableRow>,
    /// Those beyond the widest table, each with its row's number.
    pub far_cells: Vec<(usize, String)>,
}

pub fn sheets(bytes: &[u8]) -> Read<Vec<Worksheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    // One shared string can fill any number of cells.
    let mut room = (LARGEST_UNPACKED_MB << 20) as usize;
    let mut sheets = Vec::new();
    for listed in workbook.sheets_metadata().to_vec() {
        if listed.typ == SheetType::WorkSheet {
            let mut sheet = Worksheet {
                name: listed.name,
                is_visible: listed.visible == SheetVisible::Visible,
                ..Worksheet::default()
            };
            read_rows(&mut workbook, &mut sheet, &mut room)?;
            sheets.push(sheet);
        }
    }
    Ok(sheets)
}

fn read_rows(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &mut Worksheet,
    room: &mut usize,
) -> Read<()> {
    let mut reader = workbook
        .worksheet_cells_reader(&sheet.name)
        .map_err(damaged)?;
    let mut cells: Vec<String> = Vec::new();
    let mut line = 1;
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let row = (cell.get_position().0 as usize).saturating_add(1);
        let column = cell.get_position().1 as usize;
        if row > SHEET_ROWS || column >= SHEET_COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        if row != line {
            sheet
                .rows
                .push(TableRow::new(line, cells.iter().map(String::as_str)));
            if row > line + 1 {
                // One blank row stands for all that were skipped.
                sheet.rows.push(TableRow::new(line + 1, []));
            }
            cells.clear();
            line = row;
        }
        let format = reader
            .styles()
            .get(style)
            .and_then(|style| style.number_format.as_ref());
        let text = written(
            cell.get_value(),
            format.map_or("", |format| &format.format_code),
        );
        *room = room.checked_sub(text.len()).ok_or_else(too_large)?;
        if column < WIDEST {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        } else if !text.is_empty() {
            sheet.far_cells.push((line, text));
        }
    }
    sheet
        .rows
        .push(TableRow::new(line, cells.iter().map(String::as_str)));
    Ok(())
}

fn written(value: &DataRef, number_format: &str) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => shown(*number as f64, number_format),
        DataRef::Float(number) => shown(*number, number_format),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::DateTime(_) | DataRef::Error(_) => LOST_CELL.to_owned(),
        DataRef::Empty => String::new(),
    }
}
