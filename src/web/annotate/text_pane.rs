//! The running text, with a tag under each word.

use std::ops::Range;
use std::rc::Rc;

use yew::prelude::*;

use super::scope::ViewScope;
use super::scrolling::slide_window;
use crate::annotate::{Command, DecodedPassage, DecodedWord, Editor, Motion, Note, WordRef};
use crate::classroom::{Locale, hue};
use crate::corpus::Provenance;
use crate::text::{is_right_to_left, is_word};
use crate::web::browser::closest;
use crate::web::widgets::handler;

/// Below this, the model's confidence is printed.
const SURE: f64 = 0.9;
/// Below this, the word is tinted as well.
const DOUBTFUL: f64 = 0.7;
/// More tokens than this might not fit the width of a phone.
const LONGEST_RUN: usize = 4;

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let is_cursor_drawn = editor.window().contains(&editor.position());
    html! {
        <div
            id="passages"
            role="listbox"
            tabindex="0"
            aria-label={text!(scope.locale, "bench.text")}
            onclick={handler(&scope.edit, click)}
            aria-activedescendant={is_cursor_drawn.then(|| word_id(editor.cursor()))}
            onscroll={handler(scope.controller, slide_window)}
        >
            { for editor.window().map(|position| passage(scope.locale, editor, position)) }
        </div>
    }
}

fn passage(locale: Locale, editor: &Editor, position: usize) -> Html {
    let decoded = editor.decoded(position);
    let key = decoded.passage.id;
    let cursor = (editor.cursor().passage == key).then_some(editor.cursor().word);
    let offered: Vec<usize> = editor
        .offers(position)
        .into_iter()
        .map(|(word, _)| word)
        .collect();
    html! { <PassageView {key} {decoded} number={position + 1} {cursor} {offered} {locale} /> }
}

fn click(edit: &Callback<Command>, event: MouseEvent) {
    if let Some(passage) = number_around(&event, "data-passage")
        && let Some(word) = number_around(&event, "data-token")
    {
        edit.emit(Command::Move(Motion::To(WordRef {
            passage,
            word: word as usize,
        })));
    }
}

/// The number in an attribute of the nearest element that has it.
fn number_around(event: &Event, attribute: &str) -> Option<u64> {
    closest(event, &format!("[{attribute}]"))?
        .get_attribute(attribute)?
        .parse()
        .ok()
}

fn word_id(at: WordRef) -> String {
    format!("word-{}-{}", at.passage, at.word)
}

#[derive(Properties)]
struct PassageViewProps {
    decoded: Rc<DecodedPassage>,
    number: usize,
    cursor: Option<usize>,
    /// The words that the user has given another lemma or cut elsewhere.
    offered: Vec<usize>,
    locale: Locale,
}

/// Learning changes every probability a little, and most passages not visibly.
impl PartialEq for PassageViewProps {
    fn eq(&self, other: &Self) -> bool {
        let mine = &self.decoded;
        let theirs = &other.decoded;
        self.number == other.number
            && self.cursor == other.cursor
            && self.offered == other.offered
            && self.locale == other.locale
            && Rc::ptr_eq(&mine.passage, &theirs.passage)
            && mine.free.model().tags() == theirs.free.model().tags()
            && mine.free.rules() == theirs.free.rules()
            && mine
                .words
                .iter()
                .zip(&theirs.words)
                .all(|(a, b)| look_the_same(a, b))
    }
}

fn look_the_same(a: &DecodedWord, b: &DecodedWord) -> bool {
    a.tag == b.tag && a.free_tag == b.free_tag && printed_confidence(a) == printed_confidence(b)
}

fn printed_confidence(word: &DecodedWord) -> Option<u32> {
    let is_unsure = word.provenance == Provenance::Model && word.confidence < SURE;
    is_unsure.then_some((word.confidence * 100.0) as u32)
}

#[component]
fn PassageView(props: &PassageViewProps) -> Html {
    let passage = &props.decoded.passage;
    let label = if passage.is_accepted {
        "bench.accepted-sentence"
    } else {
        "bench.sentence"
    };
    html! {
        <div
            class={classes!("passage", passage.is_accepted.then_some("accepted"))}
            role="group"
            aria-label={text!(props.locale, label, props.number)}
            data-passage={passage.id.to_string()}
        >
            <span class="count" aria-hidden="true">
                { props.number }
                { note_mark(passage.note(None)) }
            </span>
            <div class="tokens" dir={direction(&props.decoded)}>
                for run in unbroken_runs(&props.decoded.words) {
                    <span class="run">{ for run.map(|position| token(props, position)) }</span>
                }
            </div>
        </div>
    }
}

/// A word and the marks that close it, which never wrap onto a row of their own.
fn unbroken_runs(words: &[DecodedWord]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (position, word) in words.iter().enumerate() {
        let closes = !is_word(&word.form) && !word.form.starts_with(['(', '[', '«', '“', '„']);
        match runs.last_mut() {
            Some(run) if closes && run.len() < LONGEST_RUN => run.end += 1,
            _ => runs.push(position..position + 1),
        }
    }
    runs
}

fn note_mark(note: Option<&Note>) -> Option<Html> {
    let class = if note?.is_question {
        "note-mark asks"
    } else {
        "note-mark"
    };
    Some(html! { <span {class} /> })
}

fn token(props: &PassageViewProps, position: usize) -> Html {
    let decoded = &props.decoded;
    let word = &decoded.words[position];
    let is_doubtful =
        word.is_disputed() || (word.provenance == Provenance::Model && word.confidence < DOUBTFUL);
    let is_undecided = decoded.passage.is_undecided(position);
    let remark = if is_undecided {
        text!(props.locale, "dispute.mark")
    } else if word.is_disputed() {
        objection(decoded, word)
    } else if props.offered.contains(&position) {
        text!(props.locale, "word.offer-mark")
    } else if let Some(rule) = decoded.lattice().rule_at(position) {
        text!(props.locale, "bench.rule", rule + 1)
    } else if let Some(percent) = printed_confidence(word) {
        format!("{percent}%")
    } else {
        String::new()
    };
    let id = word_id(WordRef {
        passage: decoded.passage.id,
        word: position,
    });
    let class = classes!(
        "token",
        (is_doubtful || is_undecided).then_some("doubtful"),
        word.is_moved().then_some("moved")
    );
    html! {
        <span
            {id}
            {class}
            role="option"
            data-token={position.to_string()}
            aria-selected={(props.cursor == Some(position)).to_string()}
        >
            <bdi class="form">{ &word.form }</bdi>
            <span class="label" dir="ltr">
                { tag_label(decoded, position) }
                <small>{ remark }</small>
            </span>
            { note_mark(decoded.passage.note(Some(position))) }
        </span>
    }
}

pub fn direction(decoded: &DecodedPassage) -> &'static str {
    if is_right_to_left(decoded.free.words()) {
        "rtl"
    } else {
        "ltr"
    }
}

/// Names the tag that the model would give in place of the file's.
pub fn objection(decoded: &DecodedPassage, word: &DecodedWord) -> String {
    format!("≠{}", decoded.free.model().tag_name(word.free_tag))
}

/// A word's tag, in a shape that says who gave it.
pub fn tag_label(decoded: &DecodedPassage, position: usize) -> Html {
    let word = &decoded.words[position];
    let hue = word.tag.map(|tag| hue(decoded.free.model(), tag));
    let class = classes!(
        "given",
        hue,
        decoded.passage.is_pinned(position).then_some("pinned")
    );
    html! {
        <b {class} data-source={word.provenance.name()}>
            <span>{ &word.tag_name }</span>
        </b>
    }
}
