//! An open document: its toolbar, its text, the pane under it and the panel beside it.

use std::rc::Rc;

use crate::annotate::{Bench, Command, Motion, Pane, Panel, tag_keys};
use crate::classroom::{Action, Cell, Listed, MODELS, State, hue};
use crate::corpus::{Scheme, Tagset};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::session::{Dialog, Saving, Session, TEXT_PANE};
use super::{Scope, concordance, confusion, library, model_panel, text_pane, word_panel};
use crate::web::fields::{LineField, Menu};
use crate::web::lattice_view;
use crate::web::rules::Rules;
use crate::web::store::{Sender, Store};
use crate::web::widgets::{button, choices};

pub fn view(scope: &Scope, bench: &Bench) -> Html {
    let panels = [
        ("bench.word", Panel::Word),
        ("bench.review", Panel::Review),
        ("bench.search", Panel::Search),
        ("sheet.rules", Panel::Rules),
        ("view.model", Panel::Model),
    ];
    let has_own_tags =
        bench.document.columns.first_of(Tagset::ALL) == Some(Scheme::Own) && bench.tagger().tagset().is_some();
    let lattice = (bench.pane == Some(Pane::Lattice)).then(|| lattice_store(scope, bench));
    html! {
        <>
            { toolbar(scope, bench) }
            if has_own_tags {
                <div class="warning row">{ say!(scope, "training.own-tags") }{ button(scope.language.word("training.train"), scope.call(|session, _| session.spawn(Session::train))) }</div>
            }
            <div class="workbench">
                <div class={classes!("panes", bench.pane.map(|_| "split"))}>
                    <div class="card text-card">
                        { text_pane::view(scope, bench) }
                        { palette(scope, bench) }
                        { status(scope, bench) }
                    </div>
                    { lattice.as_ref().map(lattice_view::board) }
                    if bench.pane == Some(Pane::Confusion) { { confusion::view(scope, bench) } }
                </div>
                <aside class="card panel">
                    <h2 class="unseen-by-eye">{ say!(scope, "tool.label") }</h2>
                    { choices(scope, "tabs", "tool.label", panels.map(|(key, panel)| (key, bench.panel == panel, Command::Panel(panel)))) }
                    <div id="bench-panel" class="panel-body" tabindex="0" key={bench.panel as u8}>
                        { match bench.panel {
                            Panel::Word => word_panel::view(scope, bench, lattice.as_ref()),
                            Panel::Review => concordance::review(scope, bench),
                            Panel::Search => concordance::search(scope, bench),
                            Panel::Rules => html! {
                                <>
                                    <Rules language={scope.language} tagger={bench.tagger().clone()} on_change={scope.call(|session, rules| session.run(Command::Rules(rules)))} />
                                    <div class="row">{ button(scope.language.word("rules.learn"), scope.call(|session, _| session.spawn(Session::learn_rules))) }</div>
                                </>
                            },
                            Panel::Model => model_panel::view(scope, bench),
                        } }
                    </div>
                </aside>
            </div>
        </>
    }
}

/// The current sentence as the Lattice view's components expect it. Here one click pins a cell.
fn lattice_store(scope: &Scope, bench: &Bench) -> Store {
    let (lattice, word) = (bench.current().lattice_to_show(), bench.cursor().word);
    let selected = Cell { word, tag: lattice.best_states().get(word).copied().unwrap_or(0) };
    let run = scope.dispatcher();
    let dispatch = Callback::from(move |action| {
        if let Action::Pick(Some(cell)) | Action::Pin(cell) = action {
            run.emit(Command::Pin(cell.word, cell.tag));
        }
    });
    Store { state: Rc::new(State::showing(scope.language, lattice, selected)), dispatch }
}

