//! The reader's own tables, which the browser keeps between visits.

use std::collections::BTreeMap;

/// Each table's file, by its name.
pub type Shelf = BTreeMap<String, String>;

const LONGEST_NAME: usize = 60;

/// `wanted`, with a number after it if it is taken.
pub fn free_name(shelf: &Shelf, wanted: &str) -> String {
    let wanted: String = wanted.chars().take(LONGEST_NAME).collect();
    let mut name = wanted.clone();
    let mut number = 1;
    while shelf.contains_key(&name) {
        number += 1;
        name = format!("{wanted} {number}");
    }
    name
}
