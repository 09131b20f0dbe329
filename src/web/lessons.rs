//! The list of lessons, and a lesson's page beside the live view that it drives.

use crate::classroom::{Action, Answer, Lesson, Place, lessons};
use yew::prelude::*;

use super::fields::Entry;
use super::store::Store;
use super::widgets::{button, rich};
use super::{lattice_view, model_view};

pub fn view(store: &Store) -> Html {
    let Some((lesson, page)) = store.place.as_ref().and_then(|place| Some((Lesson::find(&place.lesson)?, place.page)))
    else {
        return contents(store);
    };
    html! {
        <div class="lesson-view">
            <Page store={store.clone()} {lesson} {page} />
            { if lesson.shows_model(page) { model_view::view(store) } else { lattice_view::view(store, store) } }
        </div>
    }
}

fn study(store: &Store, lesson: &Lesson, page: usize) -> Callback<MouseEvent> {
    store.send(Action::Study(Some(Place { lesson: lesson.name.to_owned(), page })))
}

fn contents(store: &Store) -> Html {
    let card = |lesson: &Lesson| {
        html! {
            <li>
                <button type="button" class="card" onclick={study(store, lesson, 0)}>
                    <b>{ lesson.title(store.language) }</b><span>{ lesson.summary(store.language) }</span>
                </button>
            </li>
        }
    };
    html! {
        <div class="contents">
            <h2>{ say!(store, "lesson.heading") }</h2>
            <p>{ say!(store, "lesson.introduction") }</p>
            <ol>{ for lessons().iter().map(card) }</ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PageProps {
    store: Store,
    lesson: &'static Lesson,
    page: usize,
}

#[component]
fn Page(&PageProps { ref store, lesson, page }: &PageProps) -> Html {
    let paragraphs = use_memo((lesson, page, store.language), |&(.., language)| {
        lesson.paragraphs(page, language).unwrap_or_default()
    });
    let answer = use_memo((lesson, page), |_| lesson.answer(page).ok().flatten());
    // Kept with its page, so that a reply never counts for another exercise.
    let reply = use_state(|| None::<((&'static Lesson, usize), String)>);
    let verdict = reply
        .as_ref()
        .filter(|(at, _)| *at == (lesson, page))
        .zip(answer.as_ref().as_ref())
        .map(|((_, reply), answer)| answer.accepts(reply));
    let on_reply = Callback::from(move |text| reply.set(Some(((lesson, page), text))));

    let following = lessons().iter().skip_while(|other| *other != lesson).nth(1);
    let (onward, go_on) = match following {
        _ if page + 1 < lesson.pages() => (
            if answer.is_none() || verdict == Some(Some(true)) { "lesson.next" } else { "lesson.reveal" },
            study(store, lesson, page + 1),
        ),
        Some(following) => ("lesson.next-lesson", study(store, following, 0)),
        None => ("lesson.finish", store.send(Action::Study(None))),
    };
    html! {
        <article class="card lesson">
            <div class="row">
                <button type="button" class="link" onclick={store.send(Action::Study(None))}>{ say!(store, "lesson.all") }</button>
                <small>{ format!("{} / {}", page + 1, lesson.pages()) }</small>
            </div>
            <h2>{ lesson.title(store.language) }</h2>
            <div class="prose" aria-live="polite" tabindex="0">
                { for paragraphs.iter().map(|runs| html! { <p>{ rich(runs.clone()) }</p> }) }
                if let Some(answer) = &*answer { { exercise(store, answer, verdict, on_reply) } }
            </div>
            <div class="row">
                <span>if page > 0 { { button(store.language.word("lesson.back"), study(store, lesson, page - 1)) } }</span>
                <button type="button" id="onward" class={classes!("button", (onward != "lesson.reveal").then_some("primary"))} onclick={go_on}>{ say!(store, onward) }</button>
            </div>
        </article>
    }
}

fn exercise(store: &Store, answer: &Answer, verdict: Option<Option<bool>>, on_reply: Callback<String>) -> Html {
    let choice = |tag: &String| {
        let reply = tag.clone();
        button(tag, on_reply.reform(move |_| reply.clone()))
    };
    let (class, key) = match verdict {
        Some(Some(true)) => ("right", "lesson.right"),
        Some(Some(false)) => ("wrong", "lesson.wrong"),
        Some(None) => ("wrong", "lesson.not-a-number"),
        None => ("", "lesson.waiting"),
    };
    html! {
        <div class="exercise">
            { match answer {
                Answer::Number(_) => html! { <Entry label={text!(store, "lesson.answer")} action={text!(store, "lesson.check")} on_submit={on_reply.clone()} /> },
                Answer::Tag(_, tags) => html! { <div class="row">{ for tags.iter().map(choice) }</div> },
            } }
            <p id="verdict" {class} role="status">{ say!(store, key) }</p>
        </div>
    }
}
