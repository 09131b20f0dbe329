//! The editor's models: the site's, and those that the user trained or loaded.

use std::rc::Rc;

use super::action::{Event, TaskKind, TrainedOffer};
use super::context::Context;
use super::host::Host;
use super::saving;
use super::tasks::{Snapshot, offer_download, survey, without_extension};
use crate::annotate::{AdaptedModel, CarriedModel, Document, Editor, OwnModelTitle};
use crate::classroom::{CatalogueEntry, Message};
use crate::corpus::{Scheme, Tagset};
use crate::error::Error;
use crate::jobs::{FileBytes, TrainJob};
use crate::tagger::{Tagger, write_model_file};
use crate::text::Description;

pub const DEFAULT_MODEL: &str = "uz";

pub fn current_name<H: Host>(context: &Context<H>) -> String {
    let name = context.read_editor(|editor| editor.adapted().name().to_owned());
    name.unwrap_or_else(|| DEFAULT_MODEL.to_owned())
}

/// The current model if it suits a document's language and tags, or else the site's that does.
pub fn name_for<H: Host>(context: &Context<H>, document: &Document) -> String {
    let mut current = current_name(context);
    // What came with someone's work file is for their documents.
    if AdaptedModel::is_built_in(&current) {
        current = AdaptedModel::base_name(&current).to_owned();
    }
    let language = language_with_model(document);
    let scheme = document.columns.first_of(Tagset::ALL);
    let has_its_tags =
        scheme.is_none_or(|scheme| context.editor_is(|editor| editor.model().scheme() == scheme));
    let is_users_own = CatalogueEntry::find(&current).is_none();
    let has_its_language =
        is_users_own || AdaptedModel::family(&current) == language.unwrap_or(DEFAULT_MODEL);
    if has_its_tags && has_its_language {
        return current;
    }
    site_model_for(document, scheme).to_owned()
}

/// The site's model for a document's language, in some tags if it has them.
pub fn site_model_for(document: &Document, scheme: Option<Scheme>) -> &'static str {
    let for_uzbek = if scheme == Some(Scheme::UPOS) {
        "uz-upos"
    } else {
        DEFAULT_MODEL
    };
    language_with_model(document).unwrap_or(for_uzbek)
}

/// The code of a document's language, if it is not Uzbek and the site has a model for it.
fn language_with_model(document: &Document) -> Option<&'static str> {
    let words = document
        .passages
        .iter()
        .flat_map(|passage| passage.sentence.forms());
    let (code, _) = Description::detect(words)?;
    Some(CatalogueEntry::find(code)?.name)
}

/// A model with what it has been taught. If there is no such model, the user is told.
pub async fn load<H: Host>(context: &Context<H>, name: &str) -> Option<AdaptedModel> {
    let base = match load_base(context, name).await {
        Ok(base) => base,
        Err(problem) => {
            context.host.notify(problem);
            return None;
        }
    };
    let updates = match context.read_editor(|editor| editor.adapted().clone()) {
        Some(current) if current.name() == name => return Some(current),
        Some(current) if AdaptedModel::family(current.name()) == AdaptedModel::family(name) => {
            current.updates().clone()
        }
        _ => context.saved_work().updates(name).await,
    };
    let mut adapted = AdaptedModel::new(name, base, updates);
    adapted.take_stored_rules(context.saved_work().rules(name).await);
    Some(adapted)
}

pub async fn load_or_default<H: Host>(context: &Context<H>, name: &str) -> Option<AdaptedModel> {
    match load(context, name).await {
        Some(adapted) => Some(adapted),
        None => load(context, DEFAULT_MODEL).await,
    }
}

async fn load_base<H: Host>(context: &Context<H>, name: &str) -> Result<Tagger, Message> {
    if let Some(entry) = CatalogueEntry::find(AdaptedModel::base_name(name)) {
        let loaded = context.host.loaded_models();
        if !entry.is_awaited(&loaded) {
            return entry.load(&loaded).map_err(unusable);
        }
        let Some(tagger) = context.host.fetch_model(entry.name).await else {
            return Err(Message::new("problem.fetch", &[]));
        };
        context.host.share_model(entry.name, tagger.clone());
        return Ok(tagger);
    }
    if let Some(tagger) = context.state().added_model(name) {
        return Ok(tagger.clone());
    }
    match context.saved_work().model_file(name).await {
        Some(file) => Tagger::from_bytes(&file).map_err(unusable),
        None => Err(Message::new("training.gone", &[])),
    }
}

fn unusable(error: Error) -> Message {
    Message::new("problem.model", &[&error])
}

pub async fn share<H: Host>(context: &Context<H>) {
    let is_ready = context.state().is_ready;
    if is_ready && let Some(adapted) = load(context, &current_name(context)).await {
        context
            .host
            .share_model(CatalogueEntry::FROM_ANNOTATE, adapted.tagger().clone());
    }
}

pub async fn choose<H: Host>(context: &Rc<Context<H>>, name: &str) {
    saving::finish(context).await;
    let Some(adapted) = load(context, name).await else {
        return;
    };
    context.record(Event::ModelChosen(Box::new(adapted)));
    saving::save_and_learn(context);
    let context_for_survey = context.clone();
    context
        .host
        .spawn(async move { survey(&context_for_survey).await });
}

