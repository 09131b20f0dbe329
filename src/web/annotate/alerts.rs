//! What must be said about storage, files and jobs, above whatever else is on show.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::StorageError;
use crate::corpus::{OutputFormat, ReadOptions};
use crate::web::widgets::{button, link_button, say};
use crate::workspace::{AnnotateAction, Operation, Refusal, SourceFile, TaskKind, TrainedOffer};

pub fn view(scope: &ViewScope) -> Html {
    let state = scope.state;
    let save_error = if state.editor.is_some() {
        state.last_save_error
    } else {
        None
    };
    html! {
        <div class="alerts">
            if let Some(error) = save_error {
                { storage_warning(scope, error) }
            }
            if state.library.was_cleared {
                { clearing_warning(scope) }
            }
            if let Some(offer) = &state.trained {
                { trained_offer(scope, offer) }
            }
            if let Some(refusal) = &state.refusal {
                { refusal_warning(scope, refusal) }
            }
            if let Some(progress) = progress(scope, TaskKind::Requested) {
                <div class="card running" role="status">{ progress }</div>
            }
        </div>
    }
}

/// The bar of a task that is running, with a way to cancel it.
pub fn progress(scope: &ViewScope, kind: TaskKind) -> Option<Html> {
    let task = scope.state.tasks.get(&kind)?;
    let label = scope.locale.plain(&task.label);
    let cancel = scope.request(Operation::Cancel(kind));
    Some(html! {
        <span class="task">
            <span>{ &label }</span>
            <progress aria-label={label} value={task.progress.to_string()} />
            { link_button(say!(scope.locale, "task.cancel"), cancel) }
        </span>
    })
}

fn storage_warning(scope: &ViewScope, error: StorageError) -> Html {
    let key = match error {
        StorageError::Full => "saving.full",
        StorageError::Unavailable => "saving.forbidden",
        StorageError::Upgraded => "saving.upgraded",
    };
    let download = scope.request(Operation::Export(OutputFormat::Conllu));
    html! {
        <div class="warning row" role="alert">
            <span>{ say!(scope.locale, key) }</span>
            { scope.button("work.download", scope.request(Operation::DownloadWork)) }
            { scope.button("saving.download", download) }
            if error != StorageError::Upgraded {
                { scope.button("saving.retry", scope.request(Operation::SaveAndLearn)) }
            }
        </div>
    }
}

fn clearing_warning(scope: &ViewScope) -> Html {
    html! {
        <div id="cleared" class="warning row" role="alert">
            <span>{ say!(scope.locale, "saving.cleared") }</span>
            { scope.button("work.download", scope.request(Operation::DownloadWork)) }
            { scope.button("frame.dismiss", scope.send(AnnotateAction::DismissClearing)) }
        </div>
    }
}

fn trained_offer(scope: &ViewScope, offer: &TrainedOffer) -> Html {
    let TrainedOffer { model, score } = offer;
    let verdict = if score.words == 0 {
        say!(scope.locale, "training.unscored", model.title)
    } else {
        let new = score.percent(score.right_by_new);
        let rival = score.percent(score.right_by_rival);
        say!(
            scope.locale,
            "training.scored",
            model.title,
            score.words,
            new,
            rival
        )
    };
    html! {
        <div id="trained" class="warning row" role="status">
            <span>{ verdict }</span>
            { scope.button(
                "training.use",
                scope.request(Operation::ChooseModel(model.id.clone())),
            ) }
            { scope.button("training.stay", scope.send(AnnotateAction::DismissTrained)) }
        </div>
    }
}

/// A doubt about a file's encoding or format is the user's to settle.
fn refusal_warning(scope: &ViewScope, refusal: &Refusal) -> Html {
    html! {
        <div id="refusal" class="warning row" role="alert">
            <span>{ say(scope.locale, &refusal.message) }</span>
            if let Some(file) = &refusal.file {
                for options in &refusal.retries {
                    { retry_button(scope, file, options) }
                }
                { scope.button("library.choose", scope.request(preview_of(file))) }
            }
            { scope.button("frame.dismiss", scope.send(AnnotateAction::Refuse(None))) }
        </div>
    }
}

fn preview_of(file: &SourceFile) -> Operation {
    Operation::Preview(file.clone(), ReadOptions::default())
}

fn retry_button(scope: &ViewScope, file: &SourceFile, options: &ReadOptions) -> Html {
    let way = match options {
        ReadOptions {
            format: None,
            code_page: Some(code_page),
            ..
        } => code_page.name(),
        _ => scope.locale.word("library.plain-text"),
    };
    button(
        &text!(scope.locale, "library.read-as", way),
        scope.request(Operation::OpenFile(file.clone(), options.clone())),
    )
}
