//! The current word: what the model thinks and why, and the fields that correct it.

use yew::prelude::*;

use super::scope::ViewScope;
use super::text_pane::tag_label;
use super::{dispute, feats_editor, notes, subclasses};
use crate::annotate::{
    Change, Command, DecodedPassage, DecodedWord, DescribedWord, Editor, WordValues,
};
use crate::classroom::{DecodedSentence, LatticeDiagram, Locale, ViewSettings, hue, percent};
use crate::corpus::{Provenance, Record};
use crate::hmm::exp;
use crate::tagger::Cell;
use crate::web::fields::LineField;
use crate::web::panel::{arithmetic, emission_working};
use crate::web::rules::rule_note;
use crate::web::store::Store;
use crate::web::widgets::{link_button, section};

const SHOWN_RIVALS: usize = 3;

/// `lattice` is the one on show under the text, if any.
pub fn view(scope: &ViewScope, editor: &Editor, lattice: Option<&Store>) -> Html {
    let locale = scope.locale;
    let passage = editor.current();
    let position = editor.cursor().word;
    let word = &passage.words[position];
    let described = editor.current_word();
    let record = &described.record;
    let description = word
        .tag
        .map_or("", |tag| scope.tag_description(editor.model(), tag));
    let mut tags = [&record.upos, &record.national].into_iter().flatten();
    let other_tag = tags.find(|&tag| *tag != word.tag_name && editor.model().analyser().is_some());
    html! {
        <>
            <h2>
                <b>
                    <bdi>{ &word.form }</bdi>
                </b>
                { " " }
                { tag_label(&passage, position) }
                <span class="names">{ " " }{ description }</span>
                if let Some(tag) = other_tag {
                    <span id="other-tag" class="names">{ " · " }{ tag }</span>
                }
            </h2>
            <p id="verdict">{ verdict(locale, &passage, position) }</p>
            if let Some(meant) = &record.read_as {
                <p class="note">{ say!(locale, "evidence.read-as", word.form, meant) }</p>
            }
            { rule_note(locale, passage.lattice(), position) }
            { dispute::view(scope, editor) }
            { rivals(scope, &passage, position) }
            { lattice.and_then(selected_arithmetic) }
            { changes_with_tag(scope, &described) }
            { offer(scope, editor) }
            { fields(scope, editor, word, record) }
            { feats_editor::view(scope, &described) }
            { subclasses::view(scope, editor.model(), word, record) }
            { notes::view(scope, editor) }
            <div class="row small">
                { scope.button("word.join", scope.run(Command::JoinWords)) }
                { scope.button("word.break", scope.run(Command::SplitSentence)) }
                { scope.button("word.merge", scope.run(Command::JoinSentences)) }
                { scope.button("word.withdraw", scope.run(Command::Withdraw)) }
            </div>
            { why(locale, &passage, position) }
        </>
    }
}

fn selected_arithmetic(lattice: &Store) -> Option<Html> {
    Some(arithmetic(
        &lattice.diagram()?,
        lattice.settings().selected?,
    ))
}

/// Says who gave the tag, and how far the model agrees.
fn verdict(locale: Locale, passage: &DecodedPassage, position: usize) -> Html {
    let word = &passage.words[position];
    let free_tag = passage.free.model().tag_name(word.free_tag);
    match word.provenance {
        Provenance::Model if word.is_moved() => {
            say!(locale, "verdict.moved", percent(word.confidence), free_tag)
        }
        Provenance::Model => say!(locale, "verdict.model", percent(word.confidence)),
        _ if word.tag.is_none() => say!(locale, "verdict.foreign"),
        Provenance::File if word.is_disputed() => say!(
            locale,
            "verdict.disputed",
            free_tag,
            percent(word.free_confidence)
        ),
        Provenance::File => say!(locale, "verdict.file"),
        Provenance::User => {
            let passage = &passage.passage;
            match (passage.tagged_by(position), passage.is_pinned(position)) {
                (Some(name), true) => say!(locale, "verdict.pinned-by", name),
                (Some(name), false) => say!(locale, "verdict.accepted-by", name),
                (None, true) => say!(locale, "verdict.pinned"),
                (None, false) => say!(locale, "verdict.accepted"),
            }
        }
    }
}

