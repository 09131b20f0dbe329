//! What a search needs of storage and of the worker.

use std::rc::Rc;

use super::action::{AnnotateAction, Event, TaskKind};
use super::context::Context;
use super::host::Host;
use super::search::IndexedDocument;
use super::tasks::offer_download;
use super::{documents, models};
use crate::annotate::{Command, Summary, WordRef};
use crate::classroom::Message;
use crate::jobs::SurveyJob;
use crate::search::SearchIndex;

/// Tags the other documents one by one, each under its own model.
pub async fn index_others<H: Host>(context: &Rc<Context<H>>) {
    documents::list(context).await;
    while let Some(listed) = next_to_index(context) {
        let Some(index) = index_of(context, &listed).await else {
            return;
        };
        let document = IndexedDocument {
            name: listed.name,
            revision: listed.revision,
            index,
        };
        context.record(Event::Indexed {
            id: listed.id,
            document,
        });
    }
}

fn next_to_index<H: Host>(context: &Context<H>) -> Option<Summary> {
    let state = context.state();
    if state.is_running(TaskKind::Index) {
        return None;
    }
    state
        .search
        .next_to_index(&state.library.documents, state.editor.as_ref()?)
        .cloned()
}

/// `None` if the job failed or was cancelled. A document that cannot be read has no words.
async fn index_of<H: Host>(context: &Rc<Context<H>>, listed: &Summary) -> Option<SearchIndex> {
    let Ok(saved) = context.saved_work().open(&listed.id).await else {
        return Some(SearchIndex::default());
    };
    let mut adapted = models::load_or_default(context, &listed.model).await?;
    adapted.fit_to(saved.document.columns);
    let label = Message::new("task.index", &[&listed.name]);
    let job = SurveyJob(saved.document);
    match context
        .run_job(TaskKind::Index, label, job, adapted.tagger())
        .await
    {
        Ok(survey) => Some(survey.index),
        Err(failure) => {
            context.report(&failure);
            None
        }
    }
}

pub async fn follow<H: Host>(
    context: &Rc<Context<H>>,
    id: &str,
    hits: Vec<WordRef>,
    number: usize,
) {
    if !context.has_open(id) {
        documents::open_saved(context, id).await;
    }
    if context.has_open(id) {
        context.apply(AnnotateAction::Edit(Command::Follow(hits, number)));
    }
}

pub fn export<H: Host>(context: &Context<H>) {
    let state = context.state();
    let file = state.editor.as_ref().map(|editor| state.search.csv(editor));
    drop(state);
    offer_download(&context.host, "concordance.csv", file);
}
