//! From version 4 to today's model. Every function gives `None` for tables that do not fit.

use super::layout;
use crate::corpus::{Feats, TagId};
use crate::hmm::Matrix;
use crate::morph::{FeatsTable, Form};
use crate::tagger::model::counts::Count;
use crate::tagger::model::evidence::GrammarTrust;
use crate::tagger::model::file::v3;
use crate::tagger::model::fine_states::{FineState, FineStates, FineTables};
use crate::tagger::model::trained::TrainedModel;

pub fn read(body: &[u8]) -> Option<TrainedModel> {
    let body: layout::Body = postcard::from_bytes(body).ok()?;
    let has_fine_states = body
        .refinements
        .iter()
        .any(|stored| stored.fine_states.is_some());
    let mut model = v3::model(body.base, has_fine_states, feats_table(body.feats)?)?;
    if body.refinements.len() != model.hmms().len() {
        return None;
    }
    for (hmm, stored) in model.hmms_mut().iter_mut().zip(body.refinements) {
        let trust = GrammarTrust {
            fair_share: stored.fair_share,
            penalty: stored.penalty,
        };
        if !trust.is_sound() {
            return None;
        }
        hmm.set_trust(trust);
        if let Some(fine) = stored.fine_states {
            hmm.set_fine_states(Some(fine_states(fine, hmm.tags().len())?));
        }
    }
    Some(model)
}

fn feats_table(stored: layout::FeatsTable) -> Option<FeatsTable> {
    let sets = stored.sets.iter();
    let sets = sets.map(|(tag, feats)| (TagId::new(*tag), Feats::parse(feats)));
    FeatsTable::from_tables(
        sets.collect(),
        v3::map(stored.by_tail, |positions| positions)?,
    )
}

fn fine_states(stored: layout::FineStates, tag_count: usize) -> Option<FineStates> {
    let mut states = Vec::new();
    for (tag, form) in stored.states {
        states.push(FineState {
            tag: TagId::new(tag),
            form: Form::from_name(&form)?,
        });
    }
    let pairs = match stored.pairs {
        layout::Counts::Whole(counts) => {
            Matrix::from_values(counts.rows, counts.columns, counts.values)?
                .map(|count| count as Count)
        }
        layout::Counts::Fractional(counts) => {
            Matrix::from_values(counts.rows, counts.columns, counts.values)?
        }
    };
    let tables = FineTables {
        states,
        pairs,
        extra_with_memory: stored.extra_with_memory,
        extra_with_state: stored.extra_with_state,
    };
    FineStates::from_tables(tables, tag_count)
}
