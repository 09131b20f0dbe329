//! `panjara stem`.

use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::as_text_cell;
use panjara::tagger::{Cell, Lattice, WordAnalysis, tagged_words, word_analyses};
use panjara::text::is_word;
use panjara::{DeadEnd, TaggedWord};

use super::failure::Outcome;
use super::formats::InputChoice;
use super::model_arguments::ModelArguments;
use super::tagging::tag_file;

const HEADER: &str = "word\ttag\troot\tdictionary_form\tcut\tsuffixes";

/// Give each word's root, dictionary form and suffixes, as tab-separated values
///
/// The word's tag in its sentence decides the cut. Roots and dictionary forms are in the standard
/// Latin spelling whatever the text's, so that they can serve as the terms of a search index.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Follow each word's chosen analysis with its rivals
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: InputChoice,
    /// Text or a corpus, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load_with_lemmas()?;
        let mut needs_header = true;
        tag_file(
            &self.file,
            &self.input,
            &tagger,
            |thread, sentence| {
                self.write_rows(
                    &thread.tagger.lattice(&sentence.forms()),
                    &mut thread.output,
                )
            },
            |rows| {
                if needs_header && !rows.is_empty() {
                    let extra_column = if self.all { "\tanalysis" } else { "" };
                    writeln!(out, "{HEADER}{extra_column}")?;
                    needs_header = false;
                }
                Ok(out.write_all(rows)?)
            },
        )?;
        Ok(())
    }

    fn write_rows(&self, lattice: &Lattice, output: &mut Vec<u8>) -> Result<(), DeadEnd> {
        for (t, word) in tagged_words(lattice)?.iter().enumerate() {
            if !is_word(&word.form) {
                continue;
            }
            let analyses = word_analyses(
                lattice,
                Cell {
                    word: t,
                    tag: lattice.final_tags()[t],
                },
                word.national.unwrap_or_default(),
                word.is_name(),
            );
            let mut rows = match analyses.first() {
                Some(chosen) => analysed_row(&word.form, &word.tag, chosen),
                None => stemmed_row(word),
            };
            if self.all {
                rows += "\tchosen";
                for rival in analyses.iter().skip(1) {
                    let row = analysed_row(&word.form, rival.national_tag(), rival);
                    rows += &format!("\n{row}\trival");
                }
            }
            output.extend(rows.bytes());
            output.push(b'\n');
        }
        Ok(())
    }
}

fn analysed_row(form: &str, tag: &str, analysis: &WordAnalysis) -> String {
    let glosses: Vec<&str> = analysis
        .suffixes()
        .map(|(_, suffix)| suffix.gloss.as_str())
        .collect();
    let cells = [
        form,
        tag,
        &analysis.root(),
        &analysis.dictionary_form(),
        &analysis.cut().join("+"),
        &glosses.join(" + "),
    ];
    cells.map(as_text_cell).join("\t")
}

/// For a model that has learnt stems, and has no grammar.
fn stemmed_row(word: &TaggedWord) -> String {
    let stem = word.lemma.as_deref().unwrap_or_default();
    let cells = [&word.form, &word.tag, stem, stem, &word.cut.join("+"), ""];
    cells.map(as_text_cell).join("\t")
}
