//! A gloss as it goes into a paper.

use unicode_segmentation::UnicodeSegmentation;

use super::interlinear::{GlossedWord, Interlinear};
use crate::text::{escape_latex, escape_markup, is_right_to_left};

/// In letters. Word cannot wrap a table, so a longer sentence gets several.
const WIDEST_TABLE: usize = 75;
const COLUMN_GAP: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlossFormat {
    /// Two lines, aligned by spaces.
    Text,
    /// Tables without borders, which paste into Word.
    Html,
    /// An example for the package gb4e.
    Latex,
}

impl Interlinear {
    pub fn write(&self, format: GlossFormat) -> String {
        match format {
            _ if self.words.is_empty() => String::new(),
            GlossFormat::Text => self.aligned_text(),
            GlossFormat::Html => self.tables(),
            GlossFormat::Latex => self.gb4e(),
        }
    }

    pub fn is_right_to_left(&self) -> bool {
        let roots: Vec<&str> = self.words.iter().map(|word| word.root.as_str()).collect();
        is_right_to_left(&roots)
    }

    fn aligned_text(&self) -> String {
        let mut upper = String::new();
        let mut lower = String::new();
        for word in &self.words {
            push_padded(&mut upper, &word.segmented(), column_width(word));
            push_padded(&mut lower, &lower_line(word), column_width(word));
        }
        format!("{}\n{}\n", upper.trim_end(), lower.trim_end())
    }

    fn tables(&self) -> String {
        let direction = if self.is_right_to_left() {
            "rtl"
        } else {
            "ltr"
        };
        let mut html = String::new();
        let mut rest = &self.words[..];
        while !rest.is_empty() {
            let (row, later) = rest.split_at(words_that_fit(rest));
            html += &format!("<table dir=\"{direction}\" style=\"border:none\">\n<tr>");
            for word in row {
                html += "<td style=\"padding-right:8pt\"><i>";
                escape_markup(&word.segmented(), &mut html);
                html += "</i></td>";
            }
            html += "</tr>\n<tr>";
            for word in row {
                html += "<td style=\"padding-right:8pt\">";
                escape_markup(&word.meaning(), &mut html);
                html += "<span style=\"font-variant:small-caps\">";
                escape_markup(&word.labels().to_lowercase(), &mut html);
                html += "</span></td>";
            }
            // Word joins tables that no paragraph parts.
            html += "</tr>\n</table>\n<p></p>\n";
            rest = later;
        }
        html
    }

    fn gb4e(&self) -> String {
        let mut upper = Vec::new();
        let mut lower = Vec::new();
        for word in &self.words {
            upper.push(latex_word(&word.segmented()));
            let mut gloss = latex_word(&word.meaning());
            let labels = escape_latex(&word.labels().to_lowercase());
            let unhyphened = labels.trim_start_matches('-');
            gloss += &labels[..labels.len() - unhyphened.len()];
            if !unhyphened.is_empty() {
                gloss += &format!("\\textsc{{{unhyphened}}}");
            }
            lower.push(gloss);
        }
        format!(
            "\\begin{{exe}}\n\\ex\n\\gll {}\\\\\n     {}\\\\\n\\glt `'\n\\end{{exe}}\n",
            upper.join(" "),
            lower.join(" ")
        )
    }
}

/// gb4e parts the words at spaces, except within braces.
fn latex_word(text: &str) -> String {
    let escaped = escape_latex(text);
    if escaped.contains(char::is_whitespace) {
        format!("{{{escaped}}}")
    } else {
        escaped
    }
}

fn lower_line(word: &GlossedWord) -> String {
    word.meaning() + &word.labels()
}

fn column_width(word: &GlossedWord) -> usize {
    width(&word.segmented()).max(width(&lower_line(word))) + COLUMN_GAP
}

fn width(text: &str) -> usize {
    text.graphemes(true).count()
}

fn push_padded(line: &mut String, text: &str, column_width: usize) {
    line.push_str(text);
    line.push_str(&" ".repeat(column_width - width(text)));
}

/// At least one.
fn words_that_fit(words: &[GlossedWord]) -> usize {
    let mut used = 0;
    for (count, word) in words.iter().enumerate() {
        used += column_width(word);
        if used > WIDEST_TABLE && count > 0 {
            return count;
        }
    }
    words.len()
}
