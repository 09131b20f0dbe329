//! From today's model to version 4. Once a later version is written instead, this file can go.

use super::layout::{Body, Counts, FeatsTable, FineStates, Refinement};
use crate::corpus::TagId;
use crate::hmm::Matrix;
use crate::morph::{self, Analyser, Ending, Stemmer};
use crate::string_map::{StringMap, StringSet};
use crate::tagger::language::Language;
use crate::tagger::model::file::front_coding::pack;
use crate::tagger::model::file::v3::layout;
use crate::tagger::model::fine_states::FineTables;
use crate::tagger::model::tagset_hmm::TagsetHmm;
use crate::tagger::model::trained::TrainedModel;
use crate::tagger::model::transition_counts::Smoothing;

pub fn write(model: &TrainedModel) -> Vec<u8> {
    let hmms = model.hmms();
    let mut rules = Vec::new();
    for list in model.rules() {
        rules.push(list.iter().map(ToString::to_string).collect());
    }
    let base = layout::Body {
        language: language(model.language()),
        hmms: hmms.iter().map(hmm).collect(),
        rules,
        exempt_from_rules: pack(model.exempt_from_rules()).into(),
        word_counts: sparse_tables(hmms, TagsetHmm::word_counts, |counts| {
            counts.cells().to_vec()
        }),
        weights: sparse_tables(
            hmms,
            |hmm| hmm.guesser().weights(),
            |weights| {
                weights
                    .iter()
                    .map(|weight| (weight.tag(), weight.units()))
                    .collect()
            },
        ),
    };
    let body = Body {
        base,
        refinements: hmms.iter().map(refinement).collect(),
        feats: feats_table(model.language()),
    };
    postcard::to_allocvec(&body).expect("a model holds nothing that postcard cannot encode")
}

fn feats_table(language: &Language) -> FeatsTable {
    let none = morph::FeatsTable::default();
    let (sets, by_tail) = match language {
        Language::Uzbek { .. } => none.tables(),
        Language::Described { feats, .. } => feats.tables(),
    };
    FeatsTable {
        sets: sets
            .iter()
            .map(|(tag, feats)| (tag.index(), feats.to_string()))
            .collect(),
        by_tail: map(by_tail, Vec::clone),
    }
}

fn refinement(hmm: &TagsetHmm) -> Refinement {
    Refinement {
        fair_share: hmm.trust().fair_share,
        penalty: hmm.trust().penalty,
        fine_states: hmm.fine_states().map(|fine| fine_states(fine.tables())),
    }
}

fn fine_states(tables: &FineTables) -> FineStates {
    let is_whole = tables
        .pairs
        .values()
        .iter()
        .all(|&count| count == count as u32 as f32);
    FineStates {
        states: tables
            .states
            .iter()
            .map(|state| (state.tag.index(), state.form.to_string()))
            .collect(),
        pairs: if is_whole {
            Counts::Whole(matrix(&tables.pairs, |&count| count as u32))
        } else {
            Counts::Fractional(matrix(&tables.pairs, |&count| count))
        },
        extra_with_memory: tables.extra_with_memory,
        extra_with_state: tables.extra_with_state,
    }
}

fn hmm(hmm: &TagsetHmm) -> layout::Hmm {
    let tables = hmm.transitions().tables();
    layout::Hmm {
        tagset: hmm.name().to_owned(),
        tags: hmm.tags().to_vec(),
        singles: tables.singles.clone(),
        pairs: matrix(&tables.pairs, |&count| count),
        triples: matrix(&tables.triples, |followers| followers.cells().to_vec()),
        smoothing: match tables.smoothing {
            Smoothing::Interpolated(extra) => layout::Smoothing::Interpolated(extra),
            Smoothing::AddK(k) => layout::Smoothing::AddK(k),
        },
        extra_triples: tables.extra_triples,
        extra_sightings: hmm.extra_sightings(),
    }
}

/// `map_of` picks one of an HMM's maps, and `cells_of` lists a value of that map by tag.
fn sparse_tables<V, T: Default>(
    hmms: &[TagsetHmm],
    map_of: fn(&TagsetHmm) -> &StringMap<V>,
    cells_of: fn(&V) -> Vec<(TagId, T)>,
) -> layout::SparseTables<T> {
    let mut keys = StringSet::default();
    for hmm in hmms {
        keys.extend(map_of(hmm).iter().map(|(key, _)| key));
    }
    let mut tables = Vec::new();
    for hmm in hmms {
        let mut table = layout::SparseTable::default();
        for (key, _) in keys.sorted() {
            let cells = map_of(hmm).get(key).map(cells_of).unwrap_or_default();
            table.lengths.push(cells.len() as u8);
            for (tag, value) in cells {
                table.tags.push(tag.index() as u8);
                table.values.push(value);
            }
        }
        tables.push(table);
    }
    layout::SparseTables {
        keys: pack(&keys).into(),
        tables,
    }
}

fn language(language: &Language) -> layout::Language {
    match language {
        Language::Uzbek {
            analyser: uzbek,
            lemmas,
        } => layout::Language::Uzbek {
            analyser: analyser(uzbek),
            lemmas: pack(lemmas).into(),
        },
        Language::Described {
            description,
            stemmer: learnt,
            ..
        } => layout::Language::Described {
            description: layout::Description {
                letters: description.letters.clone(),
                folds: description.folds.clone(),
                marks_names: description.marks_names,
                abbreviations: description.abbreviations.clone(),
            },
            stemmer: stemmer(learnt),
        },
    }
}

fn analyser(analyser: &Analyser) -> layout::Analyser {
    let (stems, entries) = analyser.lexicon().tables();
    let entries = entries.iter().map(|entry| layout::LexiconEntry {
        classes: entry.classes,
        derived: entry.derived,
        vouched: entry.vouched,
        verb_level: entry.verb_level,
        other_level: entry.other_level,
        habits: entry.habits,
    });
    layout::Analyser {
        grammar: analyser.grammar_source().to_owned(),
        suffix_costs: analyser.suffix_costs().to_vec(),
        stems: map(stems, |&position| position),
        entries: entries.collect(),
    }
}

fn stemmer(stemmer: &Stemmer) -> layout::Stemmer {
    let tables = stemmer.tables();
    layout::Stemmer {
        stems: map(&tables.stems, |uses| by_position(uses)),
        endings: map(&tables.endings, |endings| {
            endings.iter().map(ending).collect()
        }),
        exceptions: map(&tables.exceptions, |stems| by_position(stems)),
        tags: tables.tags.clone(),
    }
}

fn ending(ending: &Ending) -> (String, layout::TagUses) {
    (ending.restored.clone(), by_position(&ending.uses))
}

fn by_position<T: Clone>(cells: &[(TagId, T)]) -> Vec<(usize, T)> {
    cells
        .iter()
        .map(|(tag, value)| (tag.index(), value.clone()))
        .collect()
}

fn map<V, S>(map: &StringMap<V>, convert: impl Fn(&V) -> S) -> layout::Map<S> {
    layout::Map {
        keys: pack(map.keys()).into(),
        values: map.iter().map(|(_, value)| convert(value)).collect(),
    }
}

fn matrix<V, S>(matrix: &Matrix<V>, convert: impl Fn(&V) -> S) -> layout::Matrix<S> {
    layout::Matrix {
        rows: matrix.rows(),
        columns: matrix.columns(),
        values: matrix.values().iter().map(convert).collect(),
    }
}
