//! The saved documents, how safe they are, and which of them are being compared.

use std::collections::BTreeMap;

use crate::annotate::{OwnModelTitle, Summary};
use crate::jobs::Compared;

/// A reminder to back up comes after this many edits, or sooner if the browser may clear them.
const EDITS_BETWEEN_BACKUPS: u32 = 300;
const EDITS_AT_RISK: u32 = 30;

#[derive(Debug, Default)]
pub struct Library {
    /// Newest first.
    pub documents: Vec<Summary>,
    pub binned: Vec<Summary>,
    pub own_models: Vec<OwnModelTitle>,
    /// Empty if the user has given no name.
    pub annotator: String,
    /// Whether the browser has promised not to clear its storage by itself.
    pub is_persistent: bool,
    pub has_asked_for_persistence: bool,
    /// Whether the open document vanished from storage, of which the user has yet to take note.
    pub was_cleared: bool,
    /// The IDs of the documents to compare, while they are being chosen.
    pub versions: Option<Vec<String>>,
    pub compared: Option<Box<Compared>>,
    /// The pair of versions whose tables are on show.
    pub pair: usize,
    pub(super) backups: BTreeMap<String, u32>,
}

impl Library {
    pub fn edits_since_backup(&self, document: &Summary) -> u32 {
        let backed_up = self.backups.get(&document.id).copied().unwrap_or(0);
        document.edits.saturating_sub(backed_up)
    }

    pub fn is_backup_due(&self, document: &Summary) -> bool {
        let limit = if self.is_persistent {
            EDITS_BETWEEN_BACKUPS
        } else {
            EDITS_AT_RISK
        };
        self.edits_since_backup(document) >= limit
    }

    pub fn title_of(&self, model: &str) -> Option<&str> {
        let own = self.own_models.iter().find(|own| own.id == model)?;
        Some(&own.title)
    }

    pub(super) fn list(&mut self, documents: Vec<Summary>) {
        let (binned, documents) = documents.into_iter().partition(|saved| saved.is_binned);
        self.binned = binned;
        self.documents = documents;
        if let Some(versions) = &mut self.versions {
            versions.retain(|id| self.documents.iter().any(|saved| saved.id == *id));
        }
    }

    pub(super) fn list_model(&mut self, model: OwnModelTitle) {
        if self.title_of(&model.id).is_none() {
            self.own_models.push(model);
        }
    }

    pub(super) fn toggle_version(&mut self, id: String) {
        let versions = self.versions.get_or_insert_default();
        if versions.contains(&id) {
            versions.retain(|chosen| *chosen != id);
        } else {
            versions.push(id);
        }
    }
}
