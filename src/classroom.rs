//! Everything that the page knows and decides, with no browser types: its state, its drawings, its
//! words and its lessons.

mod catalogue;
mod chain_graph;
mod curve;
mod drawing;
mod export;
mod focus;
mod geometry;
mod language;
mod lesson;
mod link;
mod model_choice;
mod number;
mod picture;
mod pins;
mod scene;
mod state;
mod steps;
mod svg;
mod terms;
mod wording;

pub use catalogue::{Listed, MODELS, Shelf};
pub use chain_graph::{chain_graph, likeliest_next};
pub use curve::likelihood_curve;
pub use drawing::{Column, columns, draw_blank, draw_tag_labels, draw_trace};
pub use export::{latex_table, standalone_svg};
pub use focus::{Focus, Sentence};
pub use geometry::Geometry;
pub use language::{Language, Message, Run, isolated};
pub use lesson::{Answer, Lesson, lessons};
pub use model_choice::{Built, ModelChoice};
pub use number::{count, how_many, parse_number, percent, precise, short};
pub use picture::{Picture, SHOWN_PATHS};
pub use scene::{Cell, Quantity, Scene, Sheet, Tool};
pub use state::{Action, Edit, Place, State, View};
pub use steps::{Step, Steps};
pub use svg::Node;
pub use terms::{Term, terms};
pub use wording::{HUES, describe_clue, describe_conditions, describe_dead_end, hue, place_name, tag_names};
