//! What the page says: its messages in each locale, its numbers, and the model's facts in words.

mod descriptions;
mod feats;
mod locale;
mod number;
mod states;
mod template;

pub use descriptions::{
    describe_conditions, describe_dead_end, describe_feature, state_name_or, tag_name_or, tag_names,
};
pub use feats::{describe_feats, feat_name, feat_value};
pub use locale::{Locale, Message, isolated, load_later_messages};
pub use number::{ascii_sign, count, how_many, parse_number, percent, precise, short};
pub use states::{describe_memory, describe_state, form_name, state_label};
pub use template::TextRun;
#[cfg(test)]
pub use template::placeholders;
