use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::{OutputFormat, Record, Scheme, TagColumns, Tagset, Writer};

use super::Outcome;
use super::files::{fault, read_sentences};
use super::formats::{InputChoice, formats, schemes};
use super::model_choice::built_in;

/// Read a corpus and write it in another format, without tagging it
#[derive(clap::Args)]
pub struct Options {
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu", value_parser = formats())]
    to: OutputFormat,
    /// Which tags to write where the format has room for one [default: national, upos or own, the first that the file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Text, Word, CoNLL-U, word/TAG or a table, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let sentences = read_sentences(&self.file, &self.input, &built_in("uz")?)?;
        let columns = TagColumns::of(&sentences);
        let scheme = self.tags.or(columns.first_of([Tagset::National, Tagset::Upos]));
        let is_tagged = |scheme| {
            sentences.iter().flat_map(|sentence| sentence.words()).any(|word| columns.tag(word, scheme).is_some())
        };
        if self.tags.is_some_and(|scheme| !is_tagged(scheme)) {
            return Err(fault(&self.file, "it has no such tags; leave out --tags"));
        }
        let mut writer = Writer::new(out, self.to);
        for sentence in &sentences {
            let words: Vec<Record> = sentence.words().map(|word| Record::from_word(word, columns, scheme)).collect();
            writer.write(sentence, &words)?;
        }
        Ok(writer.finish().map(drop)?)
    }
}
