//! Taking the lattice or the model away: as a file or as a link.

use crate::classroom::{Action, Message, Picture, latex_table, standalone_svg};
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};
use yew::Callback;

use super::browser::{document, download, temporary_url, text_blob, window};
use super::store::Store;

/// The widest canvas that every browser can make, in pixels.
const WIDEST_PNG: f64 = 16_000.0;
/// Twice the screen's resolution stays sharp on a slide.
const PNG_SCALE: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Format {
    Svg,
    Png,
    Latex,
    ModelJson,
}

pub fn saver<E: 'static>(store: &Store, format: Format) -> Callback<E> {
    in_background(store, move |store| async move {
        save(&store, format).await.unwrap_or_else(|_| Some(Message::new("problem.export", &[])))
    })
}

pub fn sharer<E: 'static>(store: &Store) -> Callback<E> {
    in_background(store, |store| async move {
        let Some(fragment) = store.fragment() else { return Some(Message::new("problem.long-link", &[])) };
        let page = window().location().href().unwrap_or_default();
        let link = format!("{}{fragment}", page.split('#').next().unwrap_or_default());
        // Only a page that was served securely has a clipboard.
        let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
        let is_copied = match clipboard {
            Some(clipboard) => JsFuture::from(clipboard.write_text(&link)).await.is_ok(),
            None => false,
        };
        Some(Message::new(if is_copied { "notice.link-copied" } else { "notice.link" }, &[&link]))
    })
}

/// A handler that runs `task` and shows whatever it has to report.
pub fn in_background<E: 'static, F: Future<Output = Option<Message>> + 'static>(
    store: &Store,
    task: impl Fn(Store) -> F + 'static,
) -> Callback<E> {
    let store = store.clone();
    Callback::from(move |_| {
        let (report, dispatch) = (task(store.clone()), store.dispatch.clone());
        spawn_local(async move { dispatch.emit(Action::Notify(report.await)) });
    })
}

async fn save(store: &Store, format: Format) -> Result<Option<Message>, JsValue> {
    let picture = || {
        store
            .focus
            .as_ref()
            .map(|focus| Picture::new(&focus.sentence, &store.scene, store.language))
            .map_err(|_| JsValue::NULL)
    };
    let (blob, extension) = match format {
        Format::ModelJson => (text_blob(&store.as_table().to_json(), "application/json")?, "json"),
        Format::Latex => (text_blob(&latex_table(&picture()?), "application/x-tex")?, "tex"),
        Format::Svg | Format::Png => {
            let (svg, size) = standalone_svg(&picture()?);
            let svg = text_blob(&svg, "image/svg+xml")?;
            match format {
                Format::Png if size.0 > WIDEST_PNG => return Ok(Some(Message::new("problem.wide-png", &[]))),
                Format::Png => (rasterise(&svg, size).await?, "png"),
                _ => (svg, "svg"),
            }
        }
    };
    download(&blob, &format!("panjara.{extension}")).map(|()| None)
}

async fn rasterise(svg: &Blob, (width, height): (f64, f64)) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&temporary_url(svg)?);
    JsFuture::from(image.decode()).await?;
    let scale = PNG_SCALE.min(WIDEST_PNG / width);
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let brush: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    brush.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width * scale, height * scale)?;
    let encoded =
        Promise::new(&mut |done, fail| drop(canvas.to_blob(&done).map_err(|error| fail.call1(&JsValue::NULL, &error))));
    JsFuture::from(encoded).await?.dyn_into()
}
