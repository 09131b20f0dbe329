//! A model given as tables of probabilities, like those in textbooks.

mod editing;

use std::collections::{BTreeMap, BTreeSet};

pub use editing::Distribution;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{Error, Result};
use crate::hmm::{Chain, Matrix, State, ln};

const VERSION: u32 = 1;

type Row = BTreeMap<String, f64>;

/// An absent entry is zero. Rows need not sum to 1, since printed tables are often excerpts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    #[serde(default, deserialize_with = "current_version")]
    version: u32,
    states: Vec<String>,
    start: Row,
    transition: BTreeMap<String, Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<Row>,
    emission: BTreeMap<String, Row>,
}

/// Read first, so that a later format is reported as that and not as a mistake.
#[derive(Deserialize)]
struct Versioned {
    version: Option<f64>,
}

/// Some programs write the version as `1.0`.
fn current_version<'de, D: Deserializer<'de>>(value: D) -> std::result::Result<u32, D::Error> {
    IgnoredAny::deserialize(value).map(|_| VERSION)
}

impl Table {
    pub const MOST_STATES: usize = 100;

    pub fn from_json(json: &str) -> Result<Self> {
        let misread = |error: serde_json::Error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
            Error::at(error.line(), format!("not a table model: {cause}"))
        };
        if let Some(version) = serde_json::from_str::<Versioned>(json)
            .map_err(misread)?
            .version
            .filter(|&version| version != f64::from(VERSION))
        {
            return Err(Error::Model(format!(
                "the table model has format version {version} and this Panjara reads version {VERSION}; update Panjara"
            )));
        }
        let table: Self = serde_json::from_str(json).map_err(misread)?;
        table.checked()
    }

    /// The table, if its states fit together and its numbers are probabilities.
    pub fn checked(self) -> Result<Self> {
        self.check().map_err(Error::Model)?;
        Ok(Self { version: VERSION, ..self })
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key of a table is a string") + "\n"
    }

    pub fn words(&self) -> BTreeSet<&str> {
        self.emission.values().flat_map(Row::keys).map(String::as_str).collect()
    }

    /// P(to | from), where `None` is `<S>` before and `<E>` after.
    pub fn transition(&self, from: Option<State>, to: Option<State>) -> f64 {
        match (from.map(|i| &self.states[i]), to.map(|j| &self.states[j])) {
            (None, Some(to)) => entry(Some(&self.start), to),
            (Some(from), Some(to)) => entry(self.transition.get(from), to),
            (Some(from), None) => entry(self.end.as_ref(), from),
            (None, None) => 0.0,
        }
    }

    pub fn emission(&self, state: State, word: &str) -> f64 {
        entry(self.emission.get(&self.states[state]), word)
    }

    pub fn states(&self) -> &[String] {
        &self.states
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.emission.values().any(|row| row.get(word).is_some_and(|&p| p > 0.0))
    }

    pub(super) fn chain(&self) -> Chain {
        let count = self.states.len();
        Chain {
            start: (0..count).map(|j| ln(self.transition(None, Some(j)))).collect(),
            transition: Matrix::from_fn(count, count, |i, j| ln(self.transition(Some(i), Some(j)))),
            end: self.end.is_some().then(|| (0..count).map(|i| ln(self.transition(Some(i), None))).collect()),
        }
    }

    pub(super) fn emission_matrix(&self, words: &[&str]) -> Matrix {
        Matrix::from_fn(words.len(), self.states.len(), |t, j| ln(self.emission(j, words[t])))
    }

    fn check(&self) -> std::result::Result<(), String> {
        if !(1..=Self::MOST_STATES).contains(&self.states.len()) {
            return Err(format!(
                "a table model needs 1 to {} states, and this has {}",
                Self::MOST_STATES,
                self.states.len()
            ));
        }
        for (i, state) in self.states.iter().enumerate() {
            if state.is_empty() || state.contains(char::is_control) || self.states[..i].contains(state) {
                return Err(format!("the state {state:?} is empty, holds a control character or is listed twice"));
            }
        }
        let check_state = |table: &str, state: &String| match self.states.contains(state) {
            true => Ok(()),
            false => Err(format!("\"{table}\" names the state {state:?}, which is not in \"states\"")),
        };
        let edges = [("start", Some(&self.start)), ("end", self.end.as_ref())];
        let mut rows: Vec<_> = edges.into_iter().filter_map(|(table, row)| Some((table, None, row?))).collect();
        rows.extend(self.transition.iter().map(|(state, row)| ("transition", Some(state), row)));
        rows.extend(self.emission.iter().map(|(state, row)| ("emission", Some(state), row)));
        for (table, state, row) in rows {
            state
                .into_iter()
                .chain(row.keys().filter(|_| table != "emission"))
                .try_for_each(|state| check_state(table, state))?;
            if let Some((column, p)) = row.iter().find(|(_, p)| !(0.0..=1.0).contains(*p)) {
                let row = state.map_or(String::new(), |state| format!(" of {state:?}"));
                return Err(format!(
                    "\"{table}\"{row} gives {column:?} the probability {p}, which is not between 0 and 1"
                ));
            }
        }
        Ok(())
    }
}

fn entry(row: Option<&Row>, column: &str) -> f64 {
    row.and_then(|row| row.get(column)).copied().unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: &str = r#"{"states": ["A"], "start": {"A": 1},
        "transition": {"A": {"A": 0.5}}, "emission": {"A": {"x": 0.25}}}"#;

    #[test]
    fn each_mistake_is_named() {
        let error = |from: &str, to: &str| Table::from_json(&SMALL.replace(from, to)).unwrap_err().to_string();
        assert_eq!(
            error("0.25", "2"),
            r#""emission" of "A" gives "x" the probability 2, which is not between 0 and 1"#
        );
        assert_eq!(
            error(r#""A": 0.5"#, r#""B": 0.5"#),
            r#""transition" names the state "B", which is not in "states""#
        );
        assert!(
            error("transition", "transitions").starts_with("line 2: not a table model: unknown field `transitions`")
        );
        assert!(error(r#"["A"]"#, r#"["A", "A"]"#).contains("listed twice"));
        assert!(error(r#"["A"]"#, "[]").contains("1 to 100 states"));
        assert!(error(r#""states""#, r#""version": 2, "nodes""#).contains("format version 2"));
    }

    #[test]
    fn the_version_is_optional_and_may_have_a_point() {
        let versioned = SMALL.replacen('{', r#"{"version": 1.0, "#, 1);
        assert_eq!(Table::from_json(&versioned).unwrap(), Table::from_json(SMALL).unwrap());
    }

    #[test]
    fn whatever_is_accepted_holds_probabilities() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..2000 {
            let mut json = SMALL.to_owned();
            let at = rng.usize(..json.len());
            json.replace_range(at..=at, ["", "-", "9", "e999", "\"", "{", "null"][rng.usize(..7)]);
            if let Ok(table) = Table::from_json(&json) {
                let chain = table.chain();
                assert!(
                    [chain.start[0], chain.transition[0][0], table.emission_matrix(&["x"])[0][0]]
                        .iter()
                        .all(|&logp| logp <= 0.0)
                );
            }
        }
    }
}
