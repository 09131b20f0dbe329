//! The lattice as a LaTeX table.

use crate::classroom::explain::LatticeDiagram;
use crate::classroom::wording::{ascii_sign, short};
use crate::tagger::Cell;
use crate::text::{escape_latex, is_word};

/// A `tabular` that needs no package. The bold path is bold, and a small arrow names a backpointer.
pub fn latex_table(diagram: &LatticeDiagram) -> String {
    let words = diagram.lattice.words();
    let mut table = String::new();
    let mut texts = words.iter().chain(diagram.model.tags());
    if texts.any(|text| is_word(text) && !escape_latex(text).is_ascii()) {
        table += "% Some letters need XeLaTeX or LuaLaTeX with a font that has them.\n";
    }
    table += &format!("\\begin{{tabular}}{{l|{}}}\n", "l".repeat(words.len()));
    table += &row("", words.iter().map(|word| escape_latex(word)).collect());
    table += "  \\hline\n";
    for tag in diagram.model.tag_ids() {
        let entries = (0..words.len()).map(|word| entry(diagram, Cell { word, tag }));
        table += &row(diagram.model.tag_name(tag), entries.collect());
    }
    let title = escape_latex(&diagram.title()).replace('·', "$\\cdot$");
    let columns = words.len() + 1;
    table += &format!("  \\hline\n  \\multicolumn{{{columns}}}{{l}}{{\\footnotesize {title}}}\n");
    table + "\\end{tabular}\n"
}

/// The braces keep a leading `[` or `*` from being read as an option of the `\\` before it.
fn row(label: &str, entries: Vec<String>) -> String {
    format!(
        "  {{{}}} & {} \\\\\n",
        escape_latex(label),
        entries.join(" & ")
    )
}

fn entry(diagram: &LatticeDiagram, cell: Cell) -> String {
    if diagram.is_hidden(cell) || !diagram.is_filled(cell) {
        return String::new();
    }
    let number = math(&short(diagram.value(cell), diagram.settings.logarithms));
    let mut entry = if diagram.is_bold(cell) {
        format!("{{\\boldmath${number}$}}")
    } else {
        format!("${number}$")
    };
    if let Some(from) = diagram.backpointer(cell) {
        entry += &format!(
            "\\,{{\\tiny$\\leftarrow${}}}",
            escape_latex(diagram.model.tag_name(from))
        );
    }
    entry
}

/// A number as the page prints it, for math mode.
fn math(number: &str) -> String {
    let number = number.replace('−', "-").replace('∞', "\\infty");
    let Some((mantissa, exponent)) = number.split_once("·10") else {
        return number;
    };
    let exponent: String = exponent.chars().map(ascii_sign).collect();
    format!("{mantissa}\\cdot10^{{{exponent}}}")
}
