//! An open document: its text, the pane under it and the panel beside it.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::scope::ViewScope;
use super::{columns, confusion, model_panel, review, search, text_pane, toolbar, word_panel};
use crate::annotate::{Change, Command, Editor, FocusTarget, Motion, Pane, Panel, tag_keys};
use crate::classroom::{Action, Explorer, PageState, hue};
use crate::corpus::{Provenance, TagId};
use crate::gloss::GlossedWord;
use crate::tagger::Cell;
use crate::web::gloss::GlossView;
use crate::web::lattice_view;
use crate::web::rules::RuleList;
use crate::web::store::Store;
use crate::web::widgets::{handler, tabs};
use crate::workspace::{AnnotateAction, Operation};

const PANELS: [(&str, Panel); 5] = [
    ("bench.word", Panel::Word),
    ("bench.review", Panel::Review),
    ("bench.search", Panel::Search),
    ("sheet.rules", Panel::Rules),
    ("view.model", Panel::Model),
];

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let needs_own_model = editor.document().has_own_tagset()
        && editor.model().tagset().is_some()
        && scope.state.trained.is_none();
    html! {
        <>
            { toolbar::view(scope, editor) }
            if needs_own_model {
                <div class="warning row">
                    { say!(scope.locale, "training.own-tags") }
                    { scope.button("training.train", scope.request(Operation::Train)) }
                </div>
            }
            if editor.panel() == Panel::Search {
                <section class="card panel search">
                    { panel_tabs(scope, editor) }
                    { search::view(scope, editor) }
                </section>
            } else {
                { workbench(scope, editor) }
            }
        </>
    }
}

fn panel_tabs(scope: &ViewScope, editor: &Editor) -> Html {
    let on_panel = scope.dispatch.reform(|panel| match panel {
        Panel::Search => AnnotateAction::Focus(FocusTarget::Search),
        _ => AnnotateAction::Edit(Command::Panel(panel)),
    });
    html! {
        <>
            <h2 class="unseen-by-eye">{ say!(scope.locale, "tool.label") }</h2>
            { tabs(scope.locale, "tool.label", &PANELS, &editor.panel(), on_panel) }
        </>
    }
}

fn workbench(scope: &ViewScope, editor: &Editor) -> Html {
    let lattice = (editor.pane() == Some(Pane::Lattice)).then(|| lattice_store(scope, editor));
    let is_split = matches!(
        editor.pane(),
        Some(Pane::Lattice | Pane::Confusion | Pane::Columns)
    );
    html! {
            <div class="workbench">
                <div class={classes!("panes", is_split.then_some("split"))}>
                    <div class="card text-card">
                        { text_pane::view(scope, editor) }
                        { palette(scope, editor) }
                        { status(scope, editor) }
                    </div>
                    if let Some(lattice) = &lattice {
                        { lattice_view::board(lattice) }
                    }
                    if editor.pane() == Some(Pane::Gloss) {
                        { gloss(scope, editor) }
                    }
                    if editor.pane() == Some(Pane::Columns) {
                        { columns::view(scope, editor) }
                    }
                    if editor.pane() == Some(Pane::Confusion) {
                        { confusion::view(scope, editor) }
                    }
                </div>
                <aside class="card panel">
                    { panel_tabs(scope, editor) }
                    <div
                        id="bench-panel"
                        class="panel-body"
                        tabindex="0"
                        key={editor.panel() as u8}
                    >
                        { panel(scope, editor, lattice.as_ref()) }
                    </div>
                </aside>
            </div>
    }
}

fn panel(scope: &ViewScope, editor: &Editor, lattice: Option<&Store>) -> Html {
    match editor.panel() {
        Panel::Word | Panel::Search => word_panel::view(scope, editor, lattice),
        Panel::Review => review::view(scope, editor),
        Panel::Rules => rules(scope, editor),
        Panel::Model => model_panel::view(scope, editor),
    }
}

