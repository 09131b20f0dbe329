//! The options that name file formats, encodings and tags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use panjara::corpus::{ColumnRole, InputFormat, OutputFormat, ReadOptions, Report, Scheme, Tagset};
use panjara::text::{CodePage, ExpectedLanguage};

/// For a file whose content leaves doubt.
#[derive(clap::Args, Default)]
pub struct InputChoice {
    /// The input's format [default: told by its content]
    #[arg(long, value_name = "FORMAT", value_parser = input_formats())]
    from: Option<InputFormat>,
    /// The input's encoding if it is not Unicode: any standard label, such as windows-1251, koi8-r
    /// or cp866 [default: told by its letters]
    #[arg(long, value_parser = code_page)]
    encoding: Option<CodePage>,
    /// The sheet of a workbook, by its name or number [default: the first that has a table]
    #[arg(long)]
    sheet: Option<String>,
    /// What each column of a table holds, such as word,tag,skip [default: told by its heading or
    /// its content]
    #[arg(long, value_name = "ROLES", value_delimiter = ',', value_parser = column_roles())]
    columns: Vec<ColumnRole>,
    /// Join wrapped lines, and mend the words that are split at a line's end [default: a line
    /// break ends a sentence]
    #[arg(long)]
    join_lines: bool,
}

impl InputChoice {
    pub fn options(&self, language: ExpectedLanguage) -> ReadOptions {
        ReadOptions {
            format: self.from,
            code_page: self.encoding,
            sheet: self.sheet.clone(),
            columns: self.columns.clone(),
            joins_lines: self.join_lines,
            language,
        }
    }

    /// What the reader had to assume, each with the option that changes it. Plain text and
    /// CoNLL-U in Unicode need no telling.
    pub fn assumptions(&self, report: &Report) -> Option<String> {
        let mut assumed = Vec::new();
        let is_plain = matches!(report.format, InputFormat::Text | InputFormat::Conllu);
        if self.from.is_none() && (!is_plain || report.is_office_file) {
            assumed.push(format!("--from {}", report.format.name()));
        }
        if self.encoding.is_none()
            && let Some(page) = report.code_page
        {
            assumed.push(format!("--encoding {}", page.name()));
        }
        if self.sheet.is_none()
            && report.sheets.len() > 1
            && let Some(sheet) = &report.sheet
        {
            assumed.push(format!("--sheet {sheet:?}"));
        }
        if self.columns.is_empty() && !report.columns.is_empty() {
            let roles: Vec<&str> = report
                .columns
                .iter()
                .map(|column| column.role.name())
                .collect();
            assumed.push(format!("--columns {}", roles.join(",")));
        }
        let mut parts = Vec::new();
        if !assumed.is_empty() {
            parts.push(format!("read as if with {}", assumed.join(" ")));
        }
        let headings: Vec<&str> = report
            .columns
            .iter()
            .map(|column| column.heading.as_str())
            .collect();
        if headings.iter().any(|heading| !heading.is_empty()) {
            parts.push(format!(
                "{:?} was taken for the heading",
                headings.join(", ")
            ));
        }
        (!parts.is_empty()).then(|| parts.join("; "))
    }
}

fn input_formats() -> impl TypedValueParser<Value = InputFormat> {
    let aliases = [("jsonl", InputFormat::Json), ("html", InputFormat::Markup)];
    named(
        InputFormat::ALL
            .map(|format| (format.name(), format))
            .into_iter()
            .chain(aliases),
    )
}

fn column_roles() -> impl TypedValueParser<Value = ColumnRole> {
    named(ColumnRole::ALL.map(|role| (role.name(), role)))
}

fn code_page(label: &str) -> Result<CodePage, &'static str> {
    CodePage::for_label(label).ok_or(
        "no encoding has this label; try windows-1251, windows-1252, windows-1254, koi8-r or cp866",
    )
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
pub fn named<T: Copy + Send + Sync + 'static>(
    values: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let values: Vec<(&str, T)> = values.into_iter().collect();
    PossibleValuesParser::new(values.iter().map(|&(name, _)| name)).try_map(move |typed: String| {
        let found = values
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&typed));
        found.map(|&(_, value)| value).ok_or("unknown value")
    })
}
