use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

/// A rectangular table, read as `matrix[row][column]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix<T = f64> {
    rows: usize,
    columns: usize,
    values: Vec<T>,
}

impl<T> Matrix<T> {
    /// A table that holds `value(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, mut value: impl FnMut(usize, usize) -> T) -> Self {
        let values = (0..rows * columns).map(|i| value(i / columns, i % columns)).collect();
        Self { rows, columns, values }
    }

    /// A table that holds `value` everywhere.
    pub fn filled(rows: usize, columns: usize, value: T) -> Self
    where
        T: Clone,
    {
        Self { rows, columns, values: vec![value; rows * columns] }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Every value, row after row.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The table with `change` applied to every value.
    pub fn map<U>(&self, change: impl FnMut(T) -> U) -> Matrix<U>
    where
        T: Copy,
    {
        Matrix { rows: self.rows, columns: self.columns, values: self.values.iter().copied().map(change).collect() }
    }

    /// Whether a table that was read from a file has this size and all its values.
    pub fn has_size(&self, rows: usize, columns: usize) -> bool {
        (self.rows, self.columns, self.values.len()) == (rows, columns, rows * columns)
    }
}

impl<T> Index<usize> for Matrix<T> {
    type Output = [T];

    fn index(&self, row: usize) -> &[T] {
        &self.values[row * self.columns..][..self.columns]
    }
}

impl<T> IndexMut<usize> for Matrix<T> {
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.values[row * self.columns..][..self.columns]
    }
}
