//! Today's types as records, and records of any released version as today's types.
//!
//! Every record is JSON: `{"version": 2, "content": …}`.

use std::rc::Rc;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::{v1, v2};
use crate::annotate::history::UndoStep;
use crate::annotate::passage::Passage;
use crate::annotate::summary::Summary;
use crate::error::{Error, Result};
use crate::tagger::{OnlineUpdate, Rule};

/// The version that is written.
const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    content: T,
}

pub fn write_summary(summary: &Summary) -> Vec<u8> {
    write(v2::Summary::from(summary.clone()))
}

pub fn read_summary(record: &[u8]) -> Result<Summary> {
    read::<v2::Summary>(record).map(Into::into)
}

pub fn write_step(step: &UndoStep) -> Vec<u8> {
    write(v2::UndoStep::from(step))
}

pub fn read_step(record: &[u8]) -> Result<UndoStep> {
    read::<v2::UndoStep>(record).map(Into::into)
}

pub fn write_chunk(passages: &[Rc<Passage>]) -> Vec<u8> {
    write(passages.iter().map(v2::Passage::from).collect::<Vec<_>>())
}

pub fn read_chunk(record: &[u8]) -> Result<Vec<Rc<Passage>>> {
    if version_of(record)? == 1 {
        let passages: Vec<v1::Passage> = read(record)?;
        return Ok(passages.into_iter().map(Into::into).collect());
    }
    let passages: Vec<v2::Passage> = read(record)?;
    Ok(passages.into_iter().map(Into::into).collect())
}

pub fn write_update(update: &OnlineUpdate) -> Vec<u8> {
    write(v1::OnlineUpdate::from(update.clone()))
}

pub fn read_update(record: &[u8]) -> Result<OnlineUpdate> {
    read::<v1::OnlineUpdate>(record).map(Into::into)
}

pub fn write_rules(rules: Option<&[Rule]>) -> Vec<u8> {
    write(rule_lines(rules))
}

pub fn read_rules(record: &[u8]) -> Result<Option<Vec<Rule>>> {
    parse_rules(read(record)?).ok_or_else(damaged)
}

pub fn rule_lines(rules: Option<&[Rule]>) -> v1::Rules {
    rules.map(|rules| rules.iter().map(Rule::to_string).collect())
}

/// `None` if a line is no rule.
pub fn parse_rules(lines: v1::Rules) -> Option<Option<Vec<Rule>>> {
    match lines {
        Some(lines) => Some(Some(
            lines
                .iter()
                .map(|line| line.parse().ok())
                .collect::<Option<_>>()?,
        )),
        None => Some(None),
    }
}

pub fn write_text(text: &str) -> Vec<u8> {
    write(text)
}

pub fn read_text(record: &[u8]) -> Result<String> {
    read(record)
}

pub fn write_count(count: u32) -> Vec<u8> {
    write(count)
}

pub fn read_count(record: &[u8]) -> Result<u32> {
    read(record)
}

pub fn damaged() -> Error {
    Error::Corpus("the browser's copy of it is damaged".into())
}

fn write(content: impl Serialize) -> Vec<u8> {
    serde_json::to_vec(&Versioned {
        version: VERSION,
        content,
    })
    .expect("saved work has only strings and numbers as keys")
}

fn read<T: DeserializeOwned>(record: &[u8]) -> Result<T> {
    version_of(record)?;
    let saved: Versioned<T> = serde_json::from_slice(record).map_err(|_| damaged())?;
    Ok(saved.content)
}

/// Fails unless it is a version that can be read.
fn version_of(record: &[u8]) -> Result<u32> {
    let saved: Versioned<IgnoredAny> = serde_json::from_slice(record).map_err(|_| damaged())?;
    match saved.version {
        0 => Err(damaged()),
        1..=VERSION => Ok(saved.version),
        _ => Err(Error::Corpus(
            "it was saved by a newer Panjara than this site has".into(),
        )),
    }
}
