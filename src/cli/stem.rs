use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::as_text_cell;
use panjara::tagger::Reading;
use panjara::text::is_word;

use super::Outcome;
use super::files::tag_file;
use super::formats::InputChoice;
use super::model_choice::ModelChoice;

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
        tag_file(&self.file, &self.input, &tagger, |_, lattice, words| {
            if let Some(extra) = header.take() {
                writeln!(out, "word\ttag\troot\tdictionary_form\tcut\tsuffixes{extra}")?;
            }
            for (t, word) in words.iter().enumerate().filter(|(_, word)| is_word(&word.form)) {
                let readings = lattice.readings(t, word.national.unwrap_or_default(), word.is_name());
                if let Some(stem) = word.lemma.as_deref().filter(|_| readings.is_empty()) {
                    let cells =
                        [&word.form, &word.tag, stem, stem, &word.cut.join("+"), ""].map(as_text_cell).join("\t");
                    writeln!(out, "{cells}{}", if self.all { "\tchosen" } else { "" })?;
                }
                for (rank, reading) in readings.iter().enumerate().take(if self.all { usize::MAX } else { 1 }) {
                    let (tag, role) = if rank == 0 {
                        (&word.tag[..], "\tchosen")
                    } else {
                        (reading.analysis.class.national_tag(), "\trival")
                    };
                    writeln!(out, "{}{}", row(&word.form, tag, reading), if self.all { role } else { "" })?;
                }
            }
            Ok(())
        })
    }
}

fn row(form: &str, tag: &str, reading: &Reading) -> String {
    let functions: Vec<&str> = reading.suffixes().map(|(_, suffix)| suffix.function.as_str()).collect();
    let cells =
        [form, tag, &reading.root(), &reading.dictionary_form(), &reading.cut().join("+"), &functions.join(" + ")];
    cells.map(as_text_cell).join("\t")
}
