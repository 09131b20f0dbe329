//! A sentence's interlinear gloss, with a field for each root's meaning.

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::ClipboardItem;
use yew::prelude::*;

use super::browser::{download, text_blob, window};
use super::fields::LineField;
use super::store::Store;
use crate::classroom::{Action, Locale};
use crate::gloss::{GlossFormat, GlossedWord, Interlinear};

const FORMATS: [(&str, GlossFormat); 3] = [
    ("gloss.text", GlossFormat::Text),
    ("gloss.table", GlossFormat::Html),
    ("gloss.latex", GlossFormat::Latex),
];

/// The gloss of the sentence in the text box.
pub fn of_text_box(store: &Store) -> Html {
    let gloss = store
        .sentence()
        .ok()
        .and_then(|sentence| sentence.decoded.interlinear(&store.settings().root_glosses));
    let on_meaning = store
        .dispatch
        .reform(|(word, meaning): (GlossedWord, String)| Action::GlossRoot {
            key: word.root_key,
            meaning,
        });
    html! { <GlossView locale={store.locale} gloss={gloss.unwrap_or_default()} {on_meaning} /> }
}

#[derive(Properties, PartialEq)]
pub struct GlossViewProps {
    pub locale: Locale,
    pub gloss: Interlinear,
    pub on_meaning: Callback<(GlossedWord, String)>,
}

#[component]
pub fn GlossView(props: &GlossViewProps) -> Html {
    let locale = props.locale;
    // What was copied, for as long as it is the gloss on show.
    let copied = use_state(|| None::<Interlinear>);
    let is_copied = copied.as_ref() == Some(&props.gloss);
    let direction = if props.gloss.is_right_to_left() {
        "rtl"
    } else {
        "ltr"
    };
    html! {
        <section id="gloss" class="card gloss" aria-label={text!(locale, "gloss.title")}>
            <div class="glossed-words" dir={direction}>
                { for props.gloss.words.iter().map(|word| column(props, word)) }
            </div>
            <div class="row small">
                <span class="note">{ say!(locale, "gloss.about") }</span>
                <span role="status" class="for">
                    if is_copied {
                        { say!(locale, "gloss.copied") }
                    }
                </span>
                <div class="segments save" role="group" aria-label={text!(locale, "gloss.copy")}>
                    <span aria-hidden="true">{ say!(locale, "gloss.copy") }</span>
                    for (name, format) in FORMATS {
                        <button type="button" onclick={copier(&props.gloss, format, &copied)}>
                            { locale.word(name) }
                        </button>
                    }
                </div>
            </div>
        </section>
    }
}

fn column(props: &GlossViewProps, word: &GlossedWord) -> Html {
    let own = word.clone();
    let on_commit = props
        .on_meaning
        .reform(move |meaning| (own.clone(), meaning));
    html! {
        <div>
            <i>{ word.segmented() }</i>
            <span dir="ltr">
                if !word.root.is_empty() {
                    <LineField
                        label={text!(props.locale, "gloss.meaning", word.root)}
                        hint={word.root.clone()}
                        text={word.root_gloss.clone()}
                        {on_commit}
                    />
                }
                <span class="labels">{ word.labels() }</span>
            </span>
        </div>
    }
}

fn copier(
    gloss: &Interlinear,
    format: GlossFormat,
    copied: &UseStateHandle<Option<Interlinear>>,
) -> Callback<MouseEvent> {
    let gloss = gloss.clone();
    let copied = copied.setter();
    Callback::from(move |_| spawn_local(copy_or_save(gloss.clone(), format, copied.clone())))
}

/// Only a page that was served securely has a clipboard, so any other offers a file.
async fn copy_or_save(
    gloss: Interlinear,
    format: GlossFormat,
    copied: UseStateSetter<Option<Interlinear>>,
) {
    if copy(&gloss, format).await.is_ok() {
        return copied.set(Some(gloss));
    }
    let (name, opening) = match format {
        GlossFormat::Text => ("gloss.txt", ""),
        GlossFormat::Html => ("gloss.html", "<meta charset=\"utf-8\">\n"),
        GlossFormat::Latex => ("gloss.tex", ""),
    };
    if let Ok(blob) = text_blob(
        &[opening, &gloss.write(format)].concat(),
        "application/octet-stream",
    ) {
        let _ = download(&blob, name);
    }
}

async fn copy(gloss: &Interlinear, format: GlossFormat) -> Result<JsValue, JsValue> {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return Err(JsValue::UNDEFINED);
    }
    if format != GlossFormat::Html {
        return JsFuture::from(clipboard.write_text(&gloss.write(format))).await;
    }
    let flavours = Object::new();
    for (media_type, format) in [("text/html", format), ("text/plain", GlossFormat::Text)] {
        let blob = text_blob(&gloss.write(format), media_type)?;
        Reflect::set(&flavours, &media_type.into(), &blob)?;
    }
    let item = ClipboardItem::new_with_record_from_str_to_blob_promise(&flavours)?;
    JsFuture::from(clipboard.write(&Array::of1(&item))).await
}
