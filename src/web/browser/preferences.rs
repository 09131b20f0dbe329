//! Small things that the browser remembers between visits. Its storage may be forbidden or full,
//! and then they simply last for one visit.

use wasm_bindgen::JsValue;
use web_sys::Storage;

use super::dom::{root_attribute, set_root_attribute, window};
use crate::classroom::{Locale, Shelf};

/// The number in each key is the version of what it holds.
const LOCALE: &str = "panjara:1:language";
/// `static/start.js` reads this one, so that the theme is right before the page has loaded.
const THEME: &str = "panjara:1:theme";
/// This one is in session storage, so that each tab reloads its own document.
const OPEN_DOCUMENT: &str = "panjara:1:document";
/// The names of the finished lessons, with spaces between.
const LESSONS: &str = "panjara:1:lessons";
const LESSON_DRAFT: &str = "panjara:1:lesson-draft";
/// A table's name follows this. With a key for each, two tabs do not undo each other's work.
const TABLE: &str = "panjara:1:table:";

/// The one that was chosen here before, or else the browser's.
pub fn locale() -> Locale {
    let chosen = read(window().local_storage(), LOCALE);
    let browsers = window()
        .navigator()
        .languages()
        .into_iter()
        .filter_map(|tag| tag.as_string());
    Locale::preferred(chosen.into_iter().chain(browsers))
}

pub fn remember_locale(locale: Locale) {
    write(window().local_storage(), LOCALE, locale.code());
}

pub fn switch_theme() {
    let is_dark = root_attribute("data-theme").as_deref() == Some("dark");
    let theme = if is_dark { "light" } else { "dark" };
    set_root_attribute("data-theme", theme);
    write(window().local_storage(), THEME, theme);
}

pub fn finished_lessons() -> Vec<String> {
    let names = read(window().local_storage(), LESSONS).unwrap_or_default();
    names.split_whitespace().map(str::to_owned).collect()
}

pub fn remember_finished_lesson(name: &str) {
    let mut names = finished_lessons();
    if !names.iter().any(|finished| finished == name) {
        names.push(name.to_owned());
        write(window().local_storage(), LESSONS, &names.join(" "));
    }
}

pub fn lesson_draft() -> Option<String> {
    read(window().local_storage(), LESSON_DRAFT)
}

pub fn remember_lesson_draft(script: &str) {
    write(window().local_storage(), LESSON_DRAFT, script);
}

pub fn read_shelf() -> Option<Shelf> {
    let storage = window().local_storage().ok()??;
    let mut shelf = Shelf::new();
    for position in 0..storage.length().ok()? {
        let key = storage.key(position).ok()??;
        if let Some(name) = key.strip_prefix(TABLE) {
            shelf.insert(name.to_owned(), storage.get_item(&key).ok()??);
        }
    }
    Some(shelf)
}

/// Writes only what has changed, and deletes nothing unless all of that was written.
pub fn write_shelf(before: &Shelf, after: &Shelf) -> Result<(), JsValue> {
    let storage = window().local_storage()?.ok_or(JsValue::NULL)?;
    for (name, file) in after {
        if before.get(name) != Some(file) {
            storage.set_item(&format!("{TABLE}{name}"), file)?;
        }
    }
    for name in before.keys().filter(|&name| !after.contains_key(name)) {
        storage.remove_item(&format!("{TABLE}{name}"))?;
    }
    Ok(())
}

pub fn last_open_document() -> Option<String> {
    read(window().session_storage(), OPEN_DOCUMENT)
}

pub fn remember_open_document(id: &str) {
    write(window().session_storage(), OPEN_DOCUMENT, id);
}

fn read(storage: Result<Option<Storage>, JsValue>, key: &str) -> Option<String> {
    storage.ok()??.get_item(key).ok()?
}

fn write(storage: Result<Option<Storage>, JsValue>, key: &str, value: &str) {
    if let Ok(Some(storage)) = storage {
        let _ = storage.set_item(key, value);
    }
}
