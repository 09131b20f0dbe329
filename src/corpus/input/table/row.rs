//! One row of a table, whether it came from CSV, TSV or a workbook.

/// Stands for a cell whose text a spreadsheet has thrown away. No text file can hold it.
pub const LOST_CELL: &str = "\0";

/// A row's cells without surrounding spaces, up to the last that is filled.
#[derive(Clone, Debug)]
pub struct TableRow {
    line: usize,
    /// Joined by tabs, since a large table has millions.
    cells: String,
}

impl TableRow {
    pub fn new<'a>(line: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let mut joined = String::new();
        for cell in cells {
            let trimmed = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            joined.push_str(&trimmed.replace('\t', " "));
            joined.push('\t');
        }
        Self {
            line,
            cells: joined.trim_end_matches('\t').to_owned(),
        }
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.split('\t')
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells().nth(column).unwrap_or_default()
    }

    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether some column has the same text in both.
    pub fn shares_a_cell_with(&self, other: &Self) -> bool {
        let mut pairs = self.cells().zip(other.cells());
        self.filled() > 1 && pairs.any(|(one, other)| !one.is_empty() && one == other)
    }

    /// Its cells as a line of text.
    pub fn text(&self) -> String {
        self.cells.replace(LOST_CELL, "").replace('\n', " ")
    }

    pub fn has_same_cells(&self, other: &Self) -> bool {
        self.cells == other.cells
    }
}
