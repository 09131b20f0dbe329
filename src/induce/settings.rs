//! Which sampler to run, with what priors, and how it cools.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::tagger::MOST_TAGS;

/// An induced word class, numbered from 0.
pub type ClassId = usize;

/// The temperature falls in this many steps.
const STAGES: usize = 20;

/// The five models differ only in how a tag emits a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// The whole word.
    Word,
    /// Its stem.
    S,
    /// Its stem and, independently, its suffix.
    Sm,
    /// As `S`, times the cosine of the vectors of the stem and the word.
    Cs,
    /// As `Sm`, times that cosine.
    Csm,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SamplerSettings {
    pub method: Method,
    pub tags: usize,
    pub seed: u64,
    pub sweeps: usize,
    /// The Dirichlet priors of the transitions, of the words or stems, and of the suffixes.
    pub alpha: f64,
    pub beta: f64,
    pub gamma: f64,
    /// Every weight is raised to the power of 1 / temperature. At a temperature of 1, the draws
    /// follow the posterior.
    pub first_temperature: f64,
    pub last_temperature: f64,
    /// In letters. A shorter word is not cut.
    pub shortest_stem: usize,
    /// What a smaller cosine or a missing vector counts as.
    pub cosine_floor: f64,
}

impl Method {
    pub const ALL: [(&str, Self); 5] = [
        ("word", Self::Word),
        ("s", Self::S),
        ("sm", Self::Sm),
        ("cs", Self::Cs),
        ("csm", Self::Csm),
    ];

    pub fn emits_suffixes(self) -> bool {
        matches!(self, Self::Sm | Self::Csm)
    }

    pub fn needs_vectors(self) -> bool {
        matches!(self, Self::Cs | Self::Csm)
    }
}

impl Default for SamplerSettings {
    fn default() -> Self {
        Self {
            method: Method::Sm,
            tags: 13,
            seed: 1,
            sweeps: 1000,
            alpha: 0.3,
            beta: 1e-5,
            gamma: 0.01,
            first_temperature: 2.2,
            last_temperature: 0.8,
            shortest_stem: 3,
            cosine_floor: 0.05,
        }
    }
}

impl SamplerSettings {
    pub const MOST_SWEEPS: usize = 1_000_000;

    /// Few classes, and priors that suit a few hundred words.
    pub fn for_short_text() -> Self {
        Self {
            tags: 7,
            alpha: 0.1,
            beta: 0.0001,
            gamma: 0.01,
            first_temperature: 3.0,
            ..Self::default()
        }
    }

    pub fn check(&self) -> Result<()> {
        let limits = [
            (
                "the number of tags",
                self.tags as f64,
                1.0,
                MOST_TAGS as f64,
            ),
            (
                "the number of sweeps",
                self.sweeps as f64,
                1.0,
                Self::MOST_SWEEPS as f64,
            ),
            ("alpha", self.alpha, 1e-6, 1000.0),
            ("beta", self.beta, 1e-8, 1000.0),
            ("gamma", self.gamma, 1e-6, 1000.0),
            // Any colder, and the weights would underflow.
            ("the first temperature", self.first_temperature, 0.2, 100.0),
            ("the last temperature", self.last_temperature, 0.2, 100.0),
            ("the shortest stem", self.shortest_stem as f64, 1.0, 100.0),
            ("the cosine floor", self.cosine_floor, 1e-6, 1.0),
        ];
        for (name, value, least, most) in limits {
            if !(least..=most).contains(&value) {
                return Err(Error::Model(format!(
                    "{name} must be from {least} to {most}, and is {value}"
                )));
            }
        }
        Ok(())
    }

    /// The temperature of a sweep, counted from 0. It falls by a constant factor.
    pub fn temperature(&self, sweep: usize) -> f64 {
        let stages = STAGES.min(self.sweeps);
        let stage = (sweep * stages / self.sweeps).min(stages - 1);
        let share = if stages == 1 {
            1.0
        } else {
            stage as f64 / (stages - 1) as f64
        };
        self.first_temperature * libm::pow(self.last_temperature / self.first_temperature, share)
    }
}
