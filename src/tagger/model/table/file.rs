//! A table model as JSON. [`TableV1`] is a released format, and must never change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Number;

use super::TableModel;
use crate::error::{Error, Result};

const VERSION: u32 = 1;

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

/// Read first, so that a later format is reported as that and not as a mistake.
#[derive(Deserialize)]
struct VersionOnly {
    version: Option<f64>,
}

pub fn read_table_file(json: &str) -> Result<TableModel> {
    let VersionOnly { version } = serde_json::from_str(json).map_err(misread)?;
    if let Some(version) = version
        && version != f64::from(VERSION)
    {
        return Err(Error::Model(format!(
            "the table model has format version {version} and this Panjara reads version \
             {VERSION}; update Panjara"
        )));
    }
    let table = TableModel::from(serde_json::from_str::<TableV1>(json).map_err(misread)?);
    table.check()?;
    Ok(table)
}

pub fn write_table_file(table: &TableModel) -> String {
    let json = serde_json::to_string_pretty(&TableV1::from(table.clone()));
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
        }
    }
}

impl From<TableModel> for TableV1 {
    fn from(table: TableModel) -> Self {
        Self {
            version: Some(VERSION.into()),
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
        assert!(error(r#""states""#, r#""version": 2, "nodes""#).contains("format version 2"));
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
