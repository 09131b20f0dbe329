//! Takes the user's actions, and starts the operations that follow from them.

use std::cell::Ref;
use std::rc::Rc;

use super::action::{AnnotateAction, Operation};
use super::context::Context;
use super::host::Host;
use super::state::AnnotateState;
use super::{comparing, documents, files, models, saving, searching, tasks, travel};
use crate::annotate::WorkFile;

/// A clone is another handle on the same state.
pub struct AnnotateController<H: Host>(Rc<Context<H>>);

impl<H: Host> AnnotateController<H> {
    pub fn new(host: H) -> Self {
        Self(Rc::new(Context::new(host)))
    }

    pub fn state(&self) -> Ref<'_, AnnotateState> {
        self.0.state()
    }

    pub fn host(&self) -> &H {
        &self.0.host
    }

    /// The state has changed by the time that this returns. Operations start a moment later.
    pub fn dispatch(&self, action: AnnotateAction) {
        for operation in self.0.apply(action) {
            self.host().spawn(perform(self.0.clone(), operation));
        }
    }
}

impl<H: Host> Clone for AnnotateController<H> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

async fn perform<H: Host>(context: Rc<Context<H>>, operation: Operation) {
    let context = &context;
    match operation {
        Operation::Resume => documents::resume(context).await,
        Operation::ListDocuments => {
            saving::finish(context).await;
            documents::list(context).await;
        }
        Operation::Refresh => documents::refresh(context).await,
        Operation::OpenFile(file, _) if WorkFile::is_one(&file.bytes) => {
            travel::open(context, &file).await
        }
        Operation::OpenFile(file, options) => files::open_file(context, file, options).await,
        Operation::Preview(file, options) => files::preview(context, file, options).await,
        Operation::OpenPreviewed => files::open_previewed(context).await,
        Operation::OpenText(text) => files::open_text(context, text).await,
        Operation::OpenSaved { id } => documents::open_saved(context, &id).await,
        Operation::FollowHits { id, hits, number } => {
            searching::follow(context, &id, hits, number).await
        }
        Operation::MoveToBin(listed) => documents::move_to_bin(context, &listed).await,
        Operation::Restore(listed) => documents::restore(context, &listed).await,
        Operation::DeleteForGood(listed) => documents::delete_for_good(context, &listed).await,
        Operation::KeepAnnotator => saving::keep_annotator(context).await,
        Operation::DownloadWork => travel::download_document(context).await,
        Operation::DownloadLibrary => travel::download_library(context).await,
        Operation::Compare(scheme) => comparing::compare(context, scheme).await,
        Operation::Adjudicate => comparing::adjudicate(context).await,
        Operation::IndexOtherDocuments => searching::index_others(context).await,
        Operation::ExportSearch => searching::export(context),
        Operation::SaveAndLearn => saving::save_and_learn(context),
        Operation::Export(format) => tasks::export_document(context, format).await,
        Operation::Survey => tasks::survey(context).await,
        Operation::LearnRules => tasks::learn_rules(context).await,
        Operation::Cancel(kind) => context.stop_task(kind),
        Operation::ChooseModel(name) => models::choose(context, &name).await,
        Operation::ShareModel => models::share(context).await,
        Operation::Train => models::train(context).await,
        Operation::LoadModel(file) => models::adopt(context, &file.name, file.bytes.to_vec()).await,
        Operation::DownloadModel => models::download(context),
        Operation::DeleteModel => models::delete(context).await,
        Operation::ForgetUpdates => models::forget_updates(context),
        Operation::Notify(notice) => context.host.notify(notice),
        Operation::DismissNotice => context.host.dismiss_notice(),
    }
}
