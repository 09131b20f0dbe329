//! The row above an open document.

use yew::prelude::*;

use super::alerts::progress;
use super::scope::ViewScope;
use crate::annotate::{Command, Editor, Pane};
use crate::classroom::CatalogueEntry;
use crate::web::fields::{LineField, Menu, option};
use crate::web::frame::model_options;
use crate::web::widgets::{link_button, segments};
use crate::workspace::{AnnotateAction, Dialog, Operation, SaveStatus, TaskKind};

const PANES: [(&str, Option<Pane>); 3] = [
    ("bench.lattice", Some(Pane::Lattice)),
    ("gloss.switch", Some(Pane::Gloss)),
    ("columns.switch", Some(Pane::Columns)),
];

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let toggle = scope
        .edit
        .reform(|pane: Option<Pane>| Command::TogglePane(pane.unwrap_or(Pane::Lattice)));
    html! {
        <div class="toolbar">
            { scope.button("library.documents", scope.send(AnnotateAction::ShowLibrary)) }
            <LineField
                id="document-name"
                label={text!(locale, "bench.name")}
                text={editor.summary().name.clone()}
                on_commit={scope.edit.reform(Command::Rename)}
            />
            { save_status(scope, editor) }
            if scope.state.library.is_backup_due(editor.summary()) {
                <span id="backup" title={text!(locale, "work.reminder-why")}>
                    { link_button(
                        say!(locale, "work.reminder"),
                        scope.request(Operation::DownloadWork),
                    ) }
                </span>
            }
            <span class="spacer">{ progress(scope, TaskKind::Survey) }</span>
            <div class="segments history">
                <button
                    type="button"
                    disabled={!editor.history().can_undo()}
                    onclick={scope.run(Command::Undo)}
                >
                    { locale.word("bench.undo") }
                </button>
                <button
                    type="button"
                    disabled={!editor.history().can_redo()}
                    onclick={scope.run(Command::Redo)}
                >
                    { locale.word("bench.redo") }
                </button>
            </div>
            { segments(locale, "view.label", &PANES, &editor.pane(), toggle) }
            { model_menu(scope, editor) }
            { scope.button("bench.keys", scope.send(AnnotateAction::ShowDialog(Dialog::Help))) }
            <button
                type="button"
                class="button primary"
                onclick={scope.send(AnnotateAction::ShowDialog(Dialog::Export))}
            >
                { say!(locale, "export.open") }
            </button>
        </div>
    }
}

fn save_status(scope: &ViewScope, editor: &Editor) -> Html {
    let (key, class) = match scope.state.save_status {
        SaveStatus::Failed => ("saving.failed", "against"),
        SaveStatus::Saved if !editor.has_unsaved_changes() => ("saving.done", "for"),
        SaveStatus::Saved | SaveStatus::Underway => ("saving.underway", ""),
    };
    html! {
        <span id="saved" {class} data-state={key.trim_start_matches("saving.")}>
            { say!(scope.locale, key) }
        </span>
    }
}

fn model_menu(scope: &ViewScope, editor: &Editor) -> Html {
    let on_change = scope
        .dispatch
        .reform(|name| AnnotateAction::Request(Operation::ChooseModel(name)));
    html! {
        <Menu
            id="bench-model"
            label={text!(scope.locale, "view.model")}
            value={editor.adapted().name().to_owned()}
            {on_change}
        >
            { model_options(scope.locale, CatalogueEntry::is_site_model) }
            { for scope.state.library.own_models.iter().map(
                |model| option(&model.id, &model.title),
            ) }
        </Menu>
    }
}
