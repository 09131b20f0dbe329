//! The options that name file formats, encodings and tags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use panjara::corpus::{InputFormat, OutputFormat, ReadOptions, Scheme, Tagset};
use panjara::text::CodePage;

/// For a file whose content leaves doubt.
#[derive(clap::Args, Default)]
pub struct InputChoice {
    /// The input's format [default: told by its content]
    #[arg(long, value_name = "FORMAT", value_parser = input_formats())]
    from: Option<InputFormat>,
    /// The input's encoding if it is not Unicode [default: told by its letters]
    #[arg(long, ignore_case = true, value_parser = code_pages())]
    encoding: Option<CodePage>,
}

impl InputChoice {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            format: self.from,
            code_page: self.encoding,
        }
    }
}

fn input_formats() -> impl TypedValueParser<Value = InputFormat> {
    named([
        ("text", InputFormat::Text),
        ("conllu", InputFormat::Conllu),
        ("slash", InputFormat::Slash),
        ("table", InputFormat::Table),
    ])
}

fn code_pages() -> impl TypedValueParser<Value = CodePage> {
    named(CodePage::ALL.map(|page| (page.name(), page)))
}

pub fn tagsets() -> impl TypedValueParser<Value = Tagset> {
    named(Tagset::ALL.map(|tagset| (tagset.name(), tagset)))
}

pub fn formats() -> impl TypedValueParser<Value = OutputFormat> {
    named(OutputFormat::ALL.map(|format| (format.name(), format)))
}

pub fn schemes() -> impl TypedValueParser<Value = Scheme> {
    named([
        (Tagset::National.name(), Scheme::NATIONAL),
        (Tagset::Upos.name(), Scheme::UPOS),
        ("own", Scheme::Own),
    ])
}

/// Accepts the names of some `values`, and lists them in the help.
pub fn named<T: Copy + Send + Sync + 'static, const N: usize>(
    values: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.map(|(name, _)| name)).try_map(move |typed: String| {
        let found = values
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&typed));
        found.map(|&(_, value)| value).ok_or("unknown value")
    })
}