fn toolbar(scope: &Scope, bench: &Bench) -> Html {
    let language = scope.language;
    let (state, class) = match scope.desk.saving {
        Saving::Full | Saving::Forbidden => ("saving.failed", "against"),
        Saving::Done if bench.unsaved.is_none() => ("saving.done", "for"),
        Saving::Done | Saving::Underway => ("saving.underway", ""),
    };
    let history = |key: &str, is_possible: bool, command| {
        html! { <button type="button" disabled={!is_possible} onclick={scope.run(command)}>{ language.word(key) }</button> }
    };
    let open = |dialog: Dialog| scope.call(move |session, _| session.update(|desk| desk.dialog = Some(dialog)));
    let choose = scope.call(|session, name: String| {
        session.desk_mut().focus = Some(TEXT_PANE);
        session.spawn(|session| session.choose_model(name));
    });
    let listed = MODELS.iter().filter(|listed| !listed.is_textbook() && listed.name != Listed::ANNOTATORS);
    html! {
        <div class="toolbar">
            { button(language.word("library.documents"), scope.call(|session, _| session.spawn(Session::show_library))) }
            <LineField id="document-name" label={text!(scope, "bench.name")} text={bench.summary.name.clone()} on_commit={scope.dispatcher().reform(Command::Rename)} />
            <span id="saved" {class} data-state={state.trim_start_matches("saving.")}>{ say!(scope, state) }</span>
            <span class="spacer">{ scope.desk.survey.as_ref().map(|task| library::progress(scope, task, |desk| desk.survey = None)) }</span>
            <div class="segments">
                { history("bench.undo", bench.history.can_undo(), Command::Undo) }
                { history("bench.redo", bench.history.can_redo(), Command::Redo) }
            </div>
            { choices(scope, "segments", "view.label", [("bench.lattice", bench.pane == Some(Pane::Lattice), Command::TogglePane(Pane::Lattice))]) }
            <Menu id="bench-model" label={text!(scope, "view.model")} value={bench.learning.name.clone()} on_change={choose}>
                { for listed.map(|listed| html! { <option value={listed.name}>{ listed.title(language) }</option> }) }
                { for scope.desk.models.iter().map(|model| html! { <option value={model.id.clone()}>{ &model.title }</option> }) }
            </Menu>
            { button(language.word("bench.keys"), open(Dialog::Help)) }
            <button type="button" class="button primary" onclick={open(Dialog::Export)}>{ say!(scope, "export.open") }</button>
        </div>
    }
}

/// The tags with their keys, for a mouse, a finger and a memory.
fn palette(scope: &Scope, bench: &Bench) -> Html {
    let tagger = bench.tagger();
    let tag = |(state, key): (usize, Option<char>)| {
        html! {
            <button type="button" title={scope.tag_name(bench, state)} onclick={scope.run(Command::Tag(state))}>
                { key.map(|key| html! { <kbd aria-hidden="true">{ key }</kbd> }) }<b class={hue(tagger, state)}>{ &tagger.tags()[state] }</b>
            </button>
        }
    };
    html! {
        <div class="palette" role="group" aria-label={text!(scope, "bench.tags")}>
            { for tag_keys(tagger).into_iter().enumerate().map(tag) }
            <button type="button" class="accept" onclick={scope.run(Command::Accept)}><kbd aria-hidden="true">{ "Enter" }</kbd>{ say!(scope, "bench.accept") }</button>
        </div>
    }
}

fn status(scope: &Scope, bench: &Bench) -> Html {
    let (number, all) = (bench.position() + 1, bench.summary.sentences);
    let oninput = scope.call(|session, event: InputEvent| {
        let number = event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize;
        session.run(Command::Move(Motion::ToSentence(number.saturating_sub(1))));
    });
    let sample = |source: &'static str, key: &str| html! { <b class={classes!("given", (source == "user").then_some("pinned"))} data-source={source}><span>{ say!(scope, key) }</span></b> };
    html! {
        <div class="status">
            <input type="range" min="1" max={all.to_string()} value={number.to_string()} aria-label={text!(scope, "bench.go-to")} {oninput} />
            <span id="place">{ say!(scope, "bench.place", number, all, bench.summary.accepted) }</span>
            <span class="legend">
                { sample("model", "source.model") }{ sample("file", "source.file") }{ sample("user", "source.user") }
                <span class="doubtful">{ say!(scope, "source.doubtful") }</span><span class="moved">{ say!(scope, "source.moved") }</span>
            </span>
        </div>
    }
}
