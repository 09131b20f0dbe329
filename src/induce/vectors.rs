//! Word vectors, and word2vec's text format. That has a line with the number of words and the size
//! of a vector, and then a line for each word and its numbers.

use std::collections::HashMap;
use std::io::{self, Write};

use super::speller::Speller;
use crate::error::{Error, Result};
use crate::text::lines;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vectors {
    words: Vec<String>,
    numbers: HashMap<String, usize>,
    size: usize,
    values: Vec<f32>,
}

impl Vectors {
    /// `values` has each word's vector in turn. Of two words spelled alike, the first is found.
    pub(super) fn new(words: Vec<String>, size: usize, values: Vec<f32>) -> Self {
        let numbers = words
            .iter()
            .cloned()
            .enumerate()
            .map(|(number, word)| (word, number))
            .rev()
            .collect();
        Self {
            words,
            numbers,
            size,
            values,
        }
    }

    /// The first line may be missing, as it is in GloVe's files.
    pub fn read(text: &str, speller: &Speller) -> Result<Self> {
        let mut rows = lines(text)
            .map(|(number, line)| (number, cells(line)))
            .filter(|(_, cells)| !cells.is_empty())
            .peekable();
        let stated = rows.peek().and_then(|(_, first)| stated_sizes(first));
        let size = match stated {
            Some((_, size)) => size,
            None => rows.peek().map_or(0, |(_, first)| first.len() - 1),
        };
        if size == 0 {
            return Err(Error::Corpus("there are no word vectors in it".into()));
        }
        let mut words = Vec::new();
        let mut values = Vec::new();
        for (number, cells) in rows.skip(usize::from(stated.is_some())) {
            let found = cells.len() - 1;
            if found != size {
                let cause = format!("expected a word and {size} numbers, and found {found}");
                return Err(Error::at(number, cause));
            }
            words.push(speller.spell(cells[0]));
            for cell in &cells[1..] {
                match cell.parse::<f32>() {
                    Ok(value) if value.is_finite() => values.push(value),
                    _ => return Err(Error::at(number, format!("{cell:?} is not a number"))),
                }
            }
        }
        if let Some((promised, _)) = stated
            && promised != words.len()
        {
            let cause = format!(
                "it promises {promised} words and has {}; is it cut off?",
                words.len()
            );
            return Err(Error::at(1, cause));
        }
        Ok(Self::new(words, size, values))
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{} {}", self.words.len(), self.size)?;
        for (word, vector) in self.words.iter().zip(self.values.chunks(self.size)) {
            write!(out, "{word}")?;
            for value in vector {
                write!(out, " {value:.5}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub fn cosine(&self, first: &str, second: &str) -> Option<f64> {
        let a = self.vector(first)?;
        let b = self.vector(second)?;
        let cosine = dot(a, b) / (dot(a, a) * dot(b, b)).sqrt();
        if cosine.is_finite() {
            Some(cosine)
        } else {
            None
        }
    }

    fn vector(&self, word: &str) -> Option<&[f32]> {
        Some(&self.values[self.numbers.get(word)? * self.size..][..self.size])
    }
}

fn cells(line: &str) -> Vec<&str> {
    line.split([' ', '\t'])
        .filter(|cell| !cell.is_empty())
        .collect()
}

/// The number of words and the size of a vector, if that is what a line holds.
fn stated_sizes(cells: &[&str]) -> Option<(usize, usize)> {
    let [words, size] = cells else {
        return None;
    };
    Some((words.parse().ok()?, size.parse().ok()?))
}

fn dot(a: &[f32], b: &[f32]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(&a, &b)| f64::from(a) * f64::from(b))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vectors> {
        Vectors::read(text, &Speller::Uzbek)
    }

    #[test]
    fn words_are_found_in_any_spelling_with_or_without_the_first_line() {
        for text in [
            "2 2\nO'g'il 3 4 \nқиз 4 3e0\n",
            "O'g'il\t3 4\r\n\r\nқиз 4 3",
        ] {
            assert_eq!(
                [
                    read(text).unwrap().cosine("oʻgʻil", "qiz"),
                    read(text).unwrap().cosine("qiz", "ot")
                ],
                [Some(0.96), None]
            );
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        fn error(text: &str) -> String {
            read(text).unwrap_err().to_string()
        }
        assert_eq!(
            error("1 2\na 1"),
            "line 2: expected a word and 2 numbers, and found 1"
        );
        assert_eq!(error("a 1,5"), "line 1: \"1,5\" is not a number");
        assert!(
            error("3 1\na 1").contains("promises 3 words and has 1")
                && error("").contains("no word vectors")
        );
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut rng = fastrand::Rng::with_seed(12);
        for size in 1..20 {
            let values = (0..3 * size)
                .map(|_| f32::from(rng.i8(..)) / 16.0)
                .collect();
            let vectors = Vectors::new(
                ["2", "oʻt", "10_000"].map(String::from).into(),
                size,
                values,
            );
            let mut file = Vec::new();
            vectors.write(&mut file).unwrap();
            assert_eq!(read(str::from_utf8(&file).unwrap()).unwrap(), vectors);
        }
    }
}
