use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::{Format, Record, Writer};

use super::Outcome;
use super::files::tag_file;
use super::formats::{InputChoice, formats};
use super::model_choice::ModelChoice;

/// Tag a text, or retag a corpus on its own tokens
///
/// CoNLL-U gets the lemma in column 3, UPOS in column 4 and the national tag in column 5.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu", value_parser = formats())]
    to: Format,
    #[command(flatten)]
    input: InputChoice,
    /// Text, Word, CoNLL-U, word/TAG or a table, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let mut writer = Writer::new(out, self.to);
        tag_file(&self.file, &self.input, &tagger, |sentence, _, words| {
            let retagged = sentence.with_words(|t, cells| words[t].write_to(cells));
            Ok(writer.write(&retagged, &words.into_iter().map(Record::from).collect::<Vec<_>>())?)
        })?;
        Ok(writer.finish().map(drop)?)
    }
}
