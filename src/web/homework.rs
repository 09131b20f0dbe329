//! A problem on the current model: to practise on the page, or to print with its key.

mod generator;
mod practice;

use yew::prelude::*;

use self::generator::Generator;
use self::practice::PracticeGrid;
use super::browser::{download_bytes, window};
use super::export::file_name;
use super::lattice_view::text_box;
use super::lessons_link::all_lessons_link;
use super::store::{Store, StoreProps};
use super::widgets::{button, handler, say, segments, tabs};
use crate::classroom::{Action, Grid, Problem, Quantity, Worksheet, latex_document};

#[derive(Clone, Copy, PartialEq)]
enum HomeworkTab {
    Practice,
    Worksheet,
    Key,
}

const TABS: [(&str, HomeworkTab); 3] = [
    ("homework.practise", HomeworkTab::Practice),
    ("homework.worksheet", HomeworkTab::Worksheet),
    ("homework.key", HomeworkTab::Key),
];

#[component]
pub fn Homework(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let tab = use_state_eq(|| HomeworkTab::Practice);
    let shown = *tab;
    let problem = use_memo(store.clone(), |store| {
        Problem::new(store).map(std::rc::Rc::new)
    });
    let quantities = [Quantity::Viterbi, Quantity::Forward, Quantity::Backward]
        .map(|quantity| (quantity.key(), quantity));
    let body = match &*problem {
        Err(reason) => html! { <p class="warning" role="status">{ say(locale, reason) }</p> },
        Ok(problem) => html! {
            <>
                // It stays while a sheet is looked at, so that the student's work does too.
                <div hidden={shown != HomeworkTab::Practice}>
                    <div class="sheet">
                        <p>{ problem.task(locale) }</p>
                        <PracticeGrid {locale} problem={problem.clone()} />
                        <div class="tables">{ for problem.tables(locale).iter().map(grid) }</div>
                    </div>
                </div>
                if shown != HomeworkTab::Practice {
                    { sheet(store, problem, shown == HomeworkTab::Key) }
                }
            </>
        },
    };
    html! {
        <div class="homework">
            <div class="card setting">
                <div>
                    { all_lessons_link(store) }
                </div>
                <h2>{ say!(locale, "homework.title") }</h2>
                <p>{ say!(locale, "homework.about") }</p>
                { text_box(store) }
                { segments(
                    locale,
                    "quantity.label",
                    &quantities,
                    &store.settings().quantity,
                    store.dispatch.reform(Action::Quantity),
                ) }
                if store.model().trained().is_some() {
                    <p class="note">{ say!(locale, "homework.plain-tags") }</p>
                }
                <Generator store={store.clone()} />
            </div>
            <div class="card panel">
                { tabs(
                    locale,
                    "homework.title",
                    &TABS,
                    &shown,
                    Callback::from(move |chosen| tab.set(chosen)),
                ) }
                <div class="panel-body" tabindex="0">{ body }</div>
            </div>
        </div>
    }
}

fn sheet(store: &Store, problem: &Problem, is_key: bool) -> Html {
    let locale = store.locale;
    let sheet = Worksheet::new(
        problem,
        &store.settings().model_title(locale),
        is_key,
        locale,
    );
    html! {
        <>
            <div class="row">
                { button(
                    locale.word("homework.print"),
                    Callback::from(|_| window().print().unwrap_or_default()),
                ) }
                { button("↓ LaTeX", handler(&sheet, save_latex)) }
            </div>
            <div id="worksheet" class={classes!("sheet", (!is_key).then_some("blank"))}>
                <h3>{ &sheet.title }</h3>
                <p>{ &sheet.task }</p>
                <div class="tables">{ for sheet.tables.iter().map(grid) }</div>
                { grid(&sheet.lattice) }
                for line in &sheet.lines {
                    <p class="line">{ line }</p>
                }
            </div>
        </>
    }
}

fn save_latex(sheet: &Worksheet, _: MouseEvent) {
    // The browser reports a download that fails.
    let _ = download_bytes(
        latex_document(sheet).as_bytes(),
        &file_name(&sheet.title, "tex"),
    );
}

fn grid(grid: &Grid) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table>
                <caption>{ &grid.caption }</caption>
                <tr>
                    <td />
                    for name in &grid.heading {
                        <th scope="col">{ name }</th>
                    }
                </tr>
                for row in &grid.rows {
                    <tr>
                        <th scope="row">{ &row[0] }</th>
                        for entry in &row[1..] {
                            <td>{ entry }</td>
                        }
                    </tr>
                }
            </table>
        </div>
    }
}
