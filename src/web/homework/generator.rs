//! The form that makes a problem from a number, or a link for each student of a class.

use yew::prelude::*;

use crate::classroom::{PageAction, PageState, Recipe};
use crate::web::browser::download_bytes;
use crate::web::export::{file_name, link_to};
use crate::web::fields::{Menu, NumberField, option};
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{button, checkbox, handler, section};

const CLASS_SIZE: u32 = 40;
const LARGEST_SEED: f64 = 999_999.0;

#[component]
pub fn Generator(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let state = use_state(|| Recipe {
        seed: 1,
        states: 2,
        length: 3,
        greedy_fails: false,
    });
    let recipe = *state;
    let change = Callback::from(move |recipe| state.set(recipe));
    let order = (store.clone(), recipe);
    let body = html! {
        <>
            <div class="recipe">
                <span>{ say!(locale, "homework.seed") }</span>
                <NumberField
                    label={text!(locale, "homework.seed")}
                    rule={text!(locale, "induction.range", LARGEST_SEED)}
                    text={recipe.seed.to_string()}
                    value={f64::from(recipe.seed)}
                    most={LARGEST_SEED}
                    edition=0
                    on_change={change.reform(move |seed| Recipe { seed: seed as u32, ..recipe })}
                />
                { choice(
                    locale.word("homework.states"),
                    &[2, 3, 4],
                    recipe.states,
                    change.reform(move |states| Recipe { states, ..recipe }),
                ) }
                { choice(
                    locale.word("homework.length"),
                    &[3, 4, 5, 6],
                    recipe.length,
                    change.reform(move |length| Recipe { length, ..recipe }),
                ) }
            </div>
            { checkbox(
                locale.word("homework.greedy-fails"),
                recipe.greedy_fails,
                change.reform(move |greedy_fails| Recipe { greedy_fails, ..recipe }),
            ) }
            <div class="row">
                { button(locale.word("homework.make"), handler(&order, make)) }
                { button(
                    &text!(locale, "homework.class-links", CLASS_SIZE),
                    handler(&order, save_links),
                ) }
            </div>
        </>
    };
    section(say!(locale, "homework.generator"), body)
}

fn choice(label: &str, numbers: &[usize], current: usize, on_choose: Callback<usize>) -> Html {
    let on_change = on_choose.reform(move |number: String| number.parse().unwrap_or(current));
    html! {
        <>
            <span>{ label }</span>
            <Menu label={label.to_owned()} value={current.to_string()} {on_change}>
                { for numbers.iter().map(usize::to_string).map(|number| option(&number, &number)) }
            </Menu>
        </>
    }
}

fn practise(store: &Store, recipe: Recipe) -> Option<PageAction> {
    Some(PageAction::Practise(Box::new(
        recipe.settings(store.settings().quantity)?,
    )))
}

fn make((store, recipe): &(Store, Recipe), _: MouseEvent) {
    if let Some(action) = practise(store, *recipe) {
        store.navigate.emit(action);
    }
}

/// A line for each problem, with its number and its link.
fn save_links((store, recipe): &(Store, Recipe), _: MouseEvent) {
    let mut lines = String::new();
    for seed in recipe.seed..recipe.seed + CLASS_SIZE {
        if let Some(action) = practise(store, Recipe { seed, ..*recipe }) {
            let mut page = PageState::clone(&store.page);
            page.apply(action);
            lines += &format!(
                "{seed}\t{}\n",
                link_to(&page.fragment().unwrap_or_default())
            );
        }
    }
    // The browser reports a download that fails.
    let _ = download_bytes(lines.as_bytes(), &file_name("homework links", "tsv"));
}
