//! One file that carries documents to another computer, with all that their screens depend on.
//!
//! It is JSON, made of the records of saved work. Version 1 has those of [`v2`]. Once released, its
//! fields may not be removed, renamed or given another meaning.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

use super::record::{parse_rules, rule_lines};
use super::{v1, v2};
use crate::Tagger;
use crate::annotate::adapted_model::{AdaptedModel, are_the_same};
use crate::annotate::document::Document;
use crate::annotate::passage::Passage;
use crate::annotate::summary::Summary;
use crate::corpus::{Sentence, read_conllu};
use crate::error::Result;
use crate::remark::{Read, Remark};
use crate::tagger::{OnlineUpdate, Rule};

const FORMAT: &str = "panjara-work";
const VERSION: u32 = 1;
const LONGEST_ID: usize = 100;

#[derive(Clone, Debug, Default)]
pub struct WorkFile {
    pub documents: Vec<(Summary, Document)>,
    pub models: Vec<CarriedModel>,
}

#[derive(Clone, Debug, Default)]
pub struct CarriedModel {
    pub name: String,
    /// `None` for one of the site's.
    pub title: Option<String>,
    /// `None` if it is built in, or a copy of one that is.
    pub file: Option<Vec<u8>>,
    pub rules: Option<Vec<Rule>>,
    pub updates: BTreeMap<String, OnlineUpdate>,
}

#[derive(Deserialize)]
struct FileHeading {
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct FileV1 {
    format: String,
    version: u32,
    documents: Vec<DocumentV1>,
    models: Vec<ModelV1>,
}

#[derive(Serialize, Deserialize)]
struct DocumentV1 {
    summary: v2::Summary,
    passages: Vec<v2::Passage>,
}

#[derive(Serialize, Deserialize)]
struct ModelV1 {
    name: String,
    title: Option<String>,
    /// In Base64.
    file: Option<String>,
    rules: v1::Rules,
    lessons: BTreeMap<String, v1::OnlineUpdate>,
}

impl CarriedModel {
    /// Whether taking this one in place of `other` would lose no lesson and no rule.
    pub fn has_all_of(&self, other: &Self) -> bool {
        let has_rules =
            other.rules.is_none() || are_the_same(self.rules.as_deref(), other.rules.as_deref());
        has_rules
            && other
                .updates
                .iter()
                .all(|(key, update)| self.updates.get(key) == Some(update))
    }
}

impl WorkFile {
    pub const EXTENSION: &str = "work.json";

    /// Whether a file is meant to be one. A JSON formatter may have moved the format's name.
    pub fn is_one(bytes: &[u8]) -> bool {
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        if !json.trim_ascii_start().starts_with(b"{") {
            return false;
        }
        let name = format!("\"{FORMAT}\"");
        memchr::memmem::find_iter(json, name.as_bytes()).any(|start| {
            let key = json[..start].trim_ascii_end().strip_suffix(b":");
            key.is_some_and(|key| key.trim_ascii_end().ends_with(b"\"format\""))
        })
    }

    pub fn write(self) -> Vec<u8> {
        let mut file = FileV1 {
            format: FORMAT.to_owned(),
            version: VERSION,
            documents: Vec::new(),
            models: Vec::new(),
        };
        for (summary, document) in self.documents {
            let passages = document.passages.iter().map(v2::Passage::from).collect();
            file.documents.push(DocumentV1 {
                summary: summary.into(),
                passages,
            });
        }
        for model in self.models {
            file.models.push(ModelV1 {
                name: model.name,
                title: model.title,
                file: model.file.map(|bytes| STANDARD.encode(bytes)),
                rules: rule_lines(model.rules.as_deref()),
                lessons: model
                    .updates
                    .into_iter()
                    .map(|(key, update)| (key, update.into()))
                    .collect(),
            });
        }
        serde_json::to_vec(&file).expect("saved work has only strings and numbers as keys")
    }

