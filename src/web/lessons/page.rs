//! The prose of a lesson's page, whose numbers follow the model on show.

use yew::prelude::*;

use super::citations::{self, phrase};
use super::exercise::exercise;
use crate::classroom::{Explorer, Lesson, LessonPage, PageAction, Verdict, ViewSettings, lessons};
use crate::web::browser;
use crate::web::lessons_link::all_lessons_link;
use crate::web::store::Store;
use crate::web::widgets::{always, button, link_button, say};

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub store: Store,
    pub place: LessonPage,
}

/// It is kept with its page, so that it never counts for another exercise.
struct ExerciseReply {
    place: LessonPage,
    text: String,
}

#[component]
pub fn Page(PageProps { store, place }: &PageProps) -> Html {
    let locale = store.locale;
    let script = store.page.own_lesson();
    let lesson = Lesson::find(&place.lesson, script);
    let scripted = use_memo((place.clone(), script.clone()), |_| {
        lesson.as_ref()?.settings(place.page)
    });
    let answer = use_memo(store.clone(), |_| {
        lesson
            .as_ref()?
            .answer_from(place.page, Explorer::clone(store))
            .ok()?
    });
    let reply = use_state(|| None::<ExerciseReply>);
    use_effect(citations::mark_all);
    let Some(lesson) = lesson else {
        return Html::default();
    };
    let is_last_page = place.page + 1 == lesson.page_count();
    let is_changed = Option::as_ref(&scripted)
        .is_some_and(|scripted| !has_same_numbers(scripted, store.settings()));
    let verdict = match (&*answer, &*reply) {
        (Some(answer), Some(reply)) if reply.place == *place => Some(answer.judge(&reply.text)),
        _ => None,
    };
    let is_unsolved = answer.is_some() && verdict != Some(Verdict::Right);
    let asked_on = place.clone();
    let on_reply = Callback::from(move |text| {
        reply.set(Some(ExerciseReply {
            place: asked_on.clone(),
            text,
        }))
    });
    let prose = match lesson.paragraphs(place.page, locale, store) {
        Ok(paragraphs) => paragraphs
            .iter()
            .map(|phrases| html! { <p>{ for phrases.iter().map(|text| phrase(store, text)) }</p> })
            .collect(),
        Err(_) if is_changed => html! { <p>{ say!(locale, "lesson.no-longer-fits") }</p> },
        Err(problem) => html! { <p>{ say(locale, &problem) }</p> },
    };
    html! {
        <article class="card lesson">
            <div class="row">
                { all_lessons_link(store) }
                <small>{ format!("{} / {}", place.page + 1, lesson.page_count()) }</small>
            </div>
            <h2>{ lesson.title(locale) }</h2>
            <div class="prose" aria-live="polite" tabindex="0">
                { prose }
                if let Some(answer) = &*answer {
                    { exercise(locale, answer, verdict, on_reply) }
                }
            </div>
            if is_changed {
                <p id="changed" class="note">
                    { say!(locale, "lesson.changed") }
                    { " " }
                    { link_button(
                        say!(locale, "lesson.restore"),
                        open_page(store, lesson.name, place.page),
                    ) }
                </p>
            }
            <div class="row">
                <span>
                    if place.page > 0 {
                        { button(
                            locale.word("lesson.back"),
                            open_page(store, lesson.name, place.page - 1),
                        ) }
                    }
                </span>
                if is_last_page {
                    { finish_button(store, lesson.name) }
                } else {
                    { next_button(store, lesson.name, place.page, is_unsolved) }
                }
            </div>
        </article>
    }
}

pub fn open_page(store: &Store, lesson: &str, page: usize) -> Callback<MouseEvent> {
    always(
        &store.navigate,
        PageAction::Study(Some(LessonPage {
            lesson: lesson.to_owned(),
            page,
        })),
    )
}

fn has_same_numbers(a: &ViewSettings, b: &ViewSettings) -> bool {
    a.model == b.model && a.text == b.text && a.rounds == b.rounds && a.pins == b.pins
}

fn next_button(store: &Store, lesson: &'static str, page: usize, is_unsolved: bool) -> Html {
    let key = if is_unsolved {
        "lesson.reveal"
    } else {
        "lesson.next"
    };
    let class = if is_unsolved {
        "button"
    } else {
        "button primary"
    };
    html! {
        <button type="button" id="onward" {class} onclick={open_page(store, lesson, page + 1)}>
            { say!(store.locale, key) }
        </button>
    }
}

fn finish_button(store: &Store, lesson: &'static str) -> Html {
    let following = lessons()
        .into_iter()
        .skip_while(|other| other.name != lesson)
        .nth(1);
    let key = if following.is_some() {
        "lesson.next-lesson"
    } else {
        "lesson.finish"
    };
    let onward = match following {
        Some(following) => open_page(store, following.name, 0),
        None => always(&store.navigate, PageAction::Study(None)),
    };
    let onclick = Callback::from(move |event| {
        browser::remember_finished_lesson(lesson);
        onward.emit(event);
    });
    html! {
        <button type="button" id="onward" class="button primary" {onclick}>
            { say!(store.locale, key) }
        </button>
    }
}
