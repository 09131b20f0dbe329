//! A worksheet as a whole document for pdfLaTeX.

use super::problem::Grid;
use super::worksheet::Worksheet;
use crate::classroom::wording::ascii_sign;
use crate::text::escape_latex;

/// Scales a table down if it is wider than the page.
const PREAMBLE: &str = r"\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\pagestyle{empty}
\newcommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\begin{document}
\raggedright
";

pub fn latex_document(sheet: &Worksheet) -> String {
    let mut body = format!(
        "\\section*{{{}}}\n{}\n\n",
        text(&sheet.title),
        text(&sheet.task)
    );
    for grid in &sheet.tables {
        body += &table(grid, "r", "1.2");
    }
    body += &if sheet.is_key {
        table(&sheet.lattice, "l", "1.4")
    } else {
        table(&sheet.lattice, "p{2.6cm}", "2.8")
    };
    for line in &sheet.lines {
        body += &format!("{}\n\n", text(line));
    }
    format!(
        "\\documentclass[11pt]{{article}}\n{}{PREAMBLE}{body}\\end{{document}}\n",
        font_line(&body)
    )
}

fn font_line(body: &str) -> &'static str {
    if body
        .chars()
        .any(|letter| letter > '\u{52f}' && letter.is_alphabetic())
    {
        "% Some letters need XeLaTeX or LuaLaTeX with a font that has them.\n"
    } else if body
        .chars()
        .any(|letter| ('\u{400}'..='\u{52f}').contains(&letter))
    {
        "\\usepackage[T2A]{fontenc}\n"
    } else {
        ""
    }
}

fn table(grid: &Grid, column: &str, stretch: &str) -> String {
    let columns = format!("{column}|").repeat(grid.heading.len());
    let mut table = format!(
        "\\textbf{{{}}}\\nopagebreak\n\n\\renewcommand{{\\arraystretch}}{{{stretch}}}\n",
        text(&grid.caption)
    );
    table += &format!(
        "\\fitted{{\\begin{{tabular}}{{|l|{columns}}}\\hline\n & {}",
        row(&grid.heading)
    );
    for entries in &grid.rows {
        table += &row(entries);
    }
    table + "\\end{tabular}}\n\n"
}

fn row(entries: &[String]) -> String {
    let entries: Vec<String> = entries.iter().map(|entry| text(entry)).collect();
    entries.join(" & ") + " \\\\\\hline\n"
}

/// Escapes the text, and sets the signs that the text fonts lack as mathematics.
fn text(plain: &str) -> String {
    let mut set = String::new();
    for sign in escape_latex(plain).chars() {
        match sign {
            '×' => set += r"$\times$",
            '·' => set += r"$\cdot$",
            '←' => set += r"$\leftarrow$",
            'α' => set += r"$\alpha$",
            'β' => set += r"$\beta$",
            '№' => set += "No.",
            '\u{2067}' | '\u{2069}' => {}
            '⁻' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' => {
                set += &format!("$^{{{}}}$", ascii_sign(sign))
            }
            _ => set.push(sign),
        }
    }
    set
}
