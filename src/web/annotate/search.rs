//! The concordancer's form and controls.

use yew::prelude::*;

use super::scope::ViewScope;
use super::{alerts, concordance, review};
use crate::annotate::{Change, Editor};
use crate::corpus::TagId;
use crate::search::{Attribute, Slot, SlotKind};
use crate::web::fields::{LineField, Menu, SubmitField, option};
use crate::web::widgets::{always, button, checkbox, link_button, segments};
use crate::workspace::{AnnotateAction, Operation, Proposal, SearchAction, SearchTable, TaskKind};

/// Each with its name and its hint. The menu's values are positions in this list.
const KINDS: [(&str, &str, SlotKind); 5] = [
    ("search.word-or-lemma", "search.hint", SlotKind::WordOrLemma),
    ("bench.word", "search.hint", SlotKind::Word),
    ("word.lemma", "search.lemma-hint", SlotKind::Lemma),
    ("word.feats", "search.feats-hint", SlotKind::Feats),
    (
        "search.suffixes",
        "search.suffixes-hint",
        SlotKind::Suffixes,
    ),
];
const COUNTED: [(&str, Attribute); 5] = [
    ("bench.word", Attribute::Word),
    ("word.lemma", Attribute::Lemma),
    ("summary.tag", Attribute::Tag),
    ("word.feats", Attribute::Feats),
    ("search.suffixes", Attribute::Suffix),
];
const MOST_SLOTS: usize = 6;

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let search = &scope.state.search;
    let send = scope.dispatch.reform(AnnotateAction::Search);
    html! {
        <div class="panel-body">
            { form(scope, editor, &send) }
            { controls(scope, &send) }
            if let Some(proposal) = &search.proposal {
                { proposal_bar(scope, editor, proposal, &send) }
            }
            { results(scope, editor, &send) }
            <div class="row apart">
                if search.proposal.is_none() && search.table == SearchTable::Concordance {
                    { change_all(scope, editor, &send) }
                }
                { alerts::progress(scope, TaskKind::Index) }
                { review::survey_note(scope, editor) }
            </div>
        </div>
    }
}

fn form(scope: &ViewScope, editor: &Editor, send: &Callback<SearchAction>) -> Html {
    let locale = scope.locale;
    let search = &scope.state.search;
    let count = search.slots.len();
    let is_cql = search.slots[0].has_cql();
    let add = always(send, SearchAction::SetSlot(count, Slot::default()));
    html! {
        <div class="row slots">
            for (position, slot) in search.slots.iter().enumerate() {
                { slot_fields(scope, editor, position, slot, send) }
            }
            if count < MOST_SLOTS && !is_cql {
                { link_button(say!(locale, "search.add"), add) }
            }
            if count > 1 {
                { link_button(
                    say!(locale, "search.remove"),
                    always(send, SearchAction::RemoveLastSlot),
                ) }
            }
            if !is_cql && !search.cql().is_empty() {
                <code id="cql" class="note" dir="ltr">{ search.cql() }</code>
            }
        </div>
    }
}

fn slot_fields(
    scope: &ViewScope,
    editor: &Editor,
    position: usize,
    slot: &Slot,
    send: &Callback<SearchAction>,
) -> Html {
    let locale = scope.locale;
    let kind = KINDS
        .iter()
        .position(|(.., kind)| *kind == slot.kind)
        .unwrap_or(0);
    let (_, hint, _) = KINDS[kind];
    let on_kind = setter(send, position, slot, |slot, number| {
        let chosen = number
            .parse()
            .ok()
            .and_then(|number: usize| KINDS.get(number));
        slot.kind = chosen.map_or(slot.kind, |&(.., kind)| kind);
    });
    let on_tag = setter(send, position, slot, |slot, tag| slot.tag = tag);
    html! {
        <div class={classes!("slot", slot.has_cql().then_some("cql"))}>
            if !slot.has_cql() {
                <Menu
                    label={text!(locale, "search.by")}
                    value={kind.to_string()}
                    on_change={on_kind}
                >
                    for (number, (name, ..)) in KINDS.iter().enumerate() {
                        { option(&number.to_string(), locale.word(name)) }
                    }
                </Menu>
            }
            <LineField
                id={(position == 0).then_some("query")}
                label={text!(locale, "search.label")}
                hint={text!(locale, hint)}
                text={slot.text.clone()}
                on_commit={setter(send, position, slot, |slot, text| slot.text = text)}
            />
            if !slot.has_cql() {
                <Menu
                    label={text!(locale, "summary.tag")}
                    value={slot.tag.clone()}
                    on_change={on_tag}
                >
                    { option("", locale.word("search.any-tag")) }
                    { for editor.model().tags().iter().map(|tag| option(tag, tag)) }
                </Menu>
            }
        </div>
    }
}

/// Turns a control's value into a search with that value set in one slot.
fn setter(
    send: &Callback<SearchAction>,
    position: usize,
    slot: &Slot,
    set: fn(&mut Slot, String),
) -> Callback<String> {
    let slot = slot.clone();
    send.reform(move |value| {
        let mut slot = slot.clone();
        set(&mut slot, value);
        SearchAction::SetSlot(position, slot)
    })
}

