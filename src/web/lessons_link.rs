//! The way back to the list of lessons, from a lesson or from homework.

use yew::prelude::*;

use super::store::Store;
use super::widgets::{always, link_button};
use crate::classroom::PageAction;

pub fn all_lessons_link(store: &Store) -> Html {
    let onclick = always(&store.navigate, PageAction::Study(None));
    link_button(say!(store.locale, "lesson.all"), onclick)
}
