//! Comparing saved documents, and making one of them.

use std::rc::Rc;

use super::action::{AnnotateAction, Event, TaskKind};
use super::context::Context;
use super::documents::{self, replace_editor};
use super::host::Host;
use super::tasks::without_extension;
use super::{models, saving};
use crate::annotate::{Command, Panel, SavedDocument, Summary};
use crate::classroom::Message;
use crate::corpus::Scheme;
use crate::jobs::CompareJob;

pub async fn compare<H: Host>(context: &Rc<Context<H>>, scheme: Option<Scheme>) {
    saving::finish(context).await;
    context.record(Event::Refused(None));
    let ids = context.state().library.versions.clone().unwrap_or_default();
    let mut job = CompareJob {
        documents: Vec::new(),
        scheme,
    };
    let mut model = None;
    for id in &ids {
        let Some(saved) = documents::read(context, id).await else {
            return;
        };
        model.get_or_insert(saved.summary.model);
        job.documents.push((saved.summary.name, saved.document));
    }
    let Some(adapted) = models::load_or_default(context, &model.unwrap_or_default()).await else {
        return;
    };
    let label = Message::new("task.compare", &[]);
    match context
        .run_job(TaskKind::Requested, label, job, adapted.tagger())
        .await
    {
        Ok(Ok(compared)) => context.record(Event::Compared(Some(Box::new(compared)))),
        Ok(Err(cause)) => {
            let message = Message::new("compare.refused", &[&context.host.locale().remark(&cause)]);
            context.record(Event::Refused(Some(message.into())));
        }
        Err(failure) => context.report(&failure),
    }
}

pub async fn adjudicate<H: Host>(context: &Rc<Context<H>>) {
    let Some(mut saved) = adjudication(context) else {
        return;
    };
    let mut model = saving::carried_model(context, &saved.summary.model).await;
    // A model that one side has taught would only repeat that side's opinion.
    if !model.updates.is_empty() {
        model.updates.clear();
        models::set_apart(context, &mut model, &saved.summary.name);
        saved.summary.model.clone_from(&model.name);
        models::store(context, model).await;
    }
    if replace_editor(context, saved).await {
        context.apply(AnnotateAction::Edit(Command::Panel(Panel::Review)));
    }
}

fn adjudication<H: Host>(context: &Context<H>) -> Option<SavedDocument> {
    let state = context.state();
    let library = &state.library;
    let compared = library.compared.as_ref()?;
    let first_id = library.versions.as_ref()?.first()?;
    let first = library
        .documents
        .iter()
        .find(|saved| saved.id == *first_id)?;
    let document = compared.adjudication.clone();
    let name = Message::new("compare.document", &[&without_extension(&first.name)]);
    let model = match compared.comparison.scheme {
        Scheme::Own => first.model.clone(),
        scheme => models::site_model_for(&document, Some(scheme)).to_owned(),
    };
    let summary = Summary {
        id: context.host.new_id(),
        name: context.host.locale().plain(&name),
        model,
        learns: true,
        ..Summary::default()
    };
    Some(SavedDocument::new(summary, document))
}
