//! The lattice as files for slides and papers.

use super::drawing::draw_lattice;
use super::geometry::NARROW;
use super::{Cell, Geometry, Node, Picture, Quantity, draw_tag_labels, short};
use crate::text::is_word;

const PALETTE: &str = include_str!("../../static/palette.css");
const STYLES: &str = include_str!("../../static/lattice.css");

/// An SVG document that needs nothing else, in the light theme, and its size in pixels.
pub fn standalone_svg(picture: &Picture) -> (String, (f64, f64)) {
    let (words, tags) = (picture.lattice.words.len(), picture.lattice.tagger.tags().len());
    let mut geometry =
        Geometry::fit(picture.lattice, NARROW.max(240.0 + 124.0 * words as f64), 75.0 + 37.0 * tags.max(4) as f64);
    geometry.zoom = 1.0;
    let size = (geometry.labels_width + geometry.size().0, geometry.size().1);
    let document = Node::canvas("lattice", size, 1.0).with("xmlns", "http://www.w3.org/2000/svg").holding([
        Node::new("title", "").saying(&picture.lattice.words.join(" ")),
        Node::new("style", "").saying(&portable_styles()),
        Node::new("rect", "paper").with("width", "100%").with("height", "100%"),
        draw_tag_labels(picture, &geometry),
        Node::shifted(geometry.labels_width).holding([draw_lattice(picture, &geometry)]),
    ]);
    (format!("{document}\n"), size)
}

/// The styles with their colours written out, since slide and drawing programs lack CSS variables.
fn portable_styles() -> String {
    let hues: String = PALETTE.lines().filter(|line| line.starts_with(".hue-")).collect();
    let colours = PALETTE.lines().filter_map(|line| line.trim().strip_suffix(';')?.split_once(": "));
    colours.fold(hues + STYLES, |styles, (name, colour)| styles.replace(&format!("var({name})"), colour))
}

/// A `tabular` that needs no package: the bold path is bold, and a small arrow names a backpointer.
pub fn latex_table(picture: &Picture) -> String {
    let Picture { lattice, scene, .. } = picture;
    let (tags, words) = (lattice.tagger.tags(), 0..lattice.words.len());
    let entry = |cell: Cell| {
        if picture.is_hidden(cell) || !picture.is_filled(cell) {
            return String::new();
        }
        let value = latex_number(&short(picture.value(cell), scene.logarithms));
        let value = if picture.chosen(cell.word) == Some(cell.tag) {
            format!("{{\\boldmath${value}$}}")
        } else {
            format!("${value}$")
        };
        let from = lattice.viterbi.backpointer[cell.word][cell.tag].filter(|_| scene.quantity == Quantity::Viterbi);
        from.map_or(value.clone(), |from| format!("{value}\\,{{\\tiny$\\leftarrow${}}}", latex_text(&tags[from])))
    };
    // The braces keep a leading [ or * from being read as an option of the \\ before it.
    let row = |label: &str, cells: Vec<String>| format!("  {{{}}} & {} \\\\\n", latex_text(label), cells.join(" & "));
    let body: String = tags
        .iter()
        .enumerate()
        .map(|(tag, label)| row(label, words.clone().map(|word| entry(Cell { word, tag })).collect()))
        .collect();
    let heading = row("", lattice.words.iter().map(|word| latex_text(word)).collect());
    let needs_unicode = lattice.words.iter().chain(tags).any(|text| is_word(text) && !latex_text(text).is_ascii());
    let note = if needs_unicode { "% Some letters need XeLaTeX or LuaLaTeX with a font that has them.\n" } else { "" };
    format!("{note}\\begin{{tabular}}{{l|{}}}\n{heading}  \\hline\n{body}\\end{{tabular}}\n", "l".repeat(words.len()))
}

fn latex_number(printed: &str) -> String {
    let printed = printed.replace('−', "-").replace('∞', "\\infty");
    let Some((mantissa, exponent)) = printed.split_once("·10") else { return printed };
    let exponent = super::parse_number(exponent).unwrap_or_default();
    format!("{mantissa}\\cdot10^{{{exponent}}}")
}

fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        'ʻ' | '‘' => "`".into(),
        'ʼ' | '’' => "'".into(),
        _ if c.is_control() => String::new(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
