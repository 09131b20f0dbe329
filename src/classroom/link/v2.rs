//! The JSON of a version 2 link: a version 1 link, and what that has no place for. Once it is
//! released, the types here, their names and their defaults must never change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::content::Link;
use super::v1::LinkV1;
use crate::classroom::models::ModelChoice;
use crate::classroom::settings::{LessonsPart, Tool};
use crate::tagger::Order;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct LinkV2 {
    base: LinkV1,
    /// The tagger that `base` calls a bigram one has plain tags for its states.
    compares_plain: bool,
    show_glosses: bool,
    root_glosses: BTreeMap<String, String>,
    model_name: String,
    /// Of the table in `base`.
    word_order: Vec<String>,
    selects_end: bool,
    folds_rows: Option<bool>,
    /// At most one of these two.
    practises: bool,
    writes_lesson: bool,
    own_lesson: String,
}

pub fn read(json: &[u8]) -> Option<Link> {
    let stored: LinkV2 = serde_json::from_slice(json).ok()?;
    let mut link = stored.base.open()?;
    if stored.compares_plain {
        link.settings.tool = Tool::Compare(Order::Plain);
    }
    link.settings.show_glosses = stored.show_glosses;
    link.settings.root_glosses = stored.root_glosses;
    link.settings.model_name = stored.model_name;
    link.settings.selects_end = stored.selects_end;
    link.settings.folds_rows = stored.folds_rows;
    if let ModelChoice::Table(table) = &mut link.settings.model {
        table.set_word_order(stored.word_order);
    }
    if stored.practises {
        link.part = LessonsPart::Practice;
    } else if stored.writes_lesson {
        link.part = LessonsPart::Authoring;
    }
    link.own_lesson = stored.own_lesson;
    Some(link)
}

pub fn write(link: Link) -> Option<Vec<u8>> {
    let stored = LinkV2 {
        compares_plain: link.settings.tool == Tool::Compare(Order::Plain),
        show_glosses: link.settings.show_glosses,
        root_glosses: link.settings.root_glosses.clone(),
        model_name: link.settings.model_name.clone(),
        word_order: match &link.settings.model {
            ModelChoice::Table(table) => table.word_order().to_vec(),
            _ => Vec::new(),
        },
        selects_end: link.settings.selects_end,
        folds_rows: link.settings.folds_rows,
        practises: link.part == LessonsPart::Practice,
        writes_lesson: link.part == LessonsPart::Authoring,
        own_lesson: link.own_lesson.clone(),
        base: LinkV1::new(link),
    };
    serde_json::to_vec(&stored).ok()
}
