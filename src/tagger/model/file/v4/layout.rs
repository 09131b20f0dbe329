//! The types of version 4. Postcard knows a field only by its position, so nothing here may ever be
//! added, removed, reordered or given another type.

use serde::{Deserialize, Serialize};

use crate::tagger::model::file::v3;

#[derive(Serialize, Deserialize)]
pub struct Body {
    /// As in version 3, except that the grammar has its functions, kinds and features.
    pub base: v3::layout::Body,
    /// For each HMM.
    pub refinements: Vec<Refinement>,
    /// Empty in Uzbek, whose grammar has them.
    pub feats: FeatsTable,
}

#[derive(Serialize, Deserialize)]
pub struct FeatsTable {
    /// Each set's tag by its position, and its FEATS column.
    pub sets: Vec<(usize, String)>,
    /// Positions in `sets`.
    pub by_tail: v3::layout::Map<Vec<usize>>,
}

#[derive(Serialize, Deserialize)]
pub struct Refinement {
    pub fair_share: f64,
    pub penalty: f64,
    pub fine_states: Option<FineStates>,
}

#[derive(Serialize, Deserialize)]
pub struct FineStates {
    /// Each state's tag by its position, and the name of its form.
    pub states: Vec<(usize, String)>,
    pub pairs: Counts,
    pub extra_with_memory: f64,
    pub extra_with_state: f64,
}

/// Whole numbers take a byte or two each, and only re-estimation makes any others.
#[derive(Serialize, Deserialize)]
pub enum Counts {
    Whole(v3::layout::Matrix<u32>),
    Fractional(v3::layout::Matrix<f32>),
}
