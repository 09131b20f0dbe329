//! Work files: downloading one, and taking one into the library. Nothing that is there already is
//! ever replaced.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::action::{Event, SourceFile};
use super::context::Context;
use super::documents::{self, refused, replace_editor};
use super::host::Host;
use super::tasks::without_extension;
use super::{models, saving};
use crate::Tagger;
use crate::annotate::{
    CarriedModel, Document, Editor, SaveOutcome, SavedDocument, Summary, WorkFile,
};
use crate::classroom::Message;

/// It needs neither storage nor a worker, since it may be the only way to keep the work.
pub async fn download_document<H: Host>(context: &Rc<Context<H>>) {
    saving::finish(context).await;
    if let Some(open) = context.read_editor(contents) {
        let name = without_extension(&open.0.name).to_owned();
        let models = BTreeSet::from([open.0.model.clone()]);
        download(context, &name, vec![open], models).await;
    }
}

pub async fn download_library<H: Host>(context: &Rc<Context<H>>) {
    saving::finish(context).await;
    documents::list(context).await;
    let listed = context.state().library.documents.clone();
    let mut documents: Vec<_> = context.read_editor(contents).into_iter().collect();
    for summary in listed
        .iter()
        .filter(|summary| !context.has_open(&summary.id))
    {
        if let Some(saved) = documents::read(context, &summary.id).await {
            documents.push((saved.summary, saved.document));
        }
    }
    let mut models: BTreeSet<String> = Tagger::BUILT_IN.iter().map(ToString::to_string).collect();
    models.extend(
        context
            .state()
            .library
            .own_models
            .iter()
            .map(|model| model.id.clone()),
    );
    download(context, "panjara", documents, models).await;
}

fn contents(editor: &Editor) -> (Summary, Document) {
    (editor.summary().clone(), editor.document().clone())
}

async fn download<H: Host>(
    context: &Context<H>,
    name: &str,
    mut documents: Vec<(Summary, Document)>,
    models: BTreeSet<String>,
) {
    let mut backups = BTreeMap::new();
    for (summary, _) in &mut documents {
        backups.insert(summary.id.clone(), summary.edits);
        if !models.contains(&summary.model) {
            summary.model = models::DEFAULT_MODEL.to_owned();
        }
    }
    let mut file = WorkFile {
        documents,
        models: Vec::new(),
    };
    for model in &models {
        file.models
            .push(saving::carried_model(context, model).await);
    }
    if !context
        .host
        .download(&format!("{name}.{}", WorkFile::EXTENSION), &file.write())
    {
        return context.host.notify(Message::new("problem.export", &[]));
    }
    // If this fails, the reminder only comes too soon.
    let _ = context.saved_work().note_backups(&backups).await;
    context.record(Event::BackedUp(backups));
}

pub async fn open<H: Host>(context: &Rc<Context<H>>, source: &SourceFile) {
    let file = match WorkFile::read(&source.bytes) {
        Ok(file) => file,
        Err(cause) => {
            let message = refused(&source.name, &context.host.locale().remark(&cause));
            return context.record(Event::Refused(Some(message.into())));
        }
    };
    saving::finish(context).await;
    documents::list(context).await;
    let mut new = Vec::new();
    let mut known = Vec::new();
    for (summary, document) in file.documents {
        match find_twin(context, &summary, &document).await {
            Some(id) => known.push(id),
            None => new.push((as_new(context, summary, &document), document)),
        }
    }
    if new.is_empty() {
        documents::open_saved(context, &known[0]).await;
        return context
            .host
            .notify(Message::new("work.known", &[&source.name]));
    }
    for model in file.models {
        take_model(context, model, &mut new).await;
    }
    take_documents(context, source, new).await;
}

/// The ID of a saved document that is the same work.
async fn find_twin<H: Host>(
    context: &Context<H>,
    summary: &Summary,
    document: &Document,
) -> Option<String> {
    let listed = context.state().library.documents.clone();
    for kin in listed
        .into_iter()
        .filter(|kin| kin.lesson_prefix() == summary.lesson_prefix())
    {
        let saved = context.saved_work().open(&kin.id).await;
        if saved.is_ok_and(|saved| saved.document == *document) {
            return Some(kin.id);
        }
    }
    None
}

/// It gets an ID of its own, and its annotator's name if another document has its name.
fn as_new<H: Host>(context: &Context<H>, mut summary: Summary, document: &Document) -> Summary {
    let state = context.state();
    let names: Vec<&str> = state
        .library
        .documents
        .iter()
        .map(|saved| saved.name.as_str())
        .collect();
    let mut name = summary.name.clone();
    let mut marks = document
        .annotator()
        .map(str::to_owned)
        .into_iter()
        .chain((2..).map(|number| number.to_string()));
    while names.contains(&name.as_str()) {
        name = format!(
            "{} ({})",
            without_extension(&summary.name),
            marks.next().unwrap_or_default()
        );
    }
    summary.become_copy(context.host.new_id(), name);
    Summary {
        edits: 0,
        ..summary
    }
}

/// A model joins this computer's of the same name if that has learnt nothing else. Otherwise it is
/// kept apart, so that both the new documents and the old ones look as they did.
async fn take_model<H: Host>(
    context: &Context<H>,
    mut model: CarriedModel,
    documents: &mut [(Summary, Document)],
) {
    let here = saving::carried_model(context, &model.name).await;
    if !model.has_all_of(&here) {
        let mut users: Vec<_> = documents
            .iter_mut()
            .filter(|(summary, _)| summary.model == model.name)
            .collect();
        let Some((first, _)) = users.first() else {
            return;
        };
        models::set_apart(context, &mut model, &first.name);
        for (summary, _) in &mut users {
            summary.model.clone_from(&model.name);
        }
    }
    models::store(context, model).await;
    saving::take_up_model(context).await;
}

/// The first is opened, which works even where nothing can be saved.
async fn take_documents<H: Host>(
    context: &Rc<Context<H>>,
    source: &SourceFile,
    mut documents: Vec<(Summary, Document)>,
) {
    let total = documents.len();
    let mut taken = 0;
    for (summary, document) in documents.split_off(1) {
        let outcome = context.saved_work().add(&summary, &document).await;
        taken += usize::from(outcome == Ok(SaveOutcome::Saved));
    }
    let (summary, document) = documents.remove(0);
    taken += usize::from(replace_editor(context, SavedDocument::new(summary, document)).await);
    if total > 1 {
        context
            .host
            .notify(Message::new("work.taken", &[&taken, &total, &source.name]));
    }
}
