//! Word vectors, and word2vec's text format: a line with the two sizes, then a word and its numbers a line.

use std::collections::HashMap;
use std::io::{self, Write};

use super::Speller;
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
    /// `values` has each word's vector in turn. Of two words that are spelled alike, the first is found.
    pub(super) fn new(words: Vec<String>, size: usize, values: Vec<f32>) -> Self {
        let numbers = words.iter().cloned().enumerate().map(|(number, word)| (word, number)).rev().collect();
        Self { words, numbers, size, values }
    }

    /// The first line may be missing, as it is in GloVe's files.
    pub fn read(text: &str, speller: &Speller) -> Result<Self> {
        let mut rows = lines(text)
            .map(|(number, line)| (number, line.split([' ', '\t']).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()))
            .filter(|(_, cells)| !cells.is_empty())
            .peekable();
        let sizes = |cells: &[&str]| {
            if let [words, size] = cells { words.parse::<usize>().ok().zip(size.parse::<usize>().ok()) } else { None }
        };
        let stated = rows.next_if(|(_, cells)| sizes(cells).is_some()).and_then(|(_, cells)| sizes(&cells));
        let size =
            stated.map(|(_, size)| size).or(rows.peek().map(|(_, cells)| cells.len() - 1)).filter(|&size| size > 0);
        let size = size.ok_or_else(|| Error::Corpus("there are no word vectors in it".into()))?;
        let (mut words, mut values) = (Vec::new(), Vec::new());
        for (number, cells) in rows {
            if cells.len() - 1 != size {
                return Err(Error::at(
                    number,
                    format!("expected a word and {size} numbers, and found {}", cells.len() - 1),
                ));
            }
            words.push(speller.spell(cells[0]));
            for cell in &cells[1..] {
                let value = cell.parse::<f32>().ok().filter(|value| value.is_finite());
                values.push(value.ok_or_else(|| Error::at(number, format!("{cell:?} is not a number")))?);
            }
        }
        match stated.filter(|&(count, _)| count != words.len()) {
            Some((count, _)) => {
                Err(Error::at(1, format!("it promises {count} words and has {}; is it cut off?", words.len())))
            }
            None => Ok(Self::new(words, size, values)),
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{} {}", self.words.len(), self.size)?;
        for (word, vector) in self.words.iter().zip(self.values.chunks(self.size)) {
            write!(out, "{word}")?;
            vector.iter().try_for_each(|value| write!(out, " {value:.5}"))?;
            writeln!(out)?;
        }
        Ok(())
    }

    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub fn cosine(&self, first: &str, second: &str) -> Option<f64> {
        let vector = |word: &str| Some(&self.values[self.numbers.get(word)? * self.size..][..self.size]);
        let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum::<f64>();
        let (a, b) = (vector(first)?, vector(second)?);
        Some(dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()).filter(|cosine| cosine.is_finite())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vectors> {
        Vectors::read(text, &Speller::Uzbek)
    }

    #[test]
    fn words_are_found_in_any_spelling_with_or_without_the_first_line() {
        for text in ["2 2\nO'g'il 3 4 \nқиз 4 3e0\n", "O'g'il\t3 4\r\n\r\nқиз 4 3"] {
            assert_eq!(
                [read(text).unwrap().cosine("oʻgʻil", "qiz"), read(text).unwrap().cosine("qiz", "ot")],
                [Some(0.96), None]
            );
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        let error = |text| read(text).unwrap_err().to_string();
        assert_eq!(error("1 2\na 1"), "line 2: expected a word and 2 numbers, and found 1");
        assert_eq!(error("a 1,5"), "line 1: \"1,5\" is not a number");
        assert!(error("3 1\na 1").contains("promises 3 words and has 1") && error("").contains("no word vectors"));
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut rng = fastrand::Rng::with_seed(12);
        for size in 1..20 {
            let values = (0..3 * size).map(|_| f32::from(rng.i8(..)) / 16.0).collect();
            let (vectors, mut file) =
                (Vectors::new(["2", "oʻt", "10_000"].map(String::from).into(), size, values), Vec::new());
            vectors.write(&mut file).unwrap();
            assert_eq!(read(str::from_utf8(&file).unwrap()).unwrap(), vectors);
        }
    }
}
