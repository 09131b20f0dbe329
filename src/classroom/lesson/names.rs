//! How a lesson's file names cells, paths and settings.

use crate::classroom::settings::{Quantity, Sheet};
use crate::tagger::{Cell, Lattice, Model, Order, TagId, Unit};

/// Lessons count from 1, as the page does.
pub fn position(number: &str) -> Option<usize> {
    number.parse::<usize>().ok()?.checked_sub(1)
}

pub fn cell(lattice: &Lattice, word: &str, tag: &str) -> Option<Cell> {
    let word = position(word)?;
    let tag = lattice.model().find_tag(tag)?;
    (word < lattice.words().len()).then_some(Cell { word, tag })
}

pub fn path(model: &Model, tags: &[&str]) -> Option<Vec<TagId>> {
    tags.iter().map(|tag| model.find_tag(tag)).collect()
}

pub fn unit(name: &str) -> Option<Unit> {
    match name {
        "words" => Some(Unit::Words),
        "stems" => Some(Unit::Stems),
        "stems-and-suffixes" => Some(Unit::StemsAndSuffixes),
        _ => None,
    }
}

pub fn quantity(name: &str) -> Option<Quantity> {
    match name {
        "viterbi" => Some(Quantity::Viterbi),
        "forward" => Some(Quantity::Forward),
        "backward" => Some(Quantity::Backward),
        "posterior" => Some(Quantity::Posterior),
        _ => None,
    }
}

pub fn order(name: &str) -> Option<Order> {
    match name {
        "unigram" => Some(Order::Unigram),
        "plain" => Some(Order::Plain),
        "bigram" => Some(Order::Bigram),
        "trigram" => Some(Order::Trigram),
        _ => None,
    }
}

pub fn sheet(name: &str) -> Option<Sheet> {
    match name {
        "tables" => Some(Sheet::Tables),
        "chain" => Some(Sheet::Chain),
        "corpus" => Some(Sheet::Corpus),
        "baum-welch" => Some(Sheet::BaumWelch),
        "rules" => Some(Sheet::Rules),
        "induction" => Some(Sheet::Induction),
        _ => None,
    }
}
