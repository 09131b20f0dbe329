//! The list of lessons, and a lesson's page beside the live view that it drives.

use yew::prelude::*;

use super::fields::SubmitField;
use super::store::Store;
use super::widgets::{always, button, link_button, rich};
use super::{lattice_view, model_view};
use crate::classroom::{Answer, Lesson, LessonPage, Locale, Marking, PageAction, lessons};

pub fn view(store: &Store) -> Html {
    let Some(&LessonPage { ref lesson, page }) = store.page.lesson_page() else {
        return contents(store);
    };
    let Some(lesson) = Lesson::find(lesson) else {
        return contents(store);
    };
    let live_view = if lesson.shows_model(page) {
        model_view::view(store)
    } else {
        lattice_view::view(store, store, Html::default())
    };
    html! {
        <div class="lesson-view">
            <Page store={store.clone()} {lesson} {page} />
            { live_view }
        </div>
    }
}

fn open_page(store: &Store, lesson: &Lesson, page: usize) -> Callback<MouseEvent> {
    always(
        &store.navigate,
        PageAction::Study(Some(LessonPage {
            lesson: lesson.name.to_owned(),
            page,
        })),
    )
}

fn open_contents(store: &Store) -> Callback<MouseEvent> {
    always(&store.navigate, PageAction::Study(None))
}

fn contents(store: &Store) -> Html {
    let locale = store.locale;
    html! {
        <div class="contents">
            <h2>{ say!(locale, "lesson.heading") }</h2>
            <p>{ say!(locale, "lesson.introduction") }</p>
            <ol>
                for lesson in lessons() {
                    <li>
                        <button type="button" class="card" onclick={open_page(store, lesson, 0)}>
                            <b>{ lesson.title(locale) }</b>
                            <span>{ lesson.summary(locale) }</span>
                        </button>
                    </li>
                }
            </ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PageProps {
    store: Store,
    lesson: &'static Lesson,
    page: usize,
}

/// It is kept with its page, so that it never counts for another exercise.
struct ExerciseReply {
    lesson: &'static Lesson,
    page: usize,
    text: String,
}

#[component]
fn Page(props: &PageProps) -> Html {
    let &PageProps {
        ref store,
        lesson,
        page,
    } = props;
    let locale = store.locale;
    let paragraphs = use_memo((lesson, page, locale), |_| {
        lesson.paragraphs(page, locale).unwrap_or_default()
    });
    let answer = use_memo((lesson, page), |_| lesson.answer(page).unwrap_or_default());
    let reply = use_state(|| None::<ExerciseReply>);
    let marking = match (&*answer, &*reply) {
        (Some(answer), Some(reply)) if reply.lesson == lesson && reply.page == page => {
            Some(answer.judge(&reply.text))
        }
        _ => None,
    };
    let on_reply =
        Callback::from(move |text| reply.set(Some(ExerciseReply { lesson, page, text })));
    let is_unsolved = answer.is_some() && marking != Some(Marking::Right);
    html! {
        <article class="card lesson">
            <div class="row">
                { link_button(say!(locale, "lesson.all"), open_contents(store)) }
                <small>{ format!("{} / {}", page + 1, lesson.page_count()) }</small>
            </div>
            <h2>{ lesson.title(locale) }</h2>
            <div class="prose" aria-live="polite" tabindex="0">
                for runs in paragraphs.iter() {
                    <p>{ rich(runs.clone()) }</p>
                }
                if let Some(answer) = &*answer {
                    { exercise(locale, answer, marking, on_reply) }
                }
            </div>
            <div class="row">
                <span>
                    if page > 0 {
                        { button(locale.word("lesson.back"), open_page(store, lesson, page - 1)) }
                    }
                </span>
                { onward_button(props, is_unsolved) }
            </div>
        </article>
    }
}

fn onward_button(
    &PageProps {
        ref store,
        lesson,
        page,
    }: &PageProps,
    is_unsolved: bool,
) -> Html {
    let is_last_page = page + 1 == lesson.page_count();
    let reveals = is_unsolved && !is_last_page;
    let following = lessons().iter().skip_while(|other| *other != lesson).nth(1);
    let (key, onclick) = if reveals {
        ("lesson.reveal", open_page(store, lesson, page + 1))
    } else if !is_last_page {
        ("lesson.next", open_page(store, lesson, page + 1))
    } else if let Some(following) = following {
        ("lesson.next-lesson", open_page(store, following, 0))
    } else {
        ("lesson.finish", open_contents(store))
    };
    let class = if reveals { "button" } else { "button primary" };
    html! {
        <button type="button" id="onward" {class} {onclick}>{ say!(store.locale, key) }</button>
    }
}

fn exercise(
    locale: Locale,
    answer: &Answer,
    marking: Option<Marking>,
    on_reply: Callback<String>,
) -> Html {
    let (class, key) = match marking {
        Some(Marking::Right) => ("right", "lesson.right"),
        Some(Marking::Wrong) => ("wrong", "lesson.wrong"),
        Some(Marking::NotANumber) => ("wrong", "lesson.not-a-number"),
        None => ("", "lesson.waiting"),
    };
    let input = match answer {
        Answer::Number(_) => {
            html! {
                <SubmitField
                    label={text!(locale, "lesson.answer")}
                    action={text!(locale, "lesson.check")}
                    on_submit={on_reply}
                />
            }
        }
        Answer::Tag { choices, .. } => {
            html! {
                <div class="row">
                    { for choices.iter().map(|tag| button(tag, always(&on_reply, tag.clone()))) }
                </div>
            }
        }
    };
    html! {
        <div class="exercise">
            { input }
            <p id="verdict" {class} role="status">{ say!(locale, key) }</p>
        </div>
    }
}