/// The new model is kept and offered, and the document stays with the one that it has.
pub async fn train<H: Host>(context: &Rc<Context<H>>) {
    let (Some(open), Some(rival)) = (
        context.read_editor(Snapshot::of),
        context.read_editor(untaught_by_document),
    ) else {
        return;
    };
    let mut job = TrainJob {
        document: open.document,
        scheme: context.state().training_scheme,
        base: None,
    };
    if context.state().trains_on_base {
        match load_base(context, site_model_for(&job.document, None)).await {
            Ok(base) => {
                job.base = base
                    .to_trained()
                    .map(|model| FileBytes(write_model_file(&model)))
            }
            Err(problem) => return context.host.notify(problem),
        }
    }
    let label = Message::new("task.train", &[]);
    match context
        .run_job(TaskKind::Requested, label, job, &rival)
        .await
    {
        Ok((file, score)) => {
            if let Some(model) = keep(context, &open.title, file.0).await {
                context.record(Event::Trained(TrainedOffer { model, score }));
            }
        }
        Err(failure) => context.report(&failure),
    }
}

/// What a model has learnt from the held-out sentences would flatter it.
fn untaught_by_document(editor: &Editor) -> Tagger {
    editor
        .adapted()
        .tagger_without(editor.document(), &editor.summary().lesson_prefix())
}

/// Takes a model file that the user brought, and uses it.
pub async fn adopt<H: Host>(context: &Rc<Context<H>>, file_name: &str, file: Vec<u8>) {
    if let Some(model) = keep(context, without_extension(file_name), file).await {
        choose(context, &model.id).await;
    }
}

async fn keep<H: Host>(context: &Context<H>, title: &str, file: Vec<u8>) -> Option<OwnModelTitle> {
    let tagger = match read_trained(title, &file) {
        Ok(tagger) => tagger,
        Err(problem) => {
            context.host.notify(problem);
            return None;
        }
    };
    let title = distinct_title(title, &context.state().library.own_models);
    let model = OwnModelTitle {
        id: context.host.new_id(),
        title,
    };
    let carried = CarriedModel {
        name: model.id.clone(),
        title: Some(model.title.clone()),
        file: Some(file),
        ..CarriedModel::default()
    };
    if context.saved_work().keep_model(carried).await.is_err() {
        context
            .host
            .notify(Message::new("training.not-kept", &[&model.title]));
    }
    context.record(Event::ModelAdded(model.clone(), Some(tagger)));
    Some(model)
}

/// Makes a model a copy that learns apart from the original, and names it after a document.
pub fn set_apart<H: Host>(context: &Context<H>, model: &mut CarriedModel, document: &str) {
    let locale = context.host.locale();
    let built_in = CatalogueEntry::find(AdaptedModel::base_name(&model.name));
    let title = built_in
        .map(|entry| entry.title(locale))
        .or(model.title.take())
        .unwrap_or_default();
    model.title = Some(locale.plain(&Message::new("work.model", &[&title, &document])));
    model.name = AdaptedModel::name_of_copy(&model.name, &context.host.new_id());
}

/// Lists and saves a model that a document is about to be saved with.
pub async fn store<H: Host>(context: &Context<H>, model: CarriedModel) {
    if let Some(title) = model.title.clone() {
        let tagger = model
            .file
            .as_ref()
            .and_then(|file| Tagger::from_bytes(file).ok());
        context.record(Event::ModelAdded(
            OwnModelTitle {
                id: model.name.clone(),
                title,
            },
            tagger,
        ));
    }
    // If this fails, so does saving the document, which says so.
    let _ = context.saved_work().keep_model(model).await;
}

fn read_trained(title: &str, file: &[u8]) -> Result<Tagger, Message> {
    match Tagger::from_bytes(file) {
        Ok(tagger) if tagger.model().trained().is_some() => Ok(tagger),
        Ok(_) => Err(Message::new("training.table", &[])),
        Err(error) => Err(Message::new("problem.import", &[&title, &error])),
    }
}

fn distinct_title(title: &str, models: &[OwnModelTitle]) -> String {
    match models
        .iter()
        .filter(|model| model.title.starts_with(title))
        .count()
    {
        0 => title.to_owned(),
        namesakes => format!("{title} {}", namesakes + 1),
    }
}

pub fn download<H: Host>(context: &Context<H>) {
    let trained = context
        .read_editor(|editor| editor.tagger().to_trained())
        .flatten();
    offer_download(
        &context.host,
        "corrected.panjara",
        trained.as_ref().map(write_model_file),
    );
}

pub async fn delete<H: Host>(context: &Rc<Context<H>>) {
    if !context
        .host
        .confirm(&Message::new("training.delete-question", &[]))
    {
        return;
    }
    let id = current_name(context);
    context.record(Event::ModelDeleted { id: id.clone() });
    choose(context, DEFAULT_MODEL).await;
    // If this fails, the model is simply listed again at the next visit.
    let _ = context.saved_work().delete_model(&id).await;
}

pub fn forget_updates<H: Host>(context: &Rc<Context<H>>) {
    if context
        .host
        .confirm(&Message::new("training.reset-question", &[]))
    {
        context.record(Event::UpdatesForgotten);
        saving::save_and_learn(context);
    }
}
