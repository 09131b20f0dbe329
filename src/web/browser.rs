//! The browser's own services, behind small Rust functions.

mod address;
mod database;
mod dom;
mod files;
mod preferences;
mod worker;

pub use address::{Address, is_embedded};
pub use database::{IndexedDb, is_storage_persistent};
pub use dom::{
    closest, document, element, has_modifier, is_inside, listen_actively, matches_media,
    set_root_attribute, window,
};
pub use files::{download, download_bytes, fetch_model, read_file, temporary_url, text_blob};
pub use preferences::{
    finished_lessons, last_open_document, lesson_draft, locale, read_shelf,
    remember_finished_lesson, remember_lesson_draft, remember_locale, remember_open_document,
    switch_theme, write_shelf,
};
pub use worker::Worker;
