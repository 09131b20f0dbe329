//! The jobs that go through the whole of the open document.

use std::rc::Rc;

use super::action::{Event, TaskKind};
use super::context::{Context, JobFailure};
use super::host::Host;
use super::saving;
use crate::annotate::{Document, Editor, export};
use crate::classroom::Message;
use crate::corpus::OutputFormat;
use crate::jobs::{ExportJob, LearnRulesJob, LearntRules, SurveyJob};
use crate::tagger::Tagger;

/// The open document and its model as they stand, for a job to work on while editing goes on.
pub struct Snapshot {
    /// The document's name without its extension.
    pub title: String,
    pub document: Document,
    pub tagger: Tagger,
    /// The model before it learnt from any document.
    pub base: Tagger,
    pub generation: u32,
}

impl Snapshot {
    pub fn of(editor: &Editor) -> Self {
        Self {
            title: without_extension(&editor.summary().name).to_owned(),
            document: editor.document().clone(),
            tagger: editor.tagger().clone(),
            base: editor.adapted().base().clone(),
            generation: editor.review().generation(),
        }
    }
}

/// Has the model go through the document, unless nothing has changed since it did.
pub async fn survey<H: Host>(context: &Rc<Context<H>>) {
    saving::learn_all(context);
    if !context.editor_is(|editor| editor.review().is_stale()) {
        return;
    }
    let Some(open) = context.read_editor(Snapshot::of) else {
        return;
    };
    let label = Message::new("task.survey", &[]);
    match context
        .run_job(
            TaskKind::Survey,
            label,
            SurveyJob(open.document),
            &open.tagger,
        )
        .await
    {
        Ok(survey) => context.record(Event::Surveyed {
            survey,
            generation: open.generation,
        }),
        Err(failure) => context.report(&failure),
    }
}

/// Learns rules from the errors that the model made before it learnt from this document.
pub async fn learn_rules<H: Host>(context: &Rc<Context<H>>) {
    let Some(open) = context.read_editor(Snapshot::of) else {
        return;
    };
    let label = Message::new("task.rules", &[]);
    match context
        .run_job(
            TaskKind::Requested,
            label,
            LearnRulesJob(open.document),
            &open.base,
        )
        .await
    {
        Ok(learnt) => {
            context.host.notify(describe_gain(&learnt));
            context.record(Event::RulesLearnt(learnt.rules));
            saving::save_and_learn(context);
        }
        Err(failure) => context.report(&failure),
    }
}

fn describe_gain(learnt: &LearntRules) -> Message {
    let key = if learnt.rules.iter().any(|rule| rule.is_on) {
        "rules.gain"
    } else {
        "rules.no-gain"
    };
    let without = format!("{:.1}%", learnt.percent_without);
    let with = format!("{:.1}%", learnt.percent_with);
    Message::new(key, &[&learnt.rules.len(), &without, &with])
}

pub async fn export_document<H: Host>(context: &Rc<Context<H>>, format: OutputFormat) {
    let Some(open) = context.read_editor(Snapshot::of) else {
        return;
    };
    let options = context.state().export_options;
    let job = ExportJob {
        document: open.document.clone(),
        format,
        options,
    };
    let label = Message::new("task.export", &[]);
    let file = match context
        .run_job(TaskKind::Requested, label, job, &open.tagger)
        .await
    {
        Ok(file) => Some(file.0),
        Err(JobFailure::Cancelled) => return,
        // This may be the only way to keep the work, so it must not depend on the network.
        Err(_) => export(&open.document, &open.tagger, format, options, &mut |_| ()).ok(),
    };
    offer_download(
        &context.host,
        &format!("{}.{}", open.title, format.extension()),
        file,
    );
}

/// Hands the user a file, or tells them that it could not be made.
pub fn offer_download(host: &impl Host, file_name: &str, file: Option<Vec<u8>>) {
    let is_downloaded = match file {
        Some(bytes) => host.download(file_name, &bytes),
        None => false,
    };
    if !is_downloaded {
        host.notify(Message::new("problem.export", &[]));
    }
}

pub fn without_extension(file_name: &str) -> &str {
    match file_name.rsplit_once('.') {
        Some((stem, ending))
            if !stem.is_empty() && ending.chars().all(|c| c.is_ascii_alphabetic()) =>
        {
            stem
        }
        _ => file_name,
    }
}
