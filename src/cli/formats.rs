//! The options that name file formats, encodings and tags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use panjara::corpus::{InputFormat, OutputFormat, ReadOptions, Scheme, Tagset};
use panjara::text::CodePage;

/// For a file whose content leaves doubt.
#[derive(clap::Args)]
pub struct InputChoice {
    /// The input's format [default: told by its content]
    #[arg(long, value_name = "FORMAT", value_parser = named([("text", InputFormat::Text), ("conllu", InputFormat::Conllu), ("slash", InputFormat::Slash), ("table", InputFormat::Table)]))]
    from: Option<InputFormat>,
    /// The input's encoding if it is not Unicode [default: told by its letters]
    #[arg(long, ignore_case = true, value_parser = named(CodePage::ALL.map(|page| (page.name(), page))))]
    encoding: Option<CodePage>,
}

impl InputChoice {
    pub fn reading(&self) -> ReadOptions {
        ReadOptions { format: self.from, code_page: self.encoding }
    }
}

pub fn formats() -> impl TypedValueParser<Value = OutputFormat> {
    named(OutputFormat::ALL.map(|format| (format.name(), format)))
}

pub fn schemes() -> impl TypedValueParser<Value = Scheme> {
    let [national, upos] = Tagset::ALL.map(|tagset| (tagset.name(), Scheme::Known(tagset)));
    named([national, upos, ("own", Scheme::Own)])
}

/// Accepts the names of some `values`, and lists them in the help.
pub fn named<T: Copy + Send + Sync + 'static, const N: usize>(
    values: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    let find = move |name: String| values.iter().find(|value| value.0.eq_ignore_ascii_case(&name)).map(|value| value.1);
    PossibleValuesParser::new(values.map(|value| value.0)).try_map(move |name| find(name).ok_or("unknown value"))
}
