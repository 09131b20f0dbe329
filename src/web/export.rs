//! Taking the lattice or the model away, as a file or as a link.

use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};
use yew::{Callback, MouseEvent};

use super::browser::{document, download, temporary_url, text_blob, window};
use super::store::Store;
use crate::classroom::{
    Action, LatticeDiagram, Locale, Message, SvgDocument, latex_table, standalone_svg,
};
use crate::tagger::write_table_file;

/// The widest canvas that every browser can make, in pixels.
const WIDEST_PNG: f64 = 16_000.0;
/// Twice the screen's resolution stays sharp on a slide.
const PNG_SCALE: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum SaveAs {
    Svg,
    Png,
    Latex,
    TableModel,
}

enum SaveError {
    TooWide,
    Other,
}

impl From<JsValue> for SaveError {
    fn from(_: JsValue) -> Self {
        Self::Other
    }
}

pub fn save_file(store: &Store, format: SaveAs) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| spawn_local(save_and_report(store.clone(), format)))
}

pub fn share_link(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| spawn_local(copy_link(store.clone())))
}

pub fn link_to(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!(
        "{}{fragment}",
        address.split('#').next().unwrap_or_default()
    )
}

async fn copy_link(store: Store) {
    let notice = match store.page.fragment() {
        Some(fragment) => {
            let link = link_to(&fragment);
            let key = if copy(&link).await {
                "notice.link-copied"
            } else {
                "notice.link"
            };
            Message::new(key, &[&link])
        }
        None => Message::new("problem.long-link", &[]),
    };
    store.dispatch.emit(Action::Notify(Some(notice)));
}

/// Only a page that was served securely has a clipboard.
async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

async fn save_and_report(store: Store, format: SaveAs) {
    let problem = match save(&store, format).await {
        Ok(()) => None,
        Err(SaveError::TooWide) => Some(Message::new("problem.wide-png", &[])),
        Err(SaveError::Other) => Some(Message::new("problem.export", &[])),
    };
    store.dispatch.emit(Action::Notify(problem));
}

async fn save(store: &Store, format: SaveAs) -> Result<(), SaveError> {
    let (blob, extension) = match format {
        SaveAs::TableModel => (
            text_blob(&write_table_file(&store.as_table()), "application/json")?,
            "json",
        ),
        SaveAs::Latex => (
            text_blob(&latex_table(&diagram(store)?), "application/x-tex")?,
            "tex",
        ),
        SaveAs::Svg => (svg_blob(&standalone_svg(&diagram(store)?))?, "svg"),
        SaveAs::Png => (rasterise(&standalone_svg(&diagram(store)?)).await?, "png"),
    };
    let settings = store.settings();
    let mut title = settings.model_title(Locale::English);
    if !matches!(format, SaveAs::TableModel) {
        title = format!("{title} {}", Locale::English.word(settings.quantity.key()));
    }
    Ok(download(&blob, &file_name(&title, extension))?)
}

/// Such as `panjara-fever-viterbi.svg`.
pub fn file_name(title: &str, extension: &str) -> String {
    let mut name = "panjara".to_owned();
    for word in title
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
    {
        name.extend(["-", &word.to_lowercase()]);
    }
    format!("{name}.{extension}")
}

fn diagram(store: &Store) -> Result<LatticeDiagram<'_>, SaveError> {
    store.diagram().ok_or(SaveError::Other)
}

fn svg_blob(svg: &SvgDocument) -> Result<Blob, JsValue> {
    text_blob(&svg.markup, "image/svg+xml")
}

async fn rasterise(svg: &SvgDocument) -> Result<Blob, SaveError> {
    if svg.size.width > WIDEST_PNG {
        return Err(SaveError::TooWide);
    }
    let image = HtmlImageElement::new()?;
    image.set_src(&temporary_url(&svg_blob(svg)?)?);
    JsFuture::from(image.decode()).await?;

    let scale = PNG_SCALE.min(WIDEST_PNG / svg.size.width);
    let width = svg.size.width * scale;
    let height = svg.size.height * scale;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let brush: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or(SaveError::Other)?
        .unchecked_into();
    brush.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;

    let encoded = Promise::new(&mut |done, fail| {
        if let Err(error) = canvas.to_blob(&done) {
            let _ = fail.call1(&JsValue::NULL, &error);
        }
    });
    Ok(JsFuture::from(encoded).await?.dyn_into()?)
}