    /// Refuses the whole file unless all of it is sound.
    pub fn read(bytes: &[u8]) -> Read<Self> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let heading: FileHeading =
            serde_json::from_slice(bytes).map_err(|error| damaged(&error))?;
        if heading.version > VERSION {
            return Err(Remark::new("refusal.work-newer", &[]));
        }
        let file: FileV1 = serde_json::from_slice(bytes).map_err(|error| damaged(&error))?;
        let mut work = Self::default();
        for model in file.models {
            work.models.push(read_model(model)?);
        }
        for document in file.documents {
            let (summary, document) = read_document(document)?;
            if !work.models.iter().any(|model| model.name == summary.model) {
                return Err(damaged(&summary.model));
            }
            work.documents.push((summary, document));
        }
        if work.documents.is_empty() {
            return Err(Remark::new("remark.no-words", &[]));
        }
        Ok(work)
    }

    /// The model that one of its documents was worked on with, as it then stood.
    pub fn tagger_for(&self, summary: &Summary) -> Result<Tagger> {
        let carried = self.models.iter().find(|model| model.name == summary.model);
        let carried = carried.cloned().unwrap_or_default();
        let base = match &carried.file {
            Some(file) => Tagger::from_bytes(file)?,
            None => Tagger::built_in(AdaptedModel::base_name(&summary.model))?,
        };
        let mut adapted = AdaptedModel::new(&summary.model, base, carried.updates);
        adapted.set_rules(carried.rules);
        adapted.fit_to(summary.columns);
        Ok(adapted.tagger().clone())
    }
}

fn read_model(stored: ModelV1) -> Read<CarriedModel> {
    let fault = damaged(&stored.name);
    let mut model = CarriedModel {
        name: stored.name,
        title: stored.title,
        file: None,
        rules: parse_rules(stored.rules).ok_or(fault.clone())?,
        updates: stored
            .lessons
            .into_iter()
            .map(|(key, update)| (key, update.into()))
            .collect(),
    };
    let is_usable = match stored.file {
        Some(text) => {
            let bytes = model
                .file
                .insert(STANDARD.decode(text).map_err(|error| damaged(&error))?);
            Tagger::from_bytes(bytes).is_ok_and(|tagger| tagger.model().trained().is_some())
        }
        None => AdaptedModel::is_built_in(&model.name),
    };
    let lengths = 1..=Document::LONGEST_SENTENCE;
    let has_sound_lessons = model
        .updates
        .values()
        .all(|update| lengths.contains(&update.words.len()));
    if is_usable && has_sound_lessons && is_id(&model.name) {
        Ok(model)
    } else {
        Err(fault)
    }
}

fn read_document(stored: DocumentV1) -> Read<(Summary, Document)> {
    let summary = Summary::from(stored.summary);
    let document = Document {
        columns: summary.columns,
        passages: stored.passages.into_iter().map(Into::into).collect(),
        trailer: summary.trailer.clone(),
    };
    let words: usize = document.passages.iter().map(|passage| passage.len()).sum();
    let is_sound = is_id(&summary.id)
        && summary.sentences == document.passages.len()
        && words <= Document::MOST_WORDS
        && document.is_sound()
        && document
            .trailer
            .iter()
            .all(|trailer| trailer.block().lines().all(|line| line.starts_with('#')))
        && document.passages.iter().all(|passage| is_sound(passage));
    if is_sound {
        Ok((summary, document))
    } else {
        Err(damaged(&summary.name))
    }
}

fn is_sound(passage: &Passage) -> bool {
    let length = passage.len();
    let noted = passage.notes.iter().filter_map(|note| note.word);
    let mut positions = passage
        .corrections
        .keys()
        .chain(passage.disputes.keys())
        .copied()
        .chain(noted);
    let has_sound_disputes = passage.disputes.values().all(|dispute| {
        (1..=Document::LONGEST_SENTENCE).contains(&dispute.length)
            && dispute.sides.iter().all(|side| !side.words.is_empty())
    });
    length <= Document::LONGEST_SENTENCE
        && is_conllu(&passage.sentence)
        && has_sound_disputes
        && positions.all(|position| position < length)
}

fn is_conllu(sentence: &Sentence) -> bool {
    read_conllu(sentence.block()).is_ok_and(|read| read.len() == 1 && read[0] == *sentence)
}

/// Whether it can be part of a key in storage.
fn is_id(name: &str) -> bool {
    (1..=LONGEST_ID).contains(&name.len())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-~".contains(c))
}

fn damaged(place: &dyn std::fmt::Display) -> Remark {
    Remark::new("refusal.work-damaged", &[place])
}
