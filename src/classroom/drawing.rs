//! The lattice, the Markov chain and the likelihood curve as SVG. `static/lattice.css` gives the
//! classes their looks.

mod chain_graph;
mod column;
mod curve;
mod edges;
mod ending;
mod factors;
mod geometry;
mod heading;
mod latex;
mod lattice;
mod lines;
mod palette;
mod standalone;
mod svg;
mod tile;

pub use chain_graph::{chain_graph, transition_mark};
pub use column::{ColumnDrawing, columns};
pub use curve::{likelihood_curve, posterior_plot};
pub use geometry::{Geometry, PHONE_BOARD};
pub use latex::latex_table;
pub use lattice::{draw_blank, draw_calculation, draw_tag_labels, draw_trace};
pub use palette::{hue, numbered_hue};
pub use standalone::{SvgDocument, standalone_svg};
pub use svg::{Size, SvgNode};
