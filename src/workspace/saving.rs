//! Every change is saved at once, on condition that no other tab has saved since this one did.

use std::rc::Rc;

use super::action::Event;
use super::context::Context;
use super::host::Host;
use super::state::SaveStatus;
use crate::annotate::{Editor, PendingSave, SaveOutcome};
use crate::classroom::Message;

/// Long enough, in ms, for an edit to be painted before the model learns from it.
const LEARNING_DELAY: u32 = 40;
/// How often, in ms, to look whether a save under way has ended.
const POLLING_INTERVAL: u32 = 20;

/// Saves what has changed. The model then learns from it a little at a time, between edits.
pub fn save_and_learn<H: Host>(context: &Rc<Context<H>>) {
    let saver = context.clone();
    context.host.spawn(async move { save(&saver).await });
    context.edit_count.update(|count| count + 1);
    if context.editor_is(Editor::has_more_to_learn) {
        context
            .host
            .spawn(learn_after_pause(context.clone(), context.edit_count.get()));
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
    while let Some(pending) = pending_save(context) {
        context.record(Event::SaveBegun);
        match context.saved_work().save(pending).await {
            Ok(SaveOutcome::Saved) => context.record(Event::Saved),
            Ok(SaveOutcome::Conflict) => fork(context),
            Err(error) => {
                context.record(Event::SaveFailed(error));
                return;
            }
        }
    }
}

/// Waits until nothing more can be saved, and says whether everything was. It must come before the
/// editor is replaced, so that a save always ends in the editor that began it.
pub async fn finish<H: Host>(context: &Context<H>) -> bool {
    while context.editor_is(Editor::has_more_to_learn) {
        context.record(Event::TimeToLearn);
    }
    while context.state().save_status == SaveStatus::Underway {
        context.host.sleep(POLLING_INTERVAL).await;
    }
    save(context).await;
    !context.state().has_unsaved_work()
}

fn pending_save<H: Host>(context: &Context<H>) -> Option<PendingSave> {
    let state = context.state();
    let editor = state.editor.as_ref()?;
    editor
        .has_unsaved_changes()
        .then(|| editor.pending_save(context.host.now()))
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
