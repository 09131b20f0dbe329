//! From version 3 to today's model. Every function gives `None` for tables that do not fit.

use std::sync::Arc;

use super::grammar::with_functions;
use super::layout;
use crate::corpus::{TagId, Tagset};
use crate::hmm::Matrix;
use crate::morph::{
    Analyser, Ending, FeatsTable, Lexicon, LexiconEntry, Stemmer, StemmerTables, TagUses,
};
use crate::string_map::StringMap;
use crate::tagger::features::{Guesser, TagWeight};
use crate::tagger::language::Language;
use crate::tagger::model::counts::SparseCounts;
use crate::tagger::model::file::front_coding::unpack;
use crate::tagger::model::tagset_hmm::{TagsetHmm, WordCounts};
use crate::tagger::model::trained::TrainedModel;
use crate::tagger::model::transition_counts::{CountTables, Smoothing, TransitionCounts};
use crate::text::Description;

pub fn read(body: &[u8]) -> Option<TrainedModel> {
    let mut body: layout::Body = postcard::from_bytes(body).ok()?;
    if let layout::Language::Uzbek { analyser, .. } = &mut body.language {
        analyser.grammar = with_functions(&analyser.grammar);
    }
    model(body, false, FeatsTable::default())
}

/// The grammar in `body` must be in today's notation.
pub fn model(body: layout::Body, has_fine_states: bool, feats: FeatsTable) -> Option<TrainedModel> {
    let count_keys = Arc::new(unpack(&body.word_counts.keys)?);
    let weight_keys = Arc::new(unpack(&body.weights.keys)?);
    let mut hmms = Vec::new();
    for (position, stored) in body.hmms.into_iter().enumerate() {
        let counts = rows(body.word_counts.tables.get(position)?, |tag, count| {
            (tag, count)
        });
        let counts = counts.into_iter().map(SparseCounts::from_cells).collect();
        let weights = rows(body.weights.tables.get(position)?, TagWeight::new);
        let word_counts = StringMap::new(count_keys.clone(), counts)?;
        let guesser = Guesser::new(StringMap::new(weight_keys.clone(), weights)?);
        hmms.push(hmm(stored, word_counts, guesser)?);
    }
    if hmms.is_empty() {
        return None;
    }
    let mut rules = Vec::new();
    for lines in &body.rules {
        rules.push(
            lines
                .iter()
                .map(|line| line.parse().ok())
                .collect::<Option<_>>()?,
        );
    }
    let language = Arc::new(language(body.language, has_fine_states, feats)?);
    Some(TrainedModel::new(
        language,
        hmms,
        rules,
        unpack(&body.exempt_from_rules)?,
    ))
}

fn hmm(stored: layout::Hmm, word_counts: WordCounts, guesser: Guesser) -> Option<TagsetHmm> {
    let layout::Hmm { pairs, triples, .. } = stored;
    let followers = triples
        .values
        .into_iter()
        .map(SparseCounts::from_cells)
        .collect();
    let transitions = TransitionCounts::from_tables(CountTables {
        singles: stored.singles,
        pairs: Matrix::from_values(pairs.rows, pairs.columns, pairs.values)?,
        triples: Matrix::from_values(triples.rows, triples.columns, followers)?,
        smoothing: match stored.smoothing {
            layout::Smoothing::Interpolated(extra) => Smoothing::Interpolated(extra),
            layout::Smoothing::AddK(k) => Smoothing::AddK(k),
        },
        extra_triples: stored.extra_triples,
    })?;
    let tagset = Tagset::from_name(&stored.tagset);
    let mut hmm = TagsetHmm::new(
        tagset,
        stored.tags,
        transitions,
        word_counts,
        stored.extra_sightings,
    );
    hmm.set_guesser(guesser);
    if hmm.is_consistent() { Some(hmm) } else { None }
}

/// The cells of each key in turn.
fn rows<T: Copy, C>(table: &layout::SparseTable<T>, cell: fn(TagId, T) -> C) -> Vec<Vec<C>> {
    let stored = table.tags.iter().zip(&table.values);
    let mut cells = stored.map(|(&tag, &value)| cell(TagId::new(tag.into()), value));
    table
        .lengths
        .iter()
        .map(|&length| cells.by_ref().take(length.into()).collect())
        .collect()
}

fn language(
    stored: layout::Language,
    has_fine_states: bool,
    feats: FeatsTable,
) -> Option<Language> {
    Some(match stored {
        layout::Language::Uzbek {
            analyser: stored,
            lemmas,
        } => Language::Uzbek {
            analyser: analyser(stored)?,
            lemmas: unpack(&lemmas)?,
        },
        layout::Language::Described {
            description,
            stemmer: stored,
        } => Language::Described {
            description: Description {
                letters: description.letters,
                folds: description.folds,
                marks_names: description.marks_names,
                abbreviations: description.abbreviations,
                has_ending_states: has_fine_states,
            },
            stemmer: stemmer(stored)?,
            feats,
        },
    })
}

fn analyser(stored: layout::Analyser) -> Option<Analyser> {
    let entries = stored.entries.into_iter().map(|entry| LexiconEntry {
        classes: entry.classes,
        derived: entry.derived,
        vouched: entry.vouched,
        verb_level: entry.verb_level,
        other_level: entry.other_level,
        habits: entry.habits,
    });
    let lexicon = Lexicon::from_tables(map(stored.stems, |position| position)?, entries.collect());
    let mut analyser = Analyser::new(stored.grammar, lexicon).ok()?;
    analyser.set_suffix_costs(stored.suffix_costs).ok()?;
    Some(analyser)
}

fn stemmer(stored: layout::Stemmer) -> Option<Stemmer> {
    Stemmer::from_tables(StemmerTables {
        stems: map(stored.stems, by_tag)?,
        endings: map(stored.endings, |endings| {
            endings.into_iter().map(ending).collect()
        })?,
        exceptions: map(stored.exceptions, by_tag)?,
        tags: stored.tags,
    })
}

fn ending((restored, uses): (String, layout::TagUses)) -> Ending {
    let uses: TagUses = by_tag(uses);
    Ending { restored, uses }
}

fn by_tag<T>(cells: Vec<(usize, T)>) -> Vec<(TagId, T)> {
    cells
        .into_iter()
        .map(|(tag, value)| (TagId::new(tag), value))
        .collect()
}

pub fn map<S, V>(stored: layout::Map<S>, convert: impl Fn(S) -> V) -> Option<StringMap<V>> {
    let values = stored.values.into_iter().map(convert).collect();
    StringMap::new(Arc::new(unpack(&stored.keys)?), values)
}
