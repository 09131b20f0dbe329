//! The browser's own services.

use std::pin::pin;
use std::task::{Context, Waker};

use crate::Tagger;
use crate::classroom::{Language, Message};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Document, Element, Event, File, HtmlAnchorElement, HtmlElement, Response, Url, Window,
};

/// Keys in local storage. The number is the version of what they hold.
pub const LANGUAGE: &str = "panjara:1:language";
/// `static/start.js` reads this one, so that the theme is right before the page has loaded.
const THEME: &str = "panjara:1:theme";

/// How long a download may take to start, in ms, before its memory is freed.
const DOWNLOAD_GRACE: u32 = 60_000;

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Whether the address asks for the lattice alone, as in a frame within course notes.
pub fn is_embedded() -> bool {
    window().location().search().is_ok_and(|search| search.split(['?', '&']).any(|option| option == "embed"))
}

/// The address of one of the site's files. Each build has a folder of its own, so that two never mix.
pub fn site_file(name: &str) -> String {
    document().document_element().and_then(|root| root.get_attribute("data-files")).unwrap_or_default() + name
}

/// Left alone, Yew pauses in a long drawing, and lets a paint, a key or a scroll in before its effects.
pub fn draw_now() {
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// Finishes the drawing that is under way and runs `then`, before anything else can happen.
pub fn after_drawing(then: impl FnOnce() + 'static) {
    wasm_bindgen_futures::spawn_local(async {
        draw_now();
        then();
    });
}

pub fn matches(media_query: &str) -> bool {
    window().match_media(media_query).ok().flatten().is_some_and(|query| query.matches())
}

/// Storage may be forbidden or full, and then a preference simply lasts for one visit.
pub fn remember(key: &str, value: &str) {
    let _ = window().local_storage().ok().flatten().map(|storage| storage.set_item(key, value));
}

fn recall(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

pub fn language() -> Language {
    let browsers = window().navigator().languages().into_iter().filter_map(|tag| tag.as_string());
    Language::preferred(recall(LANGUAGE).into_iter().chain(browsers))
}

pub fn set_root_attribute(name: &str, value: &str) {
    if let Some(root) = document().document_element().filter(|root| root.get_attribute(name).as_deref() != Some(value))
    {
        let _ = root.set_attribute(name, value);
    }
}

pub fn switch_theme() {
    let current = document().document_element().and_then(|root| root.get_attribute("data-theme"));
    let theme = if current.as_deref() == Some("dark") { "light" } else { "dark" };
    set_root_attribute("data-theme", theme);
    remember(THEME, theme);
}

/// The nearest element at or above an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn text_blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

pub fn download_bytes(bytes: &[u8], file_name: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    // With no type, browsers add .txt to the name.
    options.set_type("application/octet-stream");
    download(&Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options)?, file_name)
}

/// A file's bytes, unless it has more than `limit_mb`.
pub async fn read_file(file: &File, limit_mb: u64) -> Result<Vec<u8>, Message> {
    let refusal = |key| Message::new(key, &[&file.name(), &limit_mb]);
    if file.size() > (limit_mb << 20) as f64 {
        return Err(refusal("problem.large-file"));
    }
    let bytes = JsFuture::from(file.array_buffer()).await.map_err(|_| refusal("problem.unreadable-file"))?;
    Ok(Uint8Array::new(&bytes).to_vec())
}

/// A model that the site holds beside the page.
pub async fn fetch_model(name: &str) -> Option<Tagger> {
    let response: Response =
        JsFuture::from(window().fetch_with_str(&site_file(&format!("models/fetched/{name}.panjara"))))
            .await
            .ok()?
            .unchecked_into();
    let bytes = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Tagger::from_bytes(&Uint8Array::new(&bytes).to_vec()).ok()
}

pub fn confirm(question: &str) -> bool {
    window().confirm_with_message(question).unwrap_or(false)
}

pub fn element(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

/// An address for a blob that lasts long enough to be fetched.
pub fn temporary_url(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let expired = url.clone();
    gloo_timers::callback::Timeout::new(DOWNLOAD_GRACE, move || drop(Url::revoke_object_url(&expired))).forget();
    Ok(url)
}

pub fn download(blob: &Blob, file_name: &str) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&temporary_url(blob)?);
    link.set_download(file_name);
    link.click();
    Ok(())
}
