use std::io::Write;
use std::path::PathBuf;

use panjara::DeadEnd;
use panjara::corpus::{Sentence, as_text_cell};
use panjara::tagger::{Lattice, Reading};
use panjara::text::is_word;

use super::Outcome;
use super::formats::InputChoice;
use super::model_choice::ModelChoice;
use super::tagging::{Worker, tag_file};

/// Give each word's root, dictionary form and suffixes, as tab-separated values
///
/// The word's tag in its sentence decides the cut. Roots and dictionary forms are in the standard
/// Latin spelling whatever the text's, so that they can serve as the terms of a search index.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// Follow each word's chosen analysis with its rivals
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: InputChoice,
    /// Text or a corpus, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        if tagger.tag(&["a"]).ok().is_none_or(|words| words[0].lemma.is_none()) {
            return Err(self
                .model
                .fault("this model has no morphological analyser and has learnt no lemmas; the built-in ones have"));
        }
        let mut header = Some(if self.all { "\tanalysis" } else { "" });
        let work = |worker: &mut Worker, sentence: &Sentence| {
            worker.output.extend(self.rows(&Lattice::new(&worker.tagger, &sentence.forms()))?.bytes());
            Ok(())
        };
        let write = |rows: &[u8]| {
            if let Some(extra) = header.take_if(|_| !rows.is_empty()) {
                writeln!(out, "word\ttag\troot\tdictionary_form\tcut\tsuffixes{extra}")?;
            }
            Ok(out.write_all(rows)?)
        };
        tag_file(&self.file, &self.input, &tagger, work, write).map(drop)
    }

    fn rows(&self, lattice: &Lattice) -> Result<String, DeadEnd> {
        let mut rows = String::new();
        let mut add = |row: String, role| rows.extend([row.as_str(), if self.all { role } else { "" }, "\n"]);
        for (t, word) in lattice.tagged_words()?.iter().enumerate().filter(|(_, word)| is_word(&word.form)) {
            let readings = lattice.readings(t, word.national.unwrap_or_default(), word.is_name());
            let stem = word.lemma.as_deref().unwrap_or_default();
            let learnt = || [&word.form, &word.tag, stem, stem, &word.cut.join("+"), ""].map(as_text_cell).join("\t");
            add(readings.first().map_or_else(learnt, |reading| row(&word.form, &word.tag, reading)), "\tchosen");
            for rival in readings.iter().skip(1).filter(|_| self.all) {
                add(row(&word.form, rival.analysis.class.national_tag(), rival), "\trival");
            }
        }
        Ok(rows)
    }
}

fn row(form: &str, tag: &str, reading: &Reading) -> String {
    let functions: Vec<&str> = reading.suffixes().map(|(_, suffix)| suffix.function.as_str()).collect();
    let cells =
        [form, tag, &reading.root(), &reading.dictionary_form(), &reading.cut().join("+"), &functions.join(" + ")];
    cells.map(as_text_cell).join("\t")
}
