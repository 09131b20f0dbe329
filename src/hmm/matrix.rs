//! Rectangular tables in one allocation.

use std::ops::{Index, IndexMut};

use super::state::State;

/// A rectangular table, read as `matrix[row][column]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<T = f64> {
    rows: usize,
    columns: usize,
    values: Vec<T>,
}

impl<T> Matrix<T> {
    /// A table that holds `value(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, mut value: impl FnMut(usize, usize) -> T) -> Self {
        let values = (0..rows * columns)
            .map(|i| value(i / columns, i % columns))
            .collect();
        Self {
            rows,
            columns,
            values,
        }
    }

    /// A table that holds `value` everywhere.
    pub fn filled(rows: usize, columns: usize, value: T) -> Self
    where
        T: Clone,
    {
        Self {
            rows,
            columns,
            values: vec![value; rows * columns],
        }
    }

    /// A table of `values`, row after row; `None` unless they fill it exactly.
    pub fn from_values(rows: usize, columns: usize, values: Vec<T>) -> Option<Self> {
        if rows.checked_mul(columns) != Some(values.len()) {
            return None;
        }
        Some(Self {
            rows,
            columns,
            values,
        })
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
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
        Matrix {
            rows: self.rows,
            columns: self.columns,
            values: self.values.iter().copied().map(change).collect(),
        }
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

impl<T> Index<State> for Matrix<T> {
    type Output = [T];

    fn index(&self, row: State) -> &[T] {
        &self[row.index()]
    }
}

impl<T> IndexMut<State> for Matrix<T> {
    fn index_mut(&mut self, row: State) -> &mut [T] {
        &mut self[row.index()]
    }
}
