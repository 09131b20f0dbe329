//! Reading a file that the user brought, previewing it, and making a new document of it.

use std::rc::Rc;

use super::action::{Event, Preview, Refusal, SourceFile, TaskKind};
use super::context::{Context, JobFailure};
use super::documents::{refused, replace_editor};
use super::host::Host;
use super::models;
use crate::annotate::{AdaptedModel, Document, SavedDocument, Summary};
use crate::classroom::Message;
use crate::corpus::ReadOptions;
use crate::jobs::{FileBytes, ReadJob, ReadOutcome};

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

/// What the user has chosen after a refusal needs no preview.
pub async fn open_file<H: Host>(context: &Rc<Context<H>>, file: SourceFile, options: ReadOptions) {
    let Some(outcome) = read_or_refuse(context, &file, &options).await else {
        return;
    };
    let previews_all = context.state().previews_all;
    let is_chosen = options != ReadOptions::default();
    match outcome {
        ReadOutcome::Opened { document, report }
            if is_chosen || (report.is_plain() && !previews_all) =>
        {
            let locale = context.host.locale();
            let notes: Vec<String> = report
                .notes()
                .iter()
                .map(|note| locale.remark(note))
                .collect();
            if open_new(context, &file.name, document).await && !notes.is_empty() {
                context.host.notify(Message::new(
                    "library.notes",
                    &[&file.name, &notes.join("; ")],
                ));
            }
        }
        ReadOutcome::Opened { .. } => show_preview(context, file, options, outcome),
        ReadOutcome::Unreadable {
            cause,
            workable_options,
        } => {
            let message = refused(&file.name, &context.host.locale().remark(&cause));
            context.record(Event::Refused(Some(Refusal {
                message,
                file: (!workable_options.is_empty()).then_some(file),
                retries: workable_options,
            })));
        }
    }
}

pub async fn preview<H: Host>(context: &Rc<Context<H>>, file: SourceFile, options: ReadOptions) {
    if let Some(outcome) = read_or_refuse(context, &file, &options).await {
        show_preview(context, file, options, outcome);
    }
}

fn show_preview<H: Host>(
    context: &Context<H>,
    file: SourceFile,
    options: ReadOptions,
    outcome: ReadOutcome,
) {
    let preview = match outcome {
        ReadOutcome::Opened { document, report } => Preview {
            file,
            options,
            report,
            outcome: Ok(document),
        },
        ReadOutcome::Unreadable { cause, .. } => {
            let earlier = context
                .state()
                .preview
                .as_ref()
                .map(|earlier| earlier.report.clone());
            Preview {
                file,
                options,
                report: earlier.unwrap_or_default(),
                outcome: Err(cause),
            }
        }
    };
    context.record(Event::Previewed(Some(Box::new(preview))));
}

pub async fn open_previewed<H: Host>(context: &Rc<Context<H>>) {
    let preview = context.state().preview.clone();
    if let Some(preview) = preview
        && let Ok(document) = preview.outcome
    {
        context.record(Event::Previewed(None));
        open_new(context, &preview.file.name, document).await;
    }
}

/// `None` if the job failed or was cancelled, of which the user has then been told.
async fn read_or_refuse<H: Host>(
    context: &Rc<Context<H>>,
    file: &SourceFile,
    options: &ReadOptions,
) -> Option<ReadOutcome> {
    context.record(Event::Refused(None));
    let message = match read_in_its_language(context, file, options).await {
        Ok(outcome) => return Some(outcome),
        Err(JobFailure::Failed(cause)) => refused(&file.name, &cause),
        Err(failure) => failure.message()?,
    };
    context.record(Event::Previewed(None));
    context.record(Event::Refused(Some(message.into())));
    None
}

/// Running text that turns out to be in another language is cut into words again, in that
/// language's way.
async fn read_in_its_language<H: Host>(
    context: &Rc<Context<H>>,
    file: &SourceFile,
    options: &ReadOptions,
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
    options: &ReadOptions,
    model: &str,
) -> Result<ReadOutcome, JobFailure> {
    let tokeniser = models::load(context, model)
        .await
        .ok_or(JobFailure::Cancelled)?;
    let job = ReadJob {
        name: file.name.clone(),
        file: FileBytes(file.bytes.to_vec()),
        options: options.clone(),
    };
    let label = Message::new("task.read", &[&file.name]);
    context
        .run_job(TaskKind::Requested, label, job, tokeniser.tagger())
        .await
}

/// Returns whether it did.
async fn open_new<H: Host>(context: &Rc<Context<H>>, name: &str, document: Document) -> bool {
    let summary = Summary {
        id: context.host.new_id(),
        name: name.to_owned(),
        model: models::name_for(context, &document),
        learns: true,
        ..Summary::default()
    };
    let model = summary.model.clone();
    let is_open = replace_editor(context, SavedDocument::new(summary, document)).await;
    let title = context.state().library.title_of(&model).map(str::to_owned);
    if is_open
        && !AdaptedModel::is_built_in(&model)
        && let Some(title) = title
    {
        context
            .host
            .notify(Message::new("training.carried-over", &[&title]));
    }
    is_open
}
