//! Scoring the model, teaching it, and training a new one.

use yew::prelude::*;

use super::host::open_model;
use super::review;
use super::scope::ViewScope;
use crate::annotate::{Command, Editor, Pane, Selection};
use crate::classroom::CatalogueEntry;
use crate::corpus::Scheme;
use crate::web::fields::{Menu, option};
use crate::web::widgets::{checkbox, file_button, handler, section, segments};
use crate::workspace::{AnnotateAction, Operation};

/// The menu's values are positions in this list.
const SCHEMES: [(&str, Option<Scheme>); 4] = [
    ("training.any-tags", None),
    ("training.upos", Some(Scheme::UPOS)),
    ("training.national", Some(Scheme::NATIONAL)),
    ("training.as-written", Some(Scheme::Own)),
];

const STARTS: [(&str, bool); 2] = [("training.on-base", true), ("training.alone", false)];

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    html! {
        <>
            { section(say!(locale, "score.title"), score(scope, editor)) }
            { section(say!(locale, "training.learning"), learning(scope, editor)) }
            { section(say!(locale, "training.title"), training(scope, editor)) }
        </>
    }
}

fn score(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let model = editor.model();
    let is_shown = editor.pane() == Some(Pane::Confusion);
    let body = match editor.selection() {
        Some(Selection::Confused { given, found }) if is_shown => html! {
            <>
                <p>
                    { say!(locale, "score.listed", model.tag_name(given), model.tag_name(found)) }
                </p>
                { review::list(scope, editor, say!(locale, "search.empty")) }
            </>
        },
        _ => html! { <p class="note">{ say!(locale, "score.about") }</p> },
    };
    let switch = if is_shown { "score.hide" } else { "score.show" };
    html! {
        <>
            { body }
            <div class="row">
                { scope.button(switch, scope.run(Command::TogglePane(Pane::Confusion))) }
            </div>
            if is_shown {
                { review::survey_note(scope, editor) }
            }
        </>
    }
}

fn learning(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let update_count = editor.adapted().updates().len();
    let on_learn = scope.edit.reform(Command::Learn);
    html! {
        <>
            { checkbox(locale.word("training.learn"), editor.summary().learns, on_learn) }
            <p id="learnt" class="note">{ say!(locale, "training.learnt", update_count) }</p>
            <div class="row">
                { scope.button("training.save", scope.request(Operation::DownloadModel)) }
                if update_count > 0 {
                    { scope.button("training.reset", scope.request(Operation::ForgetUpdates)) }
                }
            </div>
        </>
    }
}

fn training(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let chosen = SCHEMES
        .iter()
        .position(|&(_, scheme)| scheme == scope.state.training_scheme)
        .unwrap_or(0);
    let on_change = scope
        .dispatch
        .reform(|value: String| AnnotateAction::ChooseTrainingScheme(scheme_at(&value)));
    let options = SCHEMES
        .iter()
        .enumerate()
        .map(|(position, (key, _))| option(&position.to_string(), locale.word(key)));
    let is_users_own = CatalogueEntry::find(editor.adapted().name()).is_none();
    let on_file = handler(scope.controller, open_model);
    let on_base = scope.state.trains_on_base;
    let on_start = scope.dispatch.reform(AnnotateAction::TrainOnBase);
    html! {
        <>
            <div class="stacked">
                { segments(locale, "training.title", &STARTS, &on_base, on_start) }
            </div>
            <p class="note">
                { say!(locale, if on_base { "training.about-base" } else { "training.about" }) }
            </p>
            <div class="row">
                if !on_base {
                    <Menu
                        id="scheme"
                        label={text!(locale, "bench.tags")}
                        value={chosen.to_string()}
                        {on_change}
                    >
                        { for options }
                    </Menu>
                }
                { scope.button("training.train", scope.request(Operation::Train)) }
            </div>
            <div class="row">
                { file_button("load-model", locale.word("training.load"), "", on_file) }
                if is_users_own {
                    { scope.button("training.delete", scope.request(Operation::DeleteModel)) }
                }
            </div>
        </>
    }
}

fn scheme_at(position: &str) -> Option<Scheme> {
    let (_, scheme) = SCHEMES.get(position.parse::<usize>().ok()?)?;
    *scheme
}
