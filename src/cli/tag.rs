//! `panjara tag`.

use std::io::Write;
use std::path::PathBuf;

use panjara::DeadEnd;
use panjara::corpus::{OutputFormat, Record, Sentence, Writer};

use super::failure::Outcome;
use super::formats::{InputChoice, formats};
use super::model_arguments::ModelArguments;
use super::tagging::{TaggingThread, tag_file};

/// Tag a text, or retag a corpus on its own tokens
///
/// CoNLL-U gets the lemma in column 3, UPOS in column 4, the national tag in column 5 and the
/// grammatical features in column 6.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// The output format
    #[arg(long, value_name = "FORMAT", default_value = "conllu", value_parser = formats())]
    to: OutputFormat,
    #[command(flatten)]
    input: InputChoice,
    /// Text or a corpus in any format, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let sentences = tag_file(
            &self.file,
            &self.input,
            &tagger,
            |thread, sentence| write_tagged(thread, sentence, self.to),
            |output| Ok(out.write_all(output)?),
        )?;
        Writer::after(sentences, out, self.to).finish()?;
        Ok(())
    }
}

/// Works out only as much as the format will show.
fn write_tagged(
    thread: &mut TaggingThread,
    sentence: &Sentence,
    format: OutputFormat,
) -> Result<(), DeadEnd> {
    let mut block = None;
    let mut records = Vec::new();
    match format {
        OutputFormat::Conllu => block = Some(thread.batch_tagger.annotate(sentence)?),
        OutputFormat::Slash => records = tags_alone(thread, &sentence.forms())?,
        _ => {
            records = thread
                .tagger
                .tag(&sentence.forms())?
                .into_iter()
                .map(Record::from)
                .collect();
        }
    }
    let mut writer = Writer::after(thread.sentences_before, &mut thread.output, format);
    writer
        .write(block.as_ref().unwrap_or(sentence), &records)
        .expect("writing to memory cannot fail");
    Ok(())
}

fn tags_alone(thread: &mut TaggingThread, forms: &[&str]) -> Result<Vec<Record>, DeadEnd> {
    let tags = thread.batch_tagger.tags(forms)?;
    let model = thread.tagger.model();
    let records = forms.iter().zip(tags).map(|(&form, tag)| Record {
        form: form.to_owned(),
        tag: Some(model.tag_name(tag).to_owned()),
        ..Record::default()
    });
    Ok(records.collect())
}
