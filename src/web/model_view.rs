//! The model's tables and how they are made, with the lattice following beside them.

mod baum_welch;
mod chain;
mod corpus;
mod induction;
mod tables;

use crate::classroom::{Action, Edit, Sheet};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use self::chain::ChainSheet;
use self::induction::Induction;
use self::tables::Tables;
use super::browser::read_file;
use super::export::{Format, saver};
use super::lattice_view::{board, text_box};
use super::rules::Rules;
use super::store::Store;
use super::widgets::{button, choices, file_button};

const LARGEST_IMPORT_MB: u64 = 1;

pub fn view(store: &Store) -> Html {
    let sheets = [
        ("sheet.tables", Sheet::Tables),
        ("sheet.chain", Sheet::Chain),
        ("sheet.corpus", Sheet::Corpus),
        ("sheet.baum-welch", Sheet::BaumWelch),
        ("sheet.rules", Sheet::Rules),
        ("sheet.induction", Sheet::Induction),
    ];
    let tables = html! { <Tables store={store.clone()} /> };
    html! {
        <div class="model-view">
            <div class="card panel">
                <h2 class="unseen-by-eye">{ say!(store, "view.model") }</h2>
                { choices(store, "tabs", "sheet.label", sheets.map(|(key, sheet)| (key, store.scene.sheet == sheet, Action::Sheet(sheet)))) }
                <div id="sheet" class="panel-body" tabindex="0">
                    { match store.scene.sheet {
                        Sheet::Tables => html! { <>{ files(store) }{ tables }</> },
                        Sheet::Chain => html! { <ChainSheet store={store.clone()} /> },
                        Sheet::Corpus => html! { <>{ corpus::view(store) }if store.tagger().counted().is_some() { { tables } }</> },
                        Sheet::Rules => html! { <Rules language={store.language} tagger={store.tagger().clone()} on_change={store.dispatch.reform(Action::Rules)} /> },
                        Sheet::Induction => html! { <Induction store={store.clone()} /> },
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
                { file_button("import", store.language.word("tables.import"), ".json,application/json", importer(store)) }
            </div>
        </>
    }
}

fn importer(store: &Store) -> Callback<File> {
    let dispatch = store.dispatch.clone();
    Callback::from(move |file: File| {
        let dispatch = dispatch.clone();
        spawn_local(async move {
            dispatch.emit(match read_file(&file, LARGEST_IMPORT_MB).await {
                Ok(bytes) => Action::Edit(Edit::Import(file.name(), bytes)),
                Err(problem) => Action::Notify(Some(problem)),
            });
        });
    })
}
