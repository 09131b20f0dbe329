//! A table model as JSON. [`TableV1`] is a released format, and must never change. Version 2
//! is written only for a table whose words have an order of their own.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Number;

use super::TableModel;
use crate::error::{Error, Result};

const VERSION: u32 = 2;

/// Version 1, as files and links hold it.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TableV1 {
    /// It may be left out, and some programs write it as `1.0`.
    version: Option<Number>,
    states: Vec<String>,
    start: BTreeMap<String, f64>,
    transition: BTreeMap<String, BTreeMap<String, f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<BTreeMap<String, f64>>,
    emission: BTreeMap<String, BTreeMap<String, f64>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct TableV2 {
    version: Number,
    words: Vec<String>,
    table: TableV1,
}

/// Read first, so that a later format is reported as that and not as a mistake.
#[derive(Deserialize)]
struct VersionOnly {
    version: Option<f64>,
}

pub fn read_table_file(json: &str) -> Result<TableModel> {
    let VersionOnly { version } = serde_json::from_str(json).map_err(misread)?;
    let table = match version.unwrap_or(1.0) {
        1.0 => serde_json::from_str::<TableV1>(json)
            .map_err(misread)?
            .into(),
        2.0 => {
            let stored: TableV2 = serde_json::from_str(json).map_err(misread)?;
            let mut table = TableModel::from(stored.table);
            table.set_word_order(stored.words);
            table
        }
        later => {
            return Err(Error::Model(format!(
                "the table model has format version {later} and this Panjara reads up to version \
                 {VERSION}; update Panjara"
            )));
        }
    };
    TableModel::check(&table)?;
    Ok(table)
}

pub fn write_table_file(table: &TableModel) -> String {
    let first = TableV1::from(table.clone());
    let json = if table.word_order.is_empty() {
        serde_json::to_string_pretty(&first)
    } else {
        serde_json::to_string_pretty(&TableV2 {
            version: VERSION.into(),
            words: table.owned_words(),
            table: first,
        })
    };
    json.expect("every key of a table is a string") + "\n"
}

fn misread(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(message.as_str(), |(cause, _)| cause);
    Error::at(error.line(), format!("not a table model: {cause}"))
}

impl From<TableV1> for TableModel {
    fn from(stored: TableV1) -> Self {
        Self {
            states: stored.states,
            start: stored.start,
            transition: stored.transition,
            end: stored.end,
            emission: stored.emission,
            word_order: Vec::new(),
        }
    }
}

impl From<TableModel> for TableV1 {
    fn from(table: TableModel) -> Self {
        Self {
            version: Some(1.into()),
            states: table.states,
            start: table.start,
            transition: table.transition,
            end: table.end,
            emission: table.emission,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: &str = r#"{"states": ["A"], "start": {"A": 1},
        "transition": {"A": {"A": 0.5}}, "emission": {"A": {"x": 0.25}}}"#;

    fn error(from: &str, to: &str) -> String {
        read_table_file(&SMALL.replace(from, to))
            .unwrap_err()
            .to_string()
    }

    #[test]
    fn each_mistake_is_named() {
        assert_eq!(
            error("0.25", "2"),
            r#""emission" of "A" gives "x" the probability 2, which is not between 0 and 1"#
        );
        assert_eq!(
            error(r#""A": 0.5"#, r#""B": 0.5"#),
            r#""transition" names the state "B", which is not in "states""#
        );
        assert!(
            error("transition", "transitions")
                .starts_with("line 2: not a table model: unknown field `transitions`")
        );
        assert!(error(r#"["A"]"#, r#"["A", "A"]"#).contains("listed twice"));
        assert!(error(r#"["A"]"#, "[]").contains("1 to 100 states"));
        assert!(error(r#""states""#, r#""version": 3, "nodes""#).contains("format version 3"));
    }

    #[test]
    fn the_version_is_optional_and_may_have_a_point() {
        let versioned = SMALL.replacen('{', r#"{"version": 1.0, "#, 1);
        assert_eq!(
            read_table_file(&versioned).unwrap(),
            read_table_file(SMALL).unwrap()
        );
    }

    #[test]
    fn whatever_is_accepted_holds_probabilities() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..2000 {
            let mut json = SMALL.to_owned();
            let at = rng.usize(..json.len());
            json.replace_range(
                at..=at,
                ["", "-", "9", "e999", "\"", "{", "null"][rng.usize(..7)],
            );
            if let Ok(table) = read_table_file(&json) {
                let chain = table.chain();
                assert!(chain.start[0] <= 0.0 && chain.transition[0][0] <= 0.0);
                assert!(table.emission_matrix(&["x"])[0][0] <= 0.0);
            }
        }
    }
}
