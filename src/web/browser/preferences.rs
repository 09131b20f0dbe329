//! Small things that the browser remembers between visits. Its storage may be forbidden or full,
//! and then they simply last for one visit.

use wasm_bindgen::JsValue;
use web_sys::Storage;

use super::dom::{root_attribute, set_root_attribute, window};
use crate::classroom::Locale;

/// The number in each key is the version of what it holds.
const LOCALE: &str = "panjara:1:language";
/// `static/start.js` reads this one, so that the theme is right before the page has loaded.
const THEME: &str = "panjara:1:theme";
/// This one is in session storage, so that each tab reloads its own document.
const OPEN_DOCUMENT: &str = "panjara:1:document";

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
