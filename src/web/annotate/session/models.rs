//! The bench's models: the site's, and those that the user trained or loaded.

use crate::Tagger;
use crate::annotate::{Document, Learning, from_saved, to_saved};
use crate::classroom::{Action, Listed, Message};
use crate::corpus::{Scheme, Tagset};
use crate::jobs::{Job, Reply};
use crate::text::Description;
use web_sys::File;

use super::saving::{MODEL_TITLES, MODELS, lessons_of, rules_of};
use super::tasks::{failure, stem};
use super::{Session, new_id};
use crate::web::browser::{confirm, download_bytes, fetch_model, read_file};
use crate::web::database::Write;

const LARGEST_MODEL_MB: u64 = 64;
const DEFAULT_MODEL: &str = "uz";

pub struct OwnModel {
    pub id: String,
    pub title: String,
    /// Once it has been read.
    tagger: Option<Tagger>,
}

impl Session {
    /// Lets the other views use the bench's model.
    pub fn share_model(&self) {
        if self.desk().is_ready {
            self.spawn(|session| async move {
                if let Some(learning) = session.learning(&session.present_model()).await {
                    session.store().dispatch.emit(Action::Shelve(Listed::ANNOTATORS, learning.tagger().clone()));
                }
            });
        }
    }

    pub async fn choose_model(self, name: String) {
        self.finish_saving().await;
        let columns = self.desk().bench.as_ref().map(|bench| bench.document.columns).unwrap_or_default();
        if let Some(learning) = self.learning(&name).await {
            self.with_bench(|bench| bench.use_model(learning.fitted_to(columns)));
            self.catch_up();
            self.survey().await;
        }
    }

    pub async fn train(self) {
        let open = self
            .desk()
            .bench
            .as_ref()
            .map(|bench| (bench.document.clone(), bench.tagger().clone(), bench.summary.clone()));
        let Some((document, tagger, summary)) = open else { return };
        let job = Job::Train(document, self.desk().scheme_to_train);
        match self.work(Message::new("task.train", &[]), job, &tagger).await {
            Ok(Reply::File(bytes)) => self.adopt(stem(&summary.name), bytes).await,
            other => failure(other).into_iter().for_each(|problem| self.notify(problem)),
        }
    }

    pub async fn load_model(self, file: File) {
        match read_file(&file, LARGEST_MODEL_MB).await {
            Ok(bytes) => self.adopt(stem(&file.name()), bytes).await,
            Err(problem) => self.notify(problem),
        }
    }

    pub fn download_model(&self) {
        let bytes = self.desk().bench.as_ref().and_then(|bench| Some(bench.tagger().to_model()?.to_bytes()));
        if bytes.is_none_or(|bytes| download_bytes(&bytes, "corrected.panjara").is_err()) {
            self.notify(Message::new("problem.export", &[]));
        }
    }

    pub async fn delete_model(self) {
        let id = self.present_model();
        if confirm(&text!(self.store(), "training.delete-question")) {
            self.desk_mut().models.retain(|model| model.id != id);
            self.spawn(|session| session.choose_model(DEFAULT_MODEL.to_owned()));
            self.finish_saving().await;
            let records = [MODELS, MODEL_TITLES].map(|kind| Write::Remove(format!("{kind}{id}")));
            let writes = records.into_iter().chain([lessons_of(&id), rules_of(&id)].map(Write::Clear)).collect();
            let _ = async { self.database().await?.write(None, writes).await }.await;
        }
    }

    pub(super) fn list_models(&self, titles: Vec<(String, Vec<u8>)>) {
        let models = &mut self.desk_mut().models;
        for (id, title) in titles {
            if !models.iter().any(|model| model.id == id) {
                models.push(OwnModel { title: from_saved(&title).unwrap_or(id.clone()), id, tagger: None });
            }
        }
    }

    pub(super) fn present_model(&self) -> String {
        self.desk().bench.as_ref().map_or(DEFAULT_MODEL, |bench| &bench.learning.name).to_owned()
    }

