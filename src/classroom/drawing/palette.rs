//! The colours of tags, as the CSS classes of `static/palette.css`.

use crate::tagger::{Model, TagId, Tagset};

/// How many colours the style sheet has.
const HUES: usize = 13;

/// A word class has the same colour in both tagsets.
pub fn hue(model: &Model, tag: TagId) -> String {
    numbered_hue(national_position(model, tag).unwrap_or(tag.index()))
}

pub fn numbered_hue(number: usize) -> String {
    format!("hue-{}", number % HUES)
}

fn national_position(model: &Model, tag: TagId) -> Option<usize> {
    let class = model.tagset()?.national_class(model.tag_name(tag))?;
    Tagset::National
        .tags()
        .iter()
        .position(|&known| known == class)
}
