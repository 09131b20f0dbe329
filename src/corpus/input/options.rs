//! What the user can say of a file, which overrules what its content suggests.

use serde::{Deserialize, Serialize};

use crate::text::{CodePage, ExpectedLanguage};

/// The formats that text can be in. A Word or Excel file holds one of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum InputFormat {
    #[default]
    Text,
    Conllu,
    Slash,
    Table,
    Vertical,
    WebAnno,
    Json,
    Markup,
    Subtitles,
}

/// What a column of a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnRole {
    Word,
    Tag,
    Lemma,
    Feats,
    Cut,
    Subclasses,
    /// The number or the name of a word's sentence.
    Sentence,
    /// The number of a word.
    Number,
    /// Whole sentences.
    Text,
    /// Anything else that is to go in the MISC column.
    Keep,
    Skip,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub format: Option<InputFormat>,
    pub code_page: Option<CodePage>,
    /// A sheet's name, or its number from 1.
    pub sheet: Option<String>,
    /// Empty if they are to be guessed.
    pub columns: Vec<ColumnRole>,
    pub joins_lines: bool,
    pub language: ExpectedLanguage,
}

impl InputFormat {
    pub const ALL: [Self; 9] = [
        Self::Text,
        Self::Conllu,
        Self::Slash,
        Self::Table,
        Self::Vertical,
        Self::WebAnno,
        Self::Json,
        Self::Markup,
        Self::Subtitles,
    ];

    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Conllu => "conllu",
            Self::Slash => "slash",
            Self::Table => "table",
            Self::Vertical => "vertical",
            Self::WebAnno => "webanno",
            Self::Json => "json",
            Self::Markup => "xml",
            Self::Subtitles => "subtitles",
        }
    }
}

impl ColumnRole {
    pub const ALL: [Self; 11] = [
        Self::Word,
        Self::Tag,
        Self::Lemma,
        Self::Feats,
        Self::Cut,
        Self::Subclasses,
        Self::Sentence,
        Self::Number,
        Self::Text,
        Self::Keep,
        Self::Skip,
    ];

    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Word => "word",
            Self::Tag => "tag",
            Self::Lemma => "lemma",
            Self::Feats => "feats",
            Self::Cut => "cut",
            Self::Subclasses => "subclasses",
            Self::Sentence => "sentence",
            Self::Number => "number",
            Self::Text => "text",
            Self::Keep => "keep",
            Self::Skip => "skip",
        }
    }
}
