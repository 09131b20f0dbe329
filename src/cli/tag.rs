use std::io::{self, Write};
use std::path::PathBuf;

use panjara::TaggedWord;
use panjara::corpus::{Sentence, as_text_cell};
use serde_json::{Value, json};

use super::Outcome;
use super::files::tag_file;
use super::model_choice::ModelChoice;

/// Tag a text, or retag CoNLL-U on its own tokens
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu")]
    to: Format,
    /// Plain text or CoNLL-U, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Lemma in column 3, UPOS in column 4, national tag in column 5
    Conllu,
    /// word/TAG, one sentence a line
    Slash,
    /// One word a row, for spreadsheets
    Csv,
    /// An array of sentences, each an array of words
    Json,
}

/// The byte-order mark makes Excel read the file as UTF-8.
const CSV_HEADER: &str = "\u{feff}sentence,word,form,tag,confidence,upos,national,lemma,cut,rule_based_subclasses\n";

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let (opening, closing) = match self.to {
            Format::Csv => (CSV_HEADER, ""),
            Format::Json => ("[", "\n]\n"),
            Format::Conllu | Format::Slash => ("", ""),
        };
        let mut count = 0;
        tag_file(&self.file, &tagger, |sentence, _, words| {
            // Held back until now so that an unreadable file leaves no output.
            write!(
                out,
                "{}",
                if count == 0 {
                    opening
                } else if self.to == Format::Json {
                    ","
                } else {
                    ""
                }
            )?;
            count += 1;
            match self.to {
                Format::Conllu => write!(out, "{}", retagged(sentence, words))?,
                Format::Slash => writeln!(out, "{}", slashed(&words))?,
                Format::Csv => out.write_all(&csv_rows(count, &words)?)?,
                Format::Json => write!(out, "\n{}", words.iter().map(as_json).collect::<Value>())?,
            }
            Ok(())
        })?;
        Ok(write!(out, "{}{closing}", if count == 0 { opening } else { "" })?)
    }
}

/// Changes only the columns that the model has something to say about.
fn retagged(mut sentence: Sentence, tagged: Vec<TaggedWord>) -> Sentence {
    for (word, tagged) in sentence.words_mut().zip(tagged) {
        let own_tagset = tagged.upos.is_none().then_some(tagged.tag);
        let xpos = tagged.national.map(str::to_owned).or(own_tagset);
        for (column, value) in
            [(&mut word.lemma, tagged.lemma), (&mut word.upos, tagged.upos.map(str::to_owned)), (&mut word.xpos, xpos)]
        {
            if let Some(value) = value.filter(|value| !value.is_empty()) {
                *column = value;
            }
        }
    }
    sentence
}

fn slashed(words: &[TaggedWord]) -> String {
    // Spaces separate the words, so the one within `10 000` becomes a no-break space.
    let pairs: Vec<String> =
        words.iter().map(|word| format!("{}/{}", word.form.replace(' ', "\u{a0}"), word.tag)).collect();
    pairs.join(" ")
}

fn csv_rows(sentence: usize, words: &[TaggedWord]) -> io::Result<Vec<u8>> {
    let mut rows = csv::Writer::from_writer(Vec::new());
    for (number, word) in (1..).zip(words) {
        let cells: [&str; 10] = [
            &sentence.to_string(),
            &usize::to_string(&number),
            &word.form,
            &word.tag,
            &format!("{:.3}", word.confidence),
            word.upos.unwrap_or_default(),
            word.national.unwrap_or_default(),
            word.lemma.as_deref().unwrap_or_default(),
            &word.cut.join("+"),
            &word.subclasses.join(" "),
        ];
        rows.write_record(cells.map(|cell| as_text_cell(cell).into_owned()))?;
    }
    rows.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn as_json(word: &TaggedWord) -> Value {
    json!({
        "form": word.form,
        "tag": word.tag,
        "confidence": word.confidence,
        "seen": word.seen,
        "upos": word.upos,
        "national": word.national,
        "rule_based_subclasses": word.subclasses,
        "lemma": word.lemma,
        "cut": word.cut,
        "root": word.root,
        "dictionary_form": word.dictionary_form,
    })
}
