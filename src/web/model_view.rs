//! The model's tables and how they are made, with the lattice following beside them.

mod baum_welch;
mod chain;
mod corpus;
mod tables;

use panjara::classroom::{Action, Edit, Message, Sheet};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use self::chain::ChainSheet;
use self::tables::Tables;
use super::export::{Format, saver};
use super::lattice_view::{board, text_box};
use super::store::Store;
use super::widgets::{button, choices};

const LARGEST_IMPORT_MB: f64 = 1.0;

pub fn view(store: &Store) -> Html {
    let sheets = [
        ("sheet.tables", Sheet::Tables),
        ("sheet.chain", Sheet::Chain),
        ("sheet.corpus", Sheet::Corpus),
        ("sheet.baum-welch", Sheet::BaumWelch),
    ];
    let tables = html! { <Tables store={store.clone()} /> };
    html! {
        <div class="model-view">
            <div class="card panel">
                { choices(store, "tabs", "sheet.label", sheets.map(|(key, sheet)| (key, store.scene.sheet == sheet, Action::Sheet(sheet)))) }
                <div id="sheet" class="panel-body" tabindex="0">
                    { match store.scene.sheet {
                        Sheet::Tables => html! { <>{ files(store) }{ tables }</> },
                        Sheet::Chain => html! { <ChainSheet store={store.clone()} /> },
                        Sheet::Corpus => html! { <>{ corpus::view(store) }if store.tagger().counted().is_some() { { tables } }</> },
                        Sheet::BaumWelch => html! { <>{ baum_welch::view(store) }{ tables }</> },
                    } }
                </div>
            </div>
            <div class="live">{ text_box(store) }{ board(store) }</div>
        </div>
    }
}

fn files(store: &Store) -> Html {
    let is_table = store.tagger().table().is_some();
    html! {
        <>
            <p>{ say!(store, if is_table { "tables.editable" } else { "tables.counted" }) }</p>
            <div class="row">
                if is_table {
                    { button(store.language.word("tables.export"), saver(store, Format::ModelJson)) }
                } else {
                    { button(store.language.word("tables.copy"), store.send(Action::Edit(Edit::Copy))) }
                }
                <label class="button">{ say!(store, "tables.import") }<input id="import" type="file" accept=".json,application/json" onchange={importer(store)} /></label>
            </div>
        </>
    }
}

fn importer(store: &Store) -> Callback<Event> {
    let dispatch = store.dispatch.clone();
    Callback::from(move |event: Event| {
        let (input, dispatch) = (event.target_unchecked_into::<HtmlInputElement>(), dispatch.clone());
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        spawn_local(async move {
            let refuse = |key| Action::Notify(Some(Message::new(key, &[&file.name(), &LARGEST_IMPORT_MB])));
            dispatch.emit(if file.size() > LARGEST_IMPORT_MB * 1e6 {
                refuse("problem.large-file")
            } else {
                let read = JsFuture::from(file.array_buffer()).await;
                read.map_or(refuse("problem.unreadable-file"), |bytes| {
                    Action::Edit(Edit::Import(file.name(), js_sys::Uint8Array::new(&bytes).to_vec()))
                })
            });
            // Otherwise choosing the same file again would be no change.
            input.set_value("");
        });
    })
}
