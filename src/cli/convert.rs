//! `panjara convert`.

use std::io::Write;
use std::path::PathBuf;

use panjara::corpus::{OutputFormat, Record, Scheme, Sentence, TagColumns, Tagset, Writer};

use super::failure::{Outcome, fault};
use super::formats::{InputChoice, formats, schemes};
use super::model_arguments::built_in;
use super::reading::read_sentences;

/// Read a corpus and write it in another format, without tagging it
#[derive(clap::Args)]
pub struct Arguments {
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu", value_parser = formats())]
    to: OutputFormat,
    /// Which tags to write where the format has room for one [default: national, upos or own, the
    /// first that the file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Text or a corpus in any format, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let sentences = read_sentences(&self.file, &self.input, &built_in("uz")?)?;
        let columns = TagColumns::of(&sentences);
        let scheme = self
            .tags
            .or(columns.first_of([Tagset::National, Tagset::Upos]));
        let mut words = sentences.iter().flat_map(Sentence::words);
        if let Some(asked_for) = self.tags
            && words.all(|word| columns.tag(word, asked_for).is_none())
        {
            return Err(fault(&self.file, "it has no such tags; leave out --tags"));
        }
        let mut writer = Writer::new(out, self.to);
        for sentence in &sentences {
            let words: Vec<Record> = sentence
                .words()
                .map(|word| Record::from_word(word, columns, scheme))
                .collect();
            writer.write(sentence, &words)?;
        }
        writer.finish()?;
        Ok(())
    }
}
