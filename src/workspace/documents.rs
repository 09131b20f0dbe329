//! Opening, listing and deleting documents. Nothing replaces the open one until it has been read
//! whole.

use std::fmt::Display;
use std::rc::Rc;

use super::action::{Event, TaskKind};
use super::context::Context;
use super::host::Host;
use super::state::AnnotateState;
use super::{models, saving, tasks};
use crate::annotate::{Document, Editor, Summary};
use crate::classroom::Message;

/// Long enough, in ms, for a new document to be painted before it is copied to storage.
const PAINTING_TIME: u32 = 30;

pub async fn resume<H: Host>(context: &Rc<Context<H>>) {
    if context.state().has_resumed() {
        return;
    }
    context.record(Event::Resuming);
    list(context).await;
    let id = document_to_resume(&context.state().documents, context.host.last_open());
    if let Some(id) = id {
        open_saved(context, &id).await;
    }
    context.record(Event::Resumed);
    models::share(context).await;
}

/// The one that this tab had open, or else the newest.
fn document_to_resume(documents: &[Summary], last_open: Option<String>) -> Option<String> {
    let own = documents
        .iter()
        .find(|summary| Some(&summary.id) == last_open.as_ref());
    Some(own.or(documents.first())?.id.clone())
}

pub async fn list<H: Host>(context: &Context<H>) {
    let documents = context.saved_work().documents().await;
    let models = context.saved_work().own_models().await;
    context.record(Event::Listed { documents, models });
}

/// Takes up what another tab has saved, if this one has nothing of its own to lose.
pub async fn refresh<H: Host>(context: &Rc<Context<H>>) {
    if !context.state().is_ready {
        return;
    }
    list(context).await;
    let Some(newer) = newer_revision(&context.state()) else {
        return;
    };
    context
        .host
        .notify(Message::new("saving.refreshed", &[&newer.name]));
    open_saved(context, &newer.id).await;
}

fn newer_revision(state: &AnnotateState) -> Option<Summary> {
    let open = state.editor_on_show()?.summary();
    let is_outdated = state
        .documents
        .iter()
        .any(|saved| saved.id == open.id && saved.revision > open.revision);
    (is_outdated && !state.has_unsaved_work()).then(|| open.clone())
}

pub async fn open_saved<H: Host>(context: &Rc<Context<H>>, id: &str) {
    match context.saved_work().open(id).await {
        Ok((summary, document)) => {
            replace_editor(context, summary, document).await;
        }
        Err(cause) => {
            let listed = context
                .state()
                .documents
                .iter()
                .find(|summary| summary.id == id)
                .cloned();
            let name = listed.as_ref().map_or(id, |summary| &summary.name);
            context.record(Event::Refused(Some(refused(name, &cause).into())));
        }
    }
}

/// Returns whether it did. The user may prefer to keep work that could not be saved.
pub async fn replace_editor<H: Host>(
    context: &Rc<Context<H>>,
    summary: Summary,
    document: Document,
) -> bool {
    let mut adapted = models::load(context, &summary.model).await;
    if adapted.is_none() {
        adapted = models::load(context, models::DEFAULT_MODEL).await;
    }
    let Some(mut adapted) = adapted else {
        return false;
    };
    adapted.fit_to(document.columns);

    let is_saved = saving::finish(context).await;
    if !is_saved
        && !context
            .host
            .confirm(&Message::new("saving.abandon-question", &[]))
    {
        return false;
    }
    context.host.remember_open(&summary.id);
    context.stop_task(TaskKind::Survey);
    context.record(Event::Opened(Box::new(Editor::new(
        summary, document, adapted,
    ))));
    context.host.spawn(save_and_survey(context.clone()));
    true
}

async fn save_and_survey<H: Host>(context: Rc<Context<H>>) {
    context.host.sleep(PAINTING_TIME).await;
    saving::save(&context).await;
    tasks::survey(&context).await;
}

pub async fn delete<H: Host>(context: &Context<H>, id: String, name: &str) {
    if !context
        .host
        .confirm(&Message::new("library.delete-question", &[&name]))
    {
        return;
    }
    saving::finish(context).await;
    if context.editor_is(|editor| editor.summary().id == id) {
        context.stop_task(TaskKind::Survey);
    }
    context.record(Event::Deleted { id: id.clone() });
    // If this fails, the list still shows the document.
    let _ = context.saved_work().delete(&id).await;
    list(context).await;
}

pub fn refused(file_name: &str, cause: &dyn Display) -> Message {
    Message::new("library.refused", &[&file_name, cause])
}
