//! Everything that the Lattice, Lessons and Model views know and decide, with no browser types.
//!
//! Each of these modules imports only from those above it:
//!
//! - `wording`: the interface's messages, and numbers as people read them.
//! - `models`: the models that the page offers.
//! - `settings`: what the reader has chosen to see.
//! - `explain`: a decoded sentence, and the steps and terms behind its cells.
//! - `drawing`: all that as SVG or LaTeX.
//! - `explorer`: the settings with their model and sentence, and the reducer that changes them.
//! - `homework`: problems to work by hand, with their checker and worksheets.
//! - `lesson`: scripts that drive an explorer.
//! - `link`: the settings as a URL fragment.
//! - `page`: the state of the whole page.

mod drawing;
mod explain;
mod explorer;
mod homework;
mod lesson;
mod link;
mod models;
mod page;
mod settings;
mod wording;

pub use drawing::{
    ColumnDrawing, Geometry, PHONE_BOARD, Size, SvgDocument, SvgNode, chain_graph, columns,
    draw_blank, draw_calculation, draw_tag_labels, draw_trace, hue, latex_table, likelihood_curve,
    numbered_hue, posterior_plot, standalone_svg, transition_mark,
};
pub use explain::{
    Calculation, CurrentSentence, DecodedSentence, ExpectedRow, LatticeDiagram, Parameter,
    RoundWorking, SHOWN_PATHS, Step, Steps, Term, final_terms, likeliest_next, posteriors_by_round,
    terms,
};
pub use explorer::{Action, Explorer, Shelf, TableEdit};
pub use homework::{Grid, Practice, Problem, Recipe, Verdict, Worksheet, latex_document};
pub use lesson::{Answer, Citation, Lesson, Phrase, Scene, Walk, lessons};
pub use models::{CATALOGUE, CatalogueEntry, LoadedModels, ModelChoice, translation};
pub use page::{PageAction, PageState};
pub use settings::{LessonPage, LessonsPart, Quantity, Sheet, Tool, View, ViewSettings};
pub use wording::{
    Locale, Message, TextRun, count, describe_conditions, describe_dead_end, describe_feats,
    describe_feature, describe_memory, describe_state, feat_name, feat_value, form_name, how_many,
    isolated, load_later_messages, parse_number, percent, precise, short, state_label,
    state_name_or, tag_name_or, tag_names,
};
