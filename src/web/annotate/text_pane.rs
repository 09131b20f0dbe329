//! The running text, with a tag under each word.

use std::rc::Rc;

use crate::annotate::{Bench, Command, Decoded, Motion, Spot, Verdict};
use crate::classroom::{Language, hue};
use crate::corpus::Provenance;
use crate::text::is_right_to_left;
use yew::prelude::*;

use super::{Scope, scrolling};
use crate::web::browser::closest;
use crate::web::store::Sender;

/// The model's confidence is printed below the first of these, and the word is tinted below the second.
const SURE: f64 = 0.9;
const DOUBTFUL: f64 = 0.7;

pub fn view(scope: &Scope, bench: &Bench) -> Html {
    let cursor = bench.cursor();
    let passage = |position: usize| {
        let decoded = bench.decoded(position);
        let (id, language) = (decoded.passage.id, scope.language);
        html! { <Passage key={id} {decoded} number={position + 1} cursor={(id == cursor.passage).then_some(cursor.word)} {language} /> }
    };
    let dispatch = scope.dispatcher();
    let onclick = move |event: MouseEvent| {
        let number = |name: &str| closest(&event, &format!("[{name}]"))?.get_attribute(name)?.parse::<u64>().ok();
        if let Some((passage, word)) = number("data-passage").zip(number("data-token")) {
            dispatch.emit(Command::Move(Motion::To(Spot { passage, word: word as usize })));
        }
    };
    html! {
        <div id="passages" role="listbox" tabindex="0" aria-label={text!(scope, "bench.text")} {onclick}
            aria-activedescendant={bench.window.contains(&bench.position()).then(|| word_id(cursor))}
            onscroll={scope.call(|session, _| scrolling::slide(session))}>
            { for bench.window.clone().map(passage) }
        </div>
    }
}

fn word_id(spot: Spot) -> String {
    format!("word-{}-{}", spot.passage, spot.word)
}

#[derive(Properties)]
struct PassageProps {
    decoded: Rc<Decoded>,
    number: usize,
    cursor: Option<usize>,
    language: Language,
}

/// Learning changes every probability a little, and most passages not visibly.
impl PartialEq for PassageProps {
    fn eq(&self, other: &Self) -> bool {
        let look = |word: &Verdict| (word.state, word.opinion.0, printed_confidence(word));
        let (mine, theirs) = (&self.decoded, &other.decoded);
        (self.number, self.cursor, self.language) == (other.number, other.cursor, other.language)
            && Rc::ptr_eq(&mine.passage, &theirs.passage)
            && mine.free.tagger.tags() == theirs.free.tagger.tags()
            && mine.free.tagger.rules() == theirs.free.tagger.rules()
            && mine.words.iter().map(look).eq(theirs.words.iter().map(look))
    }
}

fn printed_confidence(word: &Verdict) -> Option<u32> {
    (word.source == Provenance::Model && word.confidence < SURE).then_some((word.confidence * 100.0) as u32)
}

#[component]
fn Passage(props: &PassageProps) -> Html {
    let Decoded { passage, words, free, .. } = &*props.decoded;
    let lattice = props.decoded.lattice();
    let token = |(t, word): (usize, &Verdict)| {
        let is_doubtful = (word.source == Provenance::Model && word.confidence < DOUBTFUL) || word.is_disputed();
        let remark = match printed_confidence(word) {
            _ if word.is_disputed() => format!("≠{}", free.tagger.tags()[word.opinion.0]),
            _ if lattice.rule_at(t).is_some() => text!(props, "bench.rule", lattice.rule_at(t).unwrap_or(0) + 1),
            confidence => confidence.map_or(String::new(), |percent| format!("{percent}%")),
        };
        let class = classes!("token", is_doubtful.then_some("doubtful"), word.is_moved().then_some("moved"));
        html! {
            <span id={word_id(Spot { passage: passage.id, word: t })} {class} role="option" data-token={t.to_string()}
                aria-selected={(props.cursor == Some(t)).to_string()}>
                <bdi class="form">{ &word.form }</bdi>
                <span class="label" dir="ltr">{ tag_label(&free.tagger, word, passage.is_pinned(t)) }<small>{ remark }</small></span>
            </span>
        }
    };
    let label =
        text!(props, if passage.is_accepted { "bench.accepted-sentence" } else { "bench.sentence" }, props.number);
    html! {
        <div class={classes!("passage", passage.is_accepted.then_some("accepted"))} role="group" aria-label={label} data-passage={passage.id.to_string()}>
            <span class="count" aria-hidden="true">{ props.number }</span>
            <div class="tokens" dir={if is_right_to_left(&free.words) { "rtl" } else { "ltr" }}>{ for words.iter().enumerate().map(token) }</div>
        </div>
    }
}

/// A tag whose shape says who gave it.
pub fn tag_label(tagger: &crate::Tagger, word: &Verdict, is_pinned: bool) -> Html {
    let class = classes!("given", word.state.map(|state| hue(tagger, state)), is_pinned.then_some("pinned"));
    html! { <b {class} data-source={word.source.name()}><span>{ &word.tag }</span></b> }
}
