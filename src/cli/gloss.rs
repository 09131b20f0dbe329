//! `panjara gloss`.

use std::io::Write;
use std::path::PathBuf;
use std::rc::Rc;

use clap::builder::TypedValueParser;
use panjara::annotate::{DecodedPassage, Passage};
use panjara::corpus::{Sentence, TagColumns};
use panjara::gloss::GlossFormat;
use panjara::{DeadEnd, Tagger};

use super::failure::Outcome;
use super::formats::{InputChoice, named};
use super::model_arguments::ModelArguments;
use super::tagging::tag_file;

/// Print interlinear glosses by the Leipzig rules
///
/// A root stands for itself in the lower line, for you to translate. A corpus's own tags and cuts
/// are followed, and so are the meanings that were typed in the Annotate view.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Aligned text, tables that paste into Word, or examples for LaTeX's gb4e
    #[arg(long, value_name = "FORMAT", default_value = "text", value_parser = gloss_formats())]
    to: GlossFormat,
    #[command(flatten)]
    input: InputChoice,
    /// Text or a corpus, told by its content; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

fn gloss_formats() -> impl TypedValueParser<Value = GlossFormat> {
    named([
        ("text", GlossFormat::Text),
        ("html", GlossFormat::Html),
        ("latex", GlossFormat::Latex),
    ])
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load_with_lemmas()?;
        tag_file(
            &self.file,
            &self.input,
            &tagger,
            |thread, sentence| {
                if thread.sentences_before == 0 && self.to == GlossFormat::Html {
                    thread
                        .output
                        .extend(b"<!doctype html>\n<meta charset=\"utf-8\">\n");
                }
                thread
                    .output
                    .extend(self.glossed(&thread.tagger, sentence).bytes());
                Ok::<_, DeadEnd>(())
            },
            |output| Ok(out.write_all(output)?),
        )?;
        Ok(())
    }

    fn glossed(&self, tagger: &Tagger, sentence: &Sentence) -> String {
        let columns = TagColumns::of(std::slice::from_ref(sentence));
        let passage = Rc::new(Passage::new(0, sentence.clone()));
        let gloss = DecodedPassage::new(passage, columns, tagger).interlinear();
        if gloss.words.is_empty() {
            return String::new();
        }
        gloss.write(self.to) + "\n"
    }
}