fn controls(scope: &ViewScope, send: &Callback<SearchAction>) -> Html {
    let locale = scope.locale;
    let search = &scope.state.search;
    let counted = match &search.table {
        SearchTable::Frequencies(by) => Some(by),
        _ => None,
    };
    let tables = [
        ("search.concordance", SearchTable::Concordance),
        (
            "search.frequencies",
            SearchTable::Frequencies(counted.cloned().unwrap_or(Attribute::Word)),
        ),
        ("search.consistency", SearchTable::Inconsistencies),
    ];
    let on_counted = send.reform(|by| SearchAction::Show(SearchTable::Frequencies(by)));
    let on_everywhere = send.reform(SearchAction::SearchEverywhere);
    html! {
        <div class="row">
            { segments(
                locale,
                "view.label",
                &tables,
                &search.table,
                send.reform(SearchAction::Show),
            ) }
            if let Some(by) = counted {
                { segments(locale, "search.count-by", &COUNTED, by, on_counted) }
            }
            if scope.state.library.documents.len() > 1 {
                { checkbox(locale.word("search.everywhere"), search.is_everywhere, on_everywhere) }
            }
            <span class="spacer" />
            if search.row_count() > 0 {
                { pager(scope, send) }
                { scope.button("search.export", scope.request(Operation::ExportSearch)) }
            }
        </div>
    }
}

fn pager(scope: &ViewScope, send: &Callback<SearchAction>) -> Html {
    let search = &scope.state.search;
    let page = search.page();
    let count = search.row_count();
    let turns = [
        ("lesson.back", search.previous_page()),
        ("lesson.next", (page.end < count).then_some(page.end)),
    ];
    html! {
        <>
            <span id="found" role="status">
                { say!(scope.locale, "search.range", page.start + 1, page.end, count) }
            </span>
            if page.len() < count {
                <div class="segments">
                    for (key, row) in turns {
                        <button
                            type="button"
                            disabled={row.is_none()}
                            onclick={always(send, SearchAction::Turn(row.unwrap_or(0)))}
                        >
                            { scope.locale.word(key) }
                        </button>
                    }
                </div>
            }
        </>
    }
}

fn results(scope: &ViewScope, editor: &Editor, send: &Callback<SearchAction>) -> Html {
    let locale = scope.locale;
    let search = &scope.state.search;
    let is_check = search.table == SearchTable::Inconsistencies;
    if let Some(problem) = &search.problem {
        return html! {
            <p class="warning" role="alert">
                { say!(locale, "search.refused", locale.remark(problem)) }
            </p>
        };
    }
    let key = match search.row_count() {
        0 if !is_check && search.cql().is_empty() => "search.about",
        0 if !editor.review().is_surveyed() => "review.waiting",
        0 if is_check => "search.consistent",
        0 => "search.empty",
        _ => return concordance::view(scope, editor, send),
    };
    html! { <p id="found" class="nothing" role="status">{ say!(locale, key) }</p> }
}

fn change_all(scope: &ViewScope, editor: &Editor, send: &Callback<SearchAction>) -> Html {
    let locale = scope.locale;
    let count = scope
        .state
        .search
        .hits
        .iter()
        .filter(|hit| hit.document == 0)
        .count();
    if count == 0 {
        return Html::default();
    }
    let model = editor.model();
    let on_tag = send.reform(|number: String| {
        SearchAction::Propose(number.parse().ok().map(TagId::new).map(Change::Tag))
    });
    let on_lemma = send.reform(|lemma: String| {
        SearchAction::Propose((!lemma.is_empty()).then_some(Change::Lemma(lemma)))
    });
    html! {
        <div class="row change-all">
            <span>{ say!(locale, "search.all", count) }</span>
            <Menu id="new-tag" label={text!(locale, "search.new-tag")} value="" on_change={on_tag}>
                { option("", locale.word("search.new-tag")) }
                { for model.tag_ids().map(
                    |tag| option(&tag.index().to_string(), model.tag_name(tag)),
                ) }
            </Menu>
            <SubmitField
                label={text!(locale, "search.new-lemma")}
                action={text!(locale, "search.preview")}
                on_submit={on_lemma}
            />
        </div>
    }
}

fn proposal_bar(
    scope: &ViewScope,
    editor: &Editor,
    proposal: &Proposal,
    send: &Callback<SearchAction>,
) -> Html {
    let locale = scope.locale;
    let search = &scope.state.search;
    let count = search
        .targets(editor)
        .difference(&proposal.left_out)
        .count();
    let longest = search
        .hits
        .iter()
        .map(|hit| hit.words.len())
        .max()
        .unwrap_or(1);
    let on_word =
        send.reform(|number: String| SearchAction::ChooseWord(number.parse().unwrap_or(0)));
    html! {
        <div id="proposal" class="warning row">
            <span>
                { say!(locale, "search.proposal", proposal.value(editor), proposal.left_out.len()) }
            </span>
            if longest > 1 {
                <Menu
                    label={text!(locale, "search.which-word")}
                    value={search.changed_word.to_string()}
                    on_change={on_word}
                >
                    for word in 0..longest {
                        { option(&word.to_string(), &text!(locale, "search.nth-word", word + 1)) }
                    }
                </Menu>
            }
            <button
                type="button"
                class="button primary"
                disabled={count == 0}
                onclick={always(send, SearchAction::ApplyProposal)}
            >
                { say!(locale, "search.apply", count) }
            </button>
            { button(locale.word("task.cancel"), always(send, SearchAction::Propose(None))) }
        </div>
    }
}
