//! The model's tables and how they are made, with the lattice following beside them.

mod baum_welch;
mod chain;
mod corpus;
mod induction;
mod own_table;
mod round;
mod states;
mod tables;

use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use self::chain::ChainSheet;
use self::induction::InductionSheet;
use self::tables::Tables;
use super::browser::read_file;
use super::export::{SaveAs, save_file};
use super::lattice_view::{board, text_box};
use super::rules::RuleList;
use super::store::{Store, memoised};
use super::widgets::{always, button, file_button, handler, link_button, tabs};
use crate::classroom::{Action, PageAction, Sheet, TableEdit, View};

const LARGEST_IMPORT_MB: u64 = 1;
const JSON_FILES: &str = ".json,application/json";
const SHEETS: [(&str, Sheet); 6] = [
    ("sheet.tables", Sheet::Tables),
    ("sheet.chain", Sheet::Chain),
    ("sheet.corpus", Sheet::Corpus),
    ("sheet.baum-welch", Sheet::BaumWelch),
    ("sheet.rules", Sheet::Rules),
    ("sheet.induction", Sheet::Induction),
];

pub fn view(store: &Store) -> Html {
    let locale = store.locale;
    let on_sheet = store.dispatch.reform(Action::Sheet);
    html! {
        <div class="model-view">
            <div class="card panel">
                <h2 class="unseen-by-eye">{ say!(locale, "view.model") }</h2>
                { tabs(locale, "sheet.label", &SHEETS, &store.settings().sheet, on_sheet) }
                <div id="sheet" class="panel-body" tabindex="0">{ sheet(store) }</div>
            </div>
            <div class="live">
                if store.page.view() == View::Model && store.page.lesson_page().is_some() {
                    <p>
                        { link_button(
                            say!(locale, "lesson.return"),
                            always(&store.navigate, PageAction::Show(View::Lessons)),
                        ) }
                    </p>
                }
                { text_box(store) }
                { board(store) }
            </div>
        </div>
    }
}

fn sheet(store: &Store) -> Html {
    let tables = html! { <Tables store={store.clone()} /> };
    match store.settings().sheet {
        Sheet::Tables => html! { <>{ files(store) }{ tables }{ own_table::arrangement(store) }</> },
        Sheet::Chain => html! { <ChainSheet store={store.clone()} /> },
        Sheet::Corpus => {
            html! {
                <>
                    { corpus::view(store) }
                    if store.model().counted().is_some() {
                        { tables }
                    }
                </>
            }
        }
        Sheet::BaumWelch => html! {
            <>{ baum_welch::view(store) }{ memoised(store, round::view) }{ tables }</>
        },
        Sheet::Rules => {
            html! {
                <RuleList
                    locale={store.locale}
                    tagger={store.tagger().clone()}
                    on_change={store.dispatch.reform(Action::Rules)}
                />
            }
        }
        Sheet::Induction => html! { <InductionSheet store={store.clone()} /> },
    }
}

fn files(store: &Store) -> Html {
    let locale = store.locale;
    let is_table = store.model().table().is_some();
    let on_file = handler(&store.dispatch, |dispatch, file| {
        spawn_local(import(file, dispatch.clone()))
    });
    let copy = store.send(Action::EditTable(TableEdit::Copy));
    html! {
        <>
            <p>{ say!(locale, if is_table { "tables.editable" } else { "tables.counted" }) }</p>
            <div class="row">
                if is_table {
                    { button(locale.word("tables.export"), save_file(store, SaveAs::TableModel)) }
                } else {
                    { button(locale.word("tables.copy"), copy) }
                }
                { file_button("import", locale.word("tables.import"), JSON_FILES, on_file) }
                { button(
                    locale.word("tables.blank"),
                    store.send(Action::EditTable(TableEdit::Blank)),
                ) }
            </div>
            { own_table::keeping(store) }
        </>
    }
}

async fn import(file: File, dispatch: Callback<Action>) {
    let action = match read_file(&file, LARGEST_IMPORT_MB).await {
        Ok(bytes) => Action::EditTable(TableEdit::Import {
            file_name: file.name(),
            bytes,
        }),
        Err(problem) => Action::Notify(Some(problem)),
    };
    dispatch.emit(action);
}