    /// The present model if it suits the document's language and tags, and otherwise the site's that does.
    pub(super) fn model_for(&self, document: &Document) -> String {
        let words = document.passages.iter().flat_map(|passage| passage.sentence.forms());
        let language = Description::detect(words).map(|(code, _)| code).filter(|code| Listed::find(code).is_some());
        let (name, scheme) = (self.present_model(), document.columns.first_of(Tagset::ALL));
        let has_its_tags = scheme
            .is_none_or(|scheme| self.desk().bench.as_ref().is_some_and(|bench| bench.tagger().scheme() == scheme));
        let is_for_its_language =
            Listed::find(&name).is_none() || Learning::family(&name) == language.unwrap_or(DEFAULT_MODEL);
        match (language, scheme) {
            _ if has_its_tags && is_for_its_language => name,
            (Some(code), _) => code.to_owned(),
            (None, Some(Scheme::Known(Tagset::Upos))) => "uz-upos".to_owned(),
            (None, _) => DEFAULT_MODEL.to_owned(),
        }
    }

    pub(super) async fn learning_or_default(&self, name: &str, document: &Document) -> Option<Learning> {
        let learning = match self.learning(name).await {
            None => self.learning(DEFAULT_MODEL).await,
            found => found,
        };
        Some(learning?.fitted_to(document.columns))
    }

    /// A model with what it has been taught. If there is no such model, the user is told.
    pub(super) async fn learning(&self, name: &str) -> Option<Learning> {
        let base = self.base(name).await.inspect_err(|problem| self.notify(problem.clone())).ok()?;
        let present = self.desk().bench.as_ref().map(|bench| bench.learning.clone());
        if let Some(present) = present.as_ref().filter(|present| present.name == name) {
            return Some(present.clone());
        }
        let [lessons, rules] =
            async { self.database().await?.read([&lessons_of(name), &rules_of(name)]).await }.await.unwrap_or_default();
        let lessons = lessons.into_iter().filter_map(|(key, lesson)| Some((key, from_saved(&lesson).ok()?)));
        let learning = match present.filter(|present| Learning::family(&present.name) == Learning::family(name)) {
            Some(kin) => kin.rebased(name, base),
            None => Learning::new(name, base, lessons.collect()),
        };
        Some(learning.with_rules(rules.first().and_then(|(_, rules)| from_saved(rules).ok()?)))
    }

    async fn base(&self, name: &str) -> Result<Tagger, Message> {
        let unusable = |error: crate::Error| Message::new("problem.model", &[&error]);
        if let Some(listed) = Listed::find(name) {
            if !listed.is_awaited(&self.store().shelf) {
                return listed.load(&self.store().shelf).map_err(unusable);
            }
            let tagger = fetch_model(name).await.ok_or_else(|| Message::new("problem.fetch", &[]))?;
            self.store().dispatch.emit(Action::Shelve(listed.name, tagger.clone()));
            return Ok(tagger);
        }
        if let Some(tagger) =
            self.desk().models.iter().find(|model| model.id == name).and_then(|model| model.tagger.clone())
        {
            return Ok(tagger);
        }
        let [saved] =
            async { self.database().await?.read([&format!("{MODELS}{name}")]).await }.await.unwrap_or_default();
        Tagger::from_bytes(&saved.first().ok_or_else(|| Message::new("training.gone", &[]))?.1).map_err(unusable)
    }

    /// Keeps a model file in the browser, and starts using it.
    async fn adopt(self, title: &str, bytes: Vec<u8>) {
        let tagger = match Tagger::from_bytes(&bytes) {
            Ok(tagger) if tagger.model().is_some() => tagger,
            Ok(_) => return self.notify(Message::new("training.table", &[])),
            Err(error) => return self.notify(Message::new("problem.import", &[&title, &error])),
        };
        let id = new_id();
        let namesakes = self.desk().models.iter().filter(|model| model.title.starts_with(title)).count();
        let title = if namesakes == 0 { title.to_owned() } else { format!("{title} {}", namesakes + 1) };
        let writes = vec![
            Write::Put(format!("{MODELS}{id}"), bytes),
            Write::Put(format!("{MODEL_TITLES}{id}"), to_saved(&title)),
        ];
        let is_kept = async { self.database().await?.write(None, writes).await }.await.is_ok();
        self.notify(Message::new(if is_kept { "training.ready" } else { "training.not-kept" }, &[&title]));
        self.desk_mut().models.push(OwnModel { id: id.clone(), title, tagger: Some(tagger) });
        self.choose_model(id).await;
    }
}
