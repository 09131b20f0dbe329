//! `panjara search`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::builder::TypedValueParser;
use panjara::Tagger;
use panjara::annotate::{DecodedPassage, ExportOptions, MergedPassage, Passage};
use panjara::corpus::{Column, Sentence, TagColumns, Tagset, Word};
use panjara::search::{
    Attribute, Corpus, Field, Hit, Query, SearchIndex, Slot, SortOrder, frequency_csv,
    inconsistencies, to_cql,
};

use super::failure::{Failure, Outcome};
use super::formats::{InputChoice, named};
use super::model_arguments::ModelArguments;
use super::reading::read_sentences;

/// The characters printed on each side of a hit.
const CONTEXT: usize = 40;
/// The fields that a model can supply where a file has none.
const MODELS_FIELDS: [Field; 4] = [Field::Lemma, Field::Feats, Field::Cut, Field::Subclasses];

/// Search corpora, and print each hit in its context
///
/// A query is a phrase, or CQL such as [tag="JJ"] [lemma="kitob"], and finds any spelling. The
/// attributes are word, lc, lemma, lemma_lc, tag, upos, national, feats, cut, root, suffix,
/// subclass, deprel, source, and features such as Case. The model supplies what a file lacks.
#[derive(clap::Args)]
pub struct Arguments {
    /// Print only the number of hits
    #[arg(long, conflicts_with_all = ["frequency", "csv"])]
    count: bool,
    /// Count the hits by this attribute
    #[arg(long, value_name = "ATTRIBUTE", value_parser = attribute)]
    frequency: Option<Attribute>,
    /// The order of the hits
    #[arg(long, value_name = "BY", default_value = "text", value_parser = orders())]
    sort: SortOrder,
    /// Print CSV for a spreadsheet
    #[arg(long)]
    csv: bool,
    /// Take no query, and list the words that have different tags between the same neighbours
    #[arg(long, conflicts_with = "sort")]
    inconsistent: bool,
    #[command(flatten)]
    model: ModelArguments,
    #[command(flatten)]
    input: InputChoice,
    /// A phrase, or CQL
    #[arg(required_unless_present = "inconsistent")]
    query: Option<String>,
    /// Texts, corpora or work files; - is standard input [default: -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

fn attribute(name: &str) -> Result<Attribute, String> {
    Attribute::named(name).ok_or_else(|| format!("try {}", Attribute::names().join(", ")))
}

fn orders() -> impl TypedValueParser<Value = SortOrder> {
    named([
        ("text", SortOrder::Text),
        ("left", SortOrder::Left),
        ("match", SortOrder::Match),
        ("right", SortOrder::Right),
    ])
}

impl Arguments {
    pub fn run(mut self, out: &mut impl Write) -> Outcome {
        let query = self.take_query()?;
        let mut wanted = MODELS_FIELDS.to_vec();
        wanted.retain(|&field| {
            query.as_ref().is_some_and(|query| query.looks_at(field))
                || self
                    .frequency
                    .as_ref()
                    .is_some_and(|by| by.field() == field)
        });
        let tagger = self.model.load()?;
        let mut indexes = Vec::new();
        for path in &self.files {
            indexes.push((
                path.display().to_string(),
                self.index(path, &tagger, &wanted)?,
            ));
        }
        let documents = indexes.iter().map(|(name, index)| (name.as_str(), index));
        let corpus = Corpus {
            documents: documents.collect(),
        };
        let mut hits = match &query {
            Some(query) => corpus.find(query),
            None => inconsistencies(&corpus).concat(),
        };
        corpus.sort(&mut hits, self.sort);
        Ok(self.print(&corpus, &hits, out)?)
    }

    /// With `--inconsistent`, what was taken for the query is the first file.
    fn take_query(&mut self) -> Outcome<Option<Query>> {
        let mut typed = self.query.take();
        if self.inconsistent
            && let Some(first) = typed.take()
        {
            self.files.insert(0, first.into());
        }
        if self.files.is_empty() {
            self.files.push("-".into());
        }
        let Some(text) = typed else { return Ok(None) };
        let query = Query::parse(&to_cql(&[Slot {
            text,
            ..Slot::default()
        }]));
        query
            .map(Some)
            .map_err(|cause| Failure::Input("the query".into(), cause.to_string()))
    }

    /// Only the sentences that lack a tag, or a `wanted` field, go through the model.
    fn index(&self, path: &Path, tagger: &Tagger, wanted: &[Field]) -> Outcome<SearchIndex> {
        let mut sentences = read_sentences(path, &self.input, tagger)?;
        sentences.retain(Sentence::has_words);
        let columns = TagColumns::of(&sentences);
        let scheme = columns.first_of(Tagset::ALL);
        let tagger = tagger.for_sentences(sentences.iter().map(Sentence::forms));
        let tagger = tagger
            .with_tagset(scheme.and_then(|scheme| scheme.tagset()))
            .unwrap_or(tagger);
        let has_feats = wanted.contains(&Field::Feats) && sentences.iter().any(Sentence::has_feats);
        let mut index = SearchIndex::default();
        for (id, sentence) in (0..).zip(sentences) {
            let lacks_field = wanted.iter().any(|&field| match field {
                Field::Feats => !has_feats,
                _ => !sentence.words().any(|word| has(word, field)),
            });
            if lacks_field || !sentence.words().all(Word::is_tagged) {
                let decoded =
                    DecodedPassage::new(Rc::new(Passage::new(id, sentence)), columns, &tagger);
                let merged = MergedPassage::new(&decoded, columns, ExportOptions::default());
                index.insert(id, &merged.sentence, &merged.records);
            } else {
                index.insert_as_filed(id, &sentence, columns);
            }
        }
        Ok(index)
    }

    fn print(&self, corpus: &Corpus, hits: &[Hit], out: &mut impl Write) -> io::Result<()> {
        if self.count {
            return writeln!(out, "{}", hits.len());
        }
        match &self.frequency {
            Some(by) if self.csv => out.write_all(&frequency_csv(&corpus.frequencies(hits, by))),
            Some(by) => {
                for row in corpus.frequencies(hits, by) {
                    writeln!(out, "{}\t{}", row.count, row.value)?;
                }
                Ok(())
            }
            None if self.csv => out.write_all(&corpus.csv(hits)),
            None => hits.iter().try_for_each(|hit| print_line(corpus, hit, out)),
        }
    }
}

fn has(word: Word, field: Field) -> bool {
    match field {
        Field::Lemma => word.get(Column::Lemma).is_some(),
        Field::Cut => word.cut().is_some(),
        _ => word.subclasses().is_some(),
    }
}

fn print_line(corpus: &Corpus, hit: &Hit, out: &mut impl Write) -> io::Result<()> {
    let line = corpus.line(hit);
    let hidden = line.left.chars().count().saturating_sub(CONTEXT);
    let left: String = line.left.chars().skip(hidden).collect();
    writeln!(
        out,
        "{left:>CONTEXT$}  {}  {:CONTEXT$.CONTEXT$}\t{}\t{}:{}",
        line.words, line.right, line.tags, line.document, line.sentence
    )
}
