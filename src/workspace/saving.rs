//! Every change is saved at once, on condition that no other tab has saved since this one did.

use std::rc::Rc;

use super::action::Event;
use super::context::Context;
use super::host::Host;
use super::state::SaveStatus;
use crate::annotate::{AdaptedModel, CarriedModel, Editor, PendingSave, SaveOutcome, StorageError};
use crate::classroom::Message;
use crate::tagger::{Rule, write_model_file};

/// Long enough, in ms, for an edit to be painted before the model learns from it.
const LEARNING_DELAY: u32 = 40;
/// How often, in ms, to look whether a save under way has ended.
const POLLING_INTERVAL: u32 = 20;

/// Saves what has changed. The model then learns from it a little at a time, between edits.
pub fn save_and_learn<H: Host>(context: &Rc<Context<H>>) {
    let saver = context.clone();
    context.host.spawn(async move { save(&saver).await });
    context.edit_count.update(|count| count + 1);
    let has_asked = context.state().library.has_asked_for_persistence;
    // Firefox puts the question to the user, so it waits until there is work to keep.
    if !has_asked && context.editor_is(|editor| editor.summary().edits > 0) {
        context.record(Event::AskingForPersistence);
        context.host.spawn(check_persistence(context.clone(), true));
    }
    if context.editor_is(Editor::has_more_to_learn) {
        context
            .host
            .spawn(learn_after_pause(context.clone(), context.edit_count.get()));
    }
}

pub async fn check_persistence<H: Host>(context: Rc<Context<H>>, asks: bool) {
    let is_granted = context.host.is_storage_persistent(asks).await;
    context.record(Event::Persistence(is_granted));
}

pub fn learn_all<H: Host>(context: &Context<H>) {
    while context.editor_is(Editor::has_more_to_learn) {
        context.record(Event::TimeToLearn);
    }
}

async fn learn_after_pause<H: Host>(context: Rc<Context<H>>, edit_count: u32) {
    context.host.sleep(LEARNING_DELAY).await;
    if context.edit_count.get() == edit_count {
        context.record(Event::TimeToLearn);
        save_and_learn(&context);
    }
}

/// Saves until nothing is left or storage fails. A save that is already under way will see to it.
pub async fn save<H: Host>(context: &Context<H>) {
    if context.state().save_status == SaveStatus::Underway {
        return;
    }
    while context.editor_is(Editor::has_unsaved_changes) {
        let pending = context.read_editor(|editor| editor.pending_save(context.host.now()));
        context.record(Event::SaveBegun);
        let outcome = match pending.flatten() {
            Some(pending) => save_document(context, pending).await,
            None => save_rules(context).await,
        };
        match outcome {
            Ok(()) => context.record(Event::Saved),
            Err(error) => return context.record(Event::SaveFailed(error)),
        }
    }
}

async fn save_document<H: Host>(
    context: &Context<H>,
    pending: PendingSave,
) -> Result<(), StorageError> {
    match context.saved_work().save(pending).await? {
        SaveOutcome::Saved => {}
        SaveOutcome::Conflict => fork(context),
        SaveOutcome::Lost => recover(context).await,
    }
    Ok(())
}

/// If another tab has changed the rules, both changes are merged, to be saved in the next round.
async fn save_rules<H: Host>(context: &Context<H>) -> Result<(), StorageError> {
    let Some(model) = context.read_editor(|editor| editor.adapted().clone()) else {
        return Ok(());
    };
    let saved_work = context.saved_work();
    if saved_work
        .save_rules(model.name(), model.stored_rules(), model.rules())
        .await?
    {
        context.record(Event::RulesSaved(model.rules().map(<[Rule]>::to_vec)));
    } else if is_lost(context).await {
        recover(context).await;
    } else {
        context.record(Event::RulesRead(saved_work.rules(model.name()).await));
    }
    Ok(())
}

/// Whether the open document was saved, and is now gone from storage.
pub async fn is_lost<H: Host>(context: &Context<H>) -> bool {
    match context.read_editor(|editor| editor.summary().clone()) {
        Some(open) if open.revision > 0 => context.saved_work().has_lost(&open.id).await,
        _ => false,
    }
}

/// Puts back all that this tab still has of what storage has lost.
pub async fn recover<H: Host>(context: &Context<H>) {
    context.record(Event::Lost);
    let name = context.read_editor(|editor| editor.adapted().name().to_owned());
    let model = carried_model(context, &name.unwrap_or_default()).await;
    // If these fail, so does saving the document, which says so.
    let _ = context
        .saved_work()
        .keep_model(CarriedModel {
            rules: None,
            ..model
        })
        .await;
    keep_annotator(context).await;
}

pub async fn keep_annotator<H: Host>(context: &Context<H>) {
    let name = context.state().library.annotator.clone();
    // If this fails, the name still holds until the page is left.
    let _ = context.saved_work().keep_annotator(&name).await;
}

/// Brings in the rules and lessons that others have stored for the open document's model.
pub async fn take_up_model<H: Host>(context: &Context<H>) {
    let Some(model) = context.read_editor(|editor| editor.adapted().clone()) else {
        return;
    };
    let edit_count = context.edit_count.get();
    let rules = context.saved_work().rules(model.name()).await;
    let updates = context.saved_work().updates(model.name()).await;
    if context.state().has_unsaved_work() || context.edit_count.get() != edit_count {
        return;
    }
    if rules.as_deref() != model.stored_rules() {
        context.record(Event::RulesRead(rules));
    }
    if updates != *model.updates() {
        context.record(Event::UpdatesRead(updates));
    }
}

/// All that there is of a model. The open document's is taken from memory, as storage may lack it.
pub async fn carried_model<H: Host>(context: &Context<H>, name: &str) -> CarriedModel {
    let saved_work = context.saved_work();
    let title = context.state().library.title_of(name).map(str::to_owned);
    let mut carried = CarriedModel {
        name: name.to_owned(),
        title,
        file: saved_work.model_file(name).await,
        rules: saved_work.rules(name).await,
        updates: saved_work.updates(name).await,
    };
    if let Some(open) = context.read_editor(|editor| editor.adapted().clone())
        && open.name() == name
    {
        carried.rules = open.rules().map(<[Rule]>::to_vec);
        carried.updates.clone_from(open.updates());
        if carried.file.is_none() && !AdaptedModel::is_built_in(name) {
            carried.file = open.base().to_trained().as_ref().map(write_model_file);
        }
    }
    carried
}

/// Waits until nothing more can be saved, and says whether everything was. It must come before the
/// editor is replaced, so that a save always ends in the editor that began it.
pub async fn finish<H: Host>(context: &Context<H>) -> bool {
    learn_all(context);
    while context.state().save_status == SaveStatus::Underway {
        context.host.sleep(POLLING_INTERVAL).await;
    }
    save(context).await;
    !context.state().has_unsaved_work()
}

/// Neither tab's work may be lost, so this one's becomes a document of its own.
fn fork<H: Host>(context: &Context<H>) {
    let host = &context.host;
    let original = context
        .read_editor(|editor| editor.summary().name.clone())
        .unwrap_or_default();
    let name = host
        .locale()
        .plain(&Message::new("saving.copy", &[&original]));
    let id = host.new_id();
    host.notify(Message::new("saving.conflict", &[&original, &name]));
    host.remember_open(&id);
    context.record(Event::Forked { id, name });
}