/// The likeliest tags. For a tag of the model's they take the other words' pins into account.
fn rivals(scope: &ViewScope, passage: &DecodedPassage, position: usize) -> Html {
    let is_models = passage.words[position].provenance == Provenance::Model;
    let lattice = if is_models {
        passage.lattice()
    } else {
        &passage.free
    };
    let model = lattice.model();
    let mut ranked: Vec<_> = lattice
        .cells(position)
        .map(|cell| (cell.tag, exp(lattice.posterior(cell))))
        .collect();
    ranked.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    ranked.truncate(SHOWN_RIVALS);
    html! {
        <div class="rivals" role="group" aria-label={text!(scope.locale, "word.rivals")}>
            for (tag, share) in ranked {
                <button
                    type="button"
                    class={hue(model, tag)}
                    onclick={scope.run(Command::Pin(position, tag))}
                >
                    <b>{ model.tag_name(tag) }</b>
                    <span>{ scope.tag_description(model, tag) }</span>
                    <progress aria-hidden="true" value={share.to_string()} />
                    <span>{ percent(share) }</span>
                </button>
            }
        </div>
    }
}

/// Says what a change of tag did to the file's values, and may have done to the user's.
fn changes_with_tag(scope: &ViewScope, word: &DescribedWord) -> Html {
    let locale = scope.locale;
    let keep_own = scope.run(Command::Change(Change::KeepOwnValues));
    let keep_files = scope.run(Command::Change(Change::KeepFilesValues));
    html! {
        <>
            if word.is_outdated {
                <p id="outdated" class="warning">
                    { say!(locale, "word.outdated") }
                    { " " }
                    { link_button(say!(locale, "word.keep-own"), keep_own) }
                </p>
            }
            if !word.followed.is_empty() {
                <p id="followed" class="note">
                    { say!(locale, "word.followed", names_of(&word.followed, locale)) }
                    { " " }
                    { link_button(say!(locale, "word.keep-files"), keep_files) }
                </p>
            }
        </>
    }
}

fn offer(scope: &ViewScope, editor: &Editor) -> Option<Html> {
    let offered = editor.current_offer()?;
    let cut = offered.cut.map(|parts| parts.join("+"));
    let values: Vec<String> = offered.lemma.into_iter().chain(cut).collect();
    Some(html! {
        <p id="offer" class="warning">
            { say!(scope.locale, "word.offer", values.join(", ")) }
            { " " }
            { link_button(say!(scope.locale, "word.take-offer"), scope.run(Command::TakeOffer)) }
        </p>
    })
}

fn names_of(values: &WordValues, locale: Locale) -> String {
    let columns = [
        ("word.lemma", values.lemma.is_some()),
        ("word.cut", values.cut.is_some()),
        ("word.feats", values.feats.is_some()),
        ("word.subclasses", values.subclasses.is_some()),
    ];
    let present = columns.into_iter().filter(|&(_, is_present)| is_present);
    let names: Vec<&str> = present.map(|(key, _)| locale.word(key)).collect();
    names.join(", ").to_lowercase()
}

struct WordField {
    id: &'static str,
    label: &'static str,
    hint: &'static str,
    command: fn(String) -> Command,
}

const LEMMA: WordField = WordField {
    id: "lemma",
    label: "word.lemma",
    hint: "word.lemma-hint",
    command: |lemma| Command::Change(Change::Lemma(lemma)),
};
const CUT: WordField = WordField {
    id: "cut",
    label: "word.cut",
    hint: "word.cut-hint",
    command: |cut| Command::Change(Change::Cut(cut)),
};
const FORM: WordField = WordField {
    id: "form",
    label: "word.form",
    hint: "word.form-hint",
    command: Command::RetypeWord,
};

fn fields(scope: &ViewScope, editor: &Editor, word: &DecodedWord, record: &Record) -> Html {
    html! {
        <div class="fields">
            { field(scope, editor, &LEMMA, record.lemma.clone().unwrap_or_default()) }
            { field(scope, editor, &CUT, record.cut.join("+")) }
            { field(scope, editor, &FORM, word.form.clone()) }
        </div>
    }
}

/// Each word gets a field of its own, so that nothing half typed is carried to the next.
fn field(scope: &ViewScope, editor: &Editor, field: &WordField, text: String) -> Html {
    let &WordField {
        id,
        label,
        hint,
        command,
    } = field;
    let locale = scope.locale;
    html! {
        <>
            <label for={id}>{ locale.word(label) }</label>
            <LineField
                key={format!("{id} {:?}", editor.cursor())}
                {id}
                label={text!(locale, label)}
                hint={text!(locale, hint)}
                {text}
                splits={id == FORM.id}
                on_commit={scope.edit.reform(command)}
            />
        </>
    }
}

/// The counts and features behind the tag that the model gives when left to itself.
fn why(locale: Locale, passage: &DecodedPassage, position: usize) -> Html {
    let cell = Cell {
        word: position,
        tag: passage.words[position].free_tag,
    };
    let sentence = DecodedSentence::new(passage.free.clone());
    let settings = ViewSettings::default();
    let diagram = LatticeDiagram::new(&sentence, &settings, locale);
    section(
        say!(locale, "word.why", diagram.model.tag_name(cell.tag)),
        emission_working(&diagram, cell),
    )
}
