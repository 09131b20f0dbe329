//! A lattice as the JSON that the command line and the JavaScript module give.

use serde_json::{Map, Value, json};

use super::lattice::Lattice;

/// JSON has no infinity, so the logarithm of zero becomes null.
pub fn lattice_json(lattice: &Lattice) -> Value {
    let model = lattice.model();
    let mut columns = Vec::new();
    for word in 0..lattice.words().len() {
        let mut column = Map::new();
        for cell in lattice.cells(word) {
            let from = lattice.backpointer(cell).map(|tag| model.tag_name(tag));
            let entry = json!({ "logp": lattice.viterbi(cell), "from": from });
            column.insert(model.tag_name(cell.tag).to_owned(), entry);
        }
        columns.push(Value::Object(column));
    }
    let path: Vec<&str> = lattice
        .best_tags()
        .iter()
        .map(|&tag| model.tag_name(tag))
        .collect();
    json!({
        "words": lattice.words(),
        "tags": model.tags(),
        "cells": columns,
        "path": lattice.best_logp().is_some().then_some(path),
        "logp": lattice.best_logp(),
        "log_likelihood": lattice.log_likelihood(),
    })
}
