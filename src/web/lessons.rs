//! The Lessons view: the list, a lesson's page beside the live view that it drives, and homework.

mod authoring;
mod citations;
mod exercise;
mod page;
mod walk;

use yew::prelude::*;

use self::authoring::Authoring;
use self::page::{Page, open_page};
use self::walk::WalkPicture;
use super::homework::Homework;
use super::store::Store;
use super::widgets::always;
use super::{browser, lattice_view, model_view};
use crate::classroom::{Lesson, LessonsPart, PageAction, Scene, lessons};

pub fn view(store: &Store) -> Html {
    if let Some(view) = open_lesson(store) {
        return view;
    }
    match store.page.part() {
        LessonsPart::Contents => contents(store),
        LessonsPart::Practice => html! { <Homework store={store.clone()} /> },
        LessonsPart::Authoring => html! { <Authoring store={store.clone()} /> },
    }
}

fn open_lesson(store: &Store) -> Option<Html> {
    let place = store.page.lesson_page()?;
    let lesson = Lesson::find(&place.lesson, store.page.own_lesson())?;
    let live_view = match lesson.scene(place.page) {
        Scene::Lattice => lattice_view::view(store, store, Html::default()),
        Scene::Model => model_view::view(store),
        Scene::Walk { is_covered } => html! {
            <WalkPicture key={place.page} store={store.clone()} {is_covered} />
        },
    };
    Some(html! {
        <div class="lesson-view">
            <Page store={store.clone()} place={place.clone()} />
            <div id="scene">{ live_view }</div>
        </div>
    })
}

fn contents(store: &Store) -> Html {
    let locale = store.locale;
    let finished = browser::finished_lessons();
    html! {
        <div class="contents">
            <h2>{ say!(locale, "lesson.heading") }</h2>
            <p>{ say!(locale, "lesson.introduction") }</p>
            <ol>
                for lesson in lessons() {
                    <li>
                        <button
                            type="button"
                            class="card"
                            onclick={open_page(store, lesson.name, 0)}
                        >
                            <b>
                                { lesson.title(locale) }
                                if finished.iter().any(|name| name == lesson.name) {
                                    <small class="done">{ say!(locale, "lesson.done") }</small>
                                }
                            </b>
                            <span>{ lesson.summary(locale) }</span>
                        </button>
                    </li>
                }
            </ol>
            <ul>
                { part_card(store, LessonsPart::Practice, "homework.title", "homework.summary") }
                { part_card(store, LessonsPart::Authoring, "authoring.title", "authoring.summary") }
            </ul>
        </div>
    }
}

fn part_card(store: &Store, part: LessonsPart, title: &str, summary: &str) -> Html {
    html! {
        <li>
            <button
                type="button"
                class="card"
                onclick={always(&store.navigate, PageAction::ShowPart(part))}
            >
                <b>{ say!(store.locale, title) }</b>
                <span>{ say!(store.locale, summary) }</span>
            </button>
        </li>
    }
}
