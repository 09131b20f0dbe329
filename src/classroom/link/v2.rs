//! The JSON of a version 2 link: a version 1 link, and what that has no place for. Once it is
//! released, the types here, their names and their defaults must never change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::content::Link;
use super::v1::LinkV1;
use crate::classroom::settings::Tool;
use crate::tagger::Order;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct LinkV2 {
    base: LinkV1,
    /// The tagger that `base` calls a bigram one has plain tags for its states.
    compares_plain: bool,
    show_glosses: bool,
    root_glosses: BTreeMap<String, String>,
}

pub fn read(json: &[u8]) -> Option<Link> {
    let stored: LinkV2 = serde_json::from_slice(json).ok()?;
    let mut link = stored.base.open()?;
    if stored.compares_plain {
        link.settings.tool = Tool::Compare(Order::Plain);
    }
    link.settings.show_glosses = stored.show_glosses;
    link.settings.root_glosses = stored.root_glosses;
    Some(link)
}

pub fn write(link: Link) -> Option<Vec<u8>> {
    let stored = LinkV2 {
        compares_plain: link.settings.tool == Tool::Compare(Order::Plain),
        show_glosses: link.settings.show_glosses,
        root_glosses: link.settings.root_glosses.clone(),
        base: LinkV1::new(link),
    };
    serde_json::to_vec(&stored).ok()
}
