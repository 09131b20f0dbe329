//! What a sampler has found so far, for people to read.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::sampler::Sampler;
use super::settings::ClassId;
use crate::hmm::Matrix;

const SHOWN_PARTS: usize = 6;
pub(super) const SHOWN_WORDS: usize = 70;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub sweeps_done: usize,
    pub temperature: f64,
    pub log_probability: f64,
    pub classes: Vec<InducedClass>,
    /// The first words of the text.
    pub opening: Vec<InducedWord>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InducedClass {
    pub name: String,
    pub tokens: u32,
    /// The commonest first. The lack of a suffix is an empty one.
    pub stems: Vec<String>,
    pub suffixes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InducedWord {
    pub stem: String,
    pub suffix: String,
    pub class: ClassId,
}

impl Findings {
    pub fn of(sampler: &Sampler) -> Self {
        let text = sampler.text();
        let counts = sampler.counts();
        let mut classes = Vec::new();
        for (class, &tokens) in counts.tags.iter().enumerate() {
            classes.push(InducedClass {
                name: class_name(class),
                tokens,
                stems: commonest(&counts.stems, &text.stems, class),
                suffixes: commonest(&counts.suffixes, &text.suffixes, class),
            });
        }
        let tokens = text
            .sentences
            .iter()
            .flatten()
            .zip(sampler.assignments().flatten());
        let mut opening = Vec::new();
        for (&word, (class, joint)) in tokens.take(SHOWN_WORDS) {
            let (stem, suffix) = text.words[word].form.split_at(joint);
            opening.push(InducedWord {
                stem: stem.to_owned(),
                suffix: suffix.to_owned(),
                class,
            });
        }
        Self {
            sweeps_done: sampler.sweeps_done(),
            temperature: sampler
                .settings()
                .temperature(sampler.sweeps_done().saturating_sub(1)),
            log_probability: sampler.log_probability(),
            classes,
            opening,
        }
    }
}

pub fn class_name(class: ClassId) -> String {
    format!("C{}", class + 1)
}

fn commonest(counts: &Matrix<u32>, names: &[String], class: ClassId) -> Vec<String> {
    let mut used: Vec<usize> = (0..names.len())
        .filter(|&part| counts[part][class] > 0)
        .collect();
    used.sort_by_key(|&part| Reverse(counts[part][class]));
    used.into_iter()
        .take(SHOWN_PARTS)
        .map(|part| names[part].clone())
        .collect()
}
