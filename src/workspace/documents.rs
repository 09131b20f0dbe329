//! Opening, listing and deleting documents. Nothing replaces the open one until it has been read
//! whole.

use std::fmt::Display;
use std::rc::Rc;

use super::action::{Event, Refusal, SourceFile, TaskKind};
use super::context::{Context, JobFailure};
use super::host::Host;
use super::state::AnnotateState;
use super::{models, saving, tasks};
use crate::annotate::{Document, Editor, Summary};
use crate::classroom::Message;
use crate::corpus::ReadOptions;
use crate::jobs::{FileBytes, ReadJob, ReadOutcome};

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

/// A pasted text is named after its first words.
pub async fn open_text<H: Host>(context: &Rc<Context<H>>, text: String) {
    let first_words: Vec<&str> = text.split_whitespace().take(4).collect();
    let name = if first_words.is_empty() {
        context.host.locale().word("library.pasted").to_owned()
    } else {
        first_words.join(" ").chars().take(40).collect()
    };
    let file = SourceFile {
        name,
        bytes: text.into_bytes().into(),
    };
    open_file(context, file, ReadOptions::default()).await;
}

pub async fn open_file<H: Host>(context: &Rc<Context<H>>, file: SourceFile, options: ReadOptions) {
    context.record(Event::Refused(None));
    let refusal = match read_in_its_language(context, &file, options).await {
        Ok(ReadOutcome::Opened { document, notes }) => {
            open_new(context, file.name, document, &notes).await;
            return;
        }
        Ok(ReadOutcome::Unreadable {
            cause,
            workable_options,
        }) => Some(Refusal {
            message: refused(&file.name, &cause),
            retries: workable_options
                .into_iter()
                .map(|options| (file.clone(), options))
                .collect(),
        }),
        Err(JobFailure::Failed(cause)) => Some(refused(&file.name, &cause).into()),
        Err(failure) => failure.message().map(Refusal::from),
    };
    context.record(Event::Refused(refusal));
}

/// Running text that turns out to be in another language is cut into words again, in that
/// language's way.
async fn read_in_its_language<H: Host>(
    context: &Rc<Context<H>>,
    file: &SourceFile,
    options: ReadOptions,
) -> Result<ReadOutcome, JobFailure> {
    let current = models::current_name(context);
    let outcome = read(context, file, options, &current).await?;
    if let ReadOutcome::Opened { document, .. } = &outcome
        && document.is_untagged()
    {
        let suitable = models::name_for(context, document);
        if suitable != current {
            return read(context, file, options, &suitable).await;
        }
    }
    Ok(outcome)
}

async fn read<H: Host>(
    context: &Rc<Context<H>>,
    file: &SourceFile,
    options: ReadOptions,
    model: &str,
) -> Result<ReadOutcome, JobFailure> {
    let tokeniser = models::load(context, model)
        .await
        .ok_or(JobFailure::Cancelled)?;
    let job = ReadJob {
        name: file.name.clone(),
        file: FileBytes(file.bytes.to_vec()),
        options,
    };
    let label = Message::new("task.read", &[&file.name]);
    context
        .run_job(TaskKind::Requested, label, job, tokeniser.tagger())
        .await
}

async fn open_new<H: Host>(
    context: &Rc<Context<H>>,
    name: String,
    document: Document,
    notes: &[String],
) {
    let summary = Summary {
        id: context.host.new_id(),
        name: name.clone(),
        model: models::name_for(context, &document),
        learns: true,
        ..Summary::default()
    };
    let is_open = replace_editor(context, summary, document).await;
    if is_open && !notes.is_empty() {
        context
            .host
            .notify(Message::new("library.notes", &[&name, &notes.join("; ")]));
    }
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
async fn replace_editor<H: Host>(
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

fn refused(file_name: &str, cause: &dyn Display) -> Message {
    Message::new("library.refused", &[&file_name, cause])
}
