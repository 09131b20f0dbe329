//! Reading the user's files, fetching the site's, and offering downloads.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Response, Url};

use super::dom::{document, report_missing_file, site_file, window};
use crate::Tagger;
use crate::classroom::Message;

/// How long a download may take to start, in ms, before its memory is freed.
const DOWNLOAD_GRACE: u32 = 60_000;

/// A file's bytes, unless it has more than `limit_mb`.
pub async fn read_file(file: &File, limit_mb: u64) -> Result<Vec<u8>, Message> {
    if file.size() > (limit_mb << 20) as f64 {
        return Err(Message::new(
            "problem.large-file",
            &[&file.name(), &limit_mb],
        ));
    }
    match JsFuture::from(file.array_buffer()).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(_) => Err(Message::new("problem.unreadable-file", &[&file.name()])),
    }
}

/// A model that the site holds beside the page.
pub async fn fetch_model(name: &str) -> Option<Tagger> {
    let tagger = request_model(name).await;
    if tagger.is_none() {
        report_missing_file();
    }
    tagger
}

async fn request_model(name: &str) -> Option<Tagger> {
    let request = window().fetch_with_str(&site_file(&format!("models/fetched/{name}.panjara")));
    let response: Response = JsFuture::from(request).await.ok()?.unchecked_into();
    let buffer = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Tagger::from_bytes(&Uint8Array::new(&buffer).to_vec()).ok()
}

pub fn text_blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

/// An address for a blob that lasts long enough to be fetched.
pub fn temporary_url(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let expired = url.clone();
    let expiry = Timeout::new(DOWNLOAD_GRACE, move || {
        let _ = Url::revoke_object_url(&expired);
    });
    expiry.forget();
    Ok(url)
}

pub fn download(blob: &Blob, file_name: &str) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&temporary_url(blob)?);
    link.set_download(file_name);
    link.click();
    Ok(())
}

pub fn download_bytes(bytes: &[u8], file_name: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    // With no type, browsers add .txt to the name.
    options.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    download(
        &Blob::new_with_u8_array_sequence_and_options(&parts, &options)?,
        file_name,
    )
}