fn rules(scope: &ViewScope, editor: &Editor) -> Html {
    let on_change = scope
        .dispatch
        .reform(|rules| AnnotateAction::EditInPlace(Command::Rules(rules)));
    html! {
        <>
            <RuleList locale={scope.locale} tagger={editor.tagger().clone()} {on_change} />
            <div class="row">
                { scope.button("rules.learn", scope.request(Operation::LearnRules)) }
            </div>
        </>
    }
}

fn gloss(scope: &ViewScope, editor: &Editor) -> Html {
    let on_meaning = scope
        .dispatch
        .reform(|(word, meaning): (GlossedWord, String)| {
            AnnotateAction::EditInPlace(Command::ChangeWord(
                word.position,
                Change::RootGloss(meaning),
            ))
        });
    let key = editor.cursor().passage;
    let gloss = editor.current().interlinear();
    html! { <GlossView {key} locale={scope.locale} {gloss} {on_meaning} /> }
}

/// The current sentence as the Lattice view's components expect it. Here one click pins a cell.
fn lattice_store(scope: &ViewScope, editor: &Editor) -> Store {
    let lattice = editor.current().lattice_to_show();
    let word = editor.cursor().word;
    let tag = lattice
        .best_tags()
        .get(word)
        .copied()
        .unwrap_or(TagId::new(0));
    let explorer = Explorer::showing(editor.tagger().clone(), lattice, Cell { word, tag });
    Store {
        page: Rc::new(PageState::new(scope.locale, explorer)),
        locale: scope.locale,
        dispatch: handler(&scope.edit, pin_clicked_cell),
        navigate: Callback::noop(),
    }
}

fn pin_clicked_cell(edit: &Callback<Command>, action: Action) {
    if let Action::Select(Some(cell)) | Action::Pin(cell) = action {
        edit.emit(Command::Pin(cell.word, cell.tag));
    }
}

/// The tags with their keys, for a mouse, a finger and a memory.
fn palette(scope: &ViewScope, editor: &Editor) -> Html {
    let model = editor.model();
    html! {
        <div class="palette" role="group" aria-label={text!(scope.locale, "bench.tags")}>
            for (tag, key) in model.tag_ids().zip(tag_keys(model)) {
                <button
                    type="button"
                    title={scope.tag_description(model, tag)}
                    onclick={scope.run(Command::Tag(tag))}
                >
                    if let Some(key) = key {
                        <kbd aria-hidden="true">{ key }</kbd>
                    }
                    <b
                        class={hue(model, tag)}
                    >
                        { model.tag_name(tag) }
                    </b>
                </button>
            }
            <button
                type="button"
                class="accept"
                onclick={scope.run(Command::Accept)}
            >
                <kbd aria-hidden="true">{ "Enter" }</kbd>
                { say!(scope.locale, "bench.accept") }
            </button>
        </div>
    }
}

fn status(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let summary = editor.summary();
    let number = editor.position() + 1;
    let oninput = scope.dispatch.reform(|event: InputEvent| {
        let number = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number() as usize;
        AnnotateAction::EditInPlace(Command::Move(Motion::ToSentence(number.saturating_sub(1))))
    });
    html! {
        <div class="status">
            <input
                type="range"
                min="1"
                max={summary.sentences.to_string()}
                value={number.to_string()}
                aria-label={text!(locale, "bench.go-to")}
                {oninput}
            />
            <span id="place">
                { say!(locale, "bench.place", number, summary.sentences, summary.accepted) }
            </span>
            <span class="legend">
                { legend_entry(scope, Provenance::Model, "source.model") }
                { legend_entry(scope, Provenance::File, "source.file") }
                { legend_entry(scope, Provenance::User, "source.user") }
                <span class="doubtful">{ say!(locale, "source.doubtful") }</span>
                <span class="moved">{ say!(locale, "source.moved") }</span>
            </span>
        </div>
    }
}

fn legend_entry(scope: &ViewScope, provenance: Provenance, key: &str) -> Html {
    let class = if provenance == Provenance::User {
        "given pinned"
    } else {
        "given"
    };
    html! {
        <b {class} data-source={provenance.name()}>
            <span>{ say!(scope.locale, key) }</span>
        </b>
    }
}
