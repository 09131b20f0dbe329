use std::io::Write;
use std::path::PathBuf;

use panjara::DeadEnd;
use panjara::corpus::{OutputFormat, Record, Sentence, Writer};

use super::Outcome;
use super::formats::{InputChoice, formats};
use super::model_choice::ModelChoice;
use super::tagging::{Worker, tag_file};

/// Tag a text, or retag a corpus on its own tokens
///
/// CoNLL-U gets the lemma in column 3, UPOS in column 4 and the national tag in column 5.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu", value_parser = formats())]
    to: OutputFormat,
    #[command(flatten)]
    input: InputChoice,
    /// Text, Word, CoNLL-U, word/TAG or a table, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let work = |worker: &mut Worker, sentence: &Sentence| {
            let (sentence, words) = tagged(worker, sentence, self.to)?;
            let mut writer = Writer::after(worker.sentences_before, &mut worker.output, self.to);
            writer.write(&sentence, &words).expect("writing to memory cannot fail");
            Ok(())
        };
        let sentences = tag_file(&self.file, &self.input, &tagger, work, |output| Ok(out.write_all(output)?))?;
        Ok(Writer::after(sentences, out, self.to).finish().map(drop)?)
    }
}

/// Only as much of the sentence and of its words as the format will show.
fn tagged(worker: &mut Worker, sentence: &Sentence, format: OutputFormat) -> Result<(Sentence, Vec<Record>), DeadEnd> {
    let forms = sentence.forms();
    let states = if format == OutputFormat::Slash { worker.quick.states(&forms) } else { Vec::new() };
    if !states.is_empty() {
        let record = |(form, state): (&str, usize)| Record {
            form: form.to_owned(),
            tag: Some(worker.tagger.tags()[state].clone()),
            ..Record::default()
        };
        return Ok((Sentence::default(), forms.into_iter().zip(states).map(record).collect()));
    }
    let words = worker.tagger.tag(&forms)?;
    Ok(match format {
        OutputFormat::Conllu => (sentence.with_words(|t, cells| words[t].write_to(cells)), Vec::new()),
        _ => (Sentence::default(), words.into_iter().map(Record::from).collect()),
    })
}
