//! The Annotate view's one state, and its reducer.

use std::collections::BTreeMap;

use super::action::{
    AnnotateAction, Dialog, Event, Operation, Preview, Refusal, TaskKind, TrainedOffer,
};
use super::library::Library;
use super::search::{SearchAction, SearchState};
use crate::annotate::{
    AdaptedModel, Command, Document, EditError, Editor, ExportOptions, FocusTarget, Pane, Panel,
    StorageError,
};
use crate::classroom::Message;
use crate::corpus::{ReshapeError, Scheme};
use crate::tagger::{Rule, Tagger};

/// Others only ever borrow it to read. It changes through `apply` and `record` alone.
#[derive(Debug, Default)]
pub struct AnnotateState {
    pub editor: Option<Editor>,
    /// Whether what is saved has been read.
    pub is_ready: bool,
    pub shows_library: bool,
    pub library: Library,
    pub search: SearchState,
    pub save_status: SaveStatus,
    /// Stays through further attempts, until one works.
    pub last_save_error: Option<StorageError>,
    pub tasks: BTreeMap<TaskKind, Task>,
    pub refusal: Option<Refusal>,
    pub preview: Option<Box<Preview>>,
    pub previews_all: bool,
    pub dialog: Option<Dialog>,
    pub export_options: ExportOptions,
    /// Whether training starts from the built-in model, and not from nothing.
    pub trains_on_base: bool,
    pub trained: Option<TrainedOffer>,
    pub training_scheme: Option<Scheme>,
    pub is_dragging: bool,
    /// Where the keyboard was last asked to go.
    pub focus: Option<FocusTarget>,
    /// The view acts on `focus` whenever this count has risen.
    pub focus_requests: u32,
    /// The view scrolls to the cursor whenever this count has risen.
    pub reveal_requests: u32,
    has_resumed: bool,
    /// Whether the last command was refused. The next one takes the notice away.
    has_objected: bool,
    /// The models added since the page started, by ID. They work even if they could not be saved.
    added_models: BTreeMap<String, Tagger>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SaveStatus {
    #[default]
    Saved,
    Underway,
    Failed,
}

#[derive(Clone, Debug)]
pub struct Task {
    pub label: Message,
    /// From 0 to 1.
    pub progress: f64,
}

impl AnnotateState {
    /// The editor, unless the list of documents covers it.
    pub fn editor_on_show(&self) -> Option<&Editor> {
        if self.shows_library {
            None
        } else {
            self.editor.as_ref()
        }
    }

    pub fn has_unsaved_work(&self) -> bool {
        let Some(editor) = &self.editor else {
            return false;
        };
        editor.has_unsaved_changes() || self.save_status != SaveStatus::Saved
    }

    pub fn is_running(&self, kind: TaskKind) -> bool {
        self.tasks.contains_key(&kind)
    }

    pub(super) fn has_resumed(&self) -> bool {
        self.has_resumed
    }

    pub(super) fn added_model(&self, id: &str) -> Option<&Tagger> {
        self.added_models.get(id)
    }

    /// Takes in what the user did, and returns what remains to be done about it.
    pub(super) fn apply(&mut self, action: AnnotateAction) -> Vec<Operation> {
        match action {
            AnnotateAction::Enter => {
                self.show_cursor();
                return vec![Operation::Resume];
            }
            AnnotateAction::Edit(command) => {
                self.focus_on(FocusTarget::Text);
                return self.edit(command);
            }
            AnnotateAction::EditInPlace(command) => return self.edit(command),
            AnnotateAction::Focus(target) => {
                self.focus_on(target);
                if let Some(panel) = panel_of(target) {
                    return self.edit(Command::Panel(panel));
                }
            }
            AnnotateAction::ScrollTo(position) => {
                self.change_editor(|editor| editor.centre_window(position))
            }
            AnnotateAction::ShowLibrary => {
                self.shows_library = true;
                self.focus_on(FocusTarget::OpenFile);
                return vec![Operation::DismissNotice, Operation::ListDocuments];
            }
            AnnotateAction::CloseLibrary => {
                self.shows_library = false;
                self.show_cursor();
            }
            AnnotateAction::Escape => {
                let is_searching = self
                    .editor_on_show()
                    .is_some_and(|editor| editor.panel() == Panel::Search);
                self.shows_library = false;
                self.focus_on(FocusTarget::Text);
                if is_searching {
                    return self.edit(Command::Panel(Panel::Word));
                }
            }
            AnnotateAction::ShowDialog(dialog) => self.dialog = Some(dialog),
            AnnotateAction::CloseDialog => self.close_dialog(),
            AnnotateAction::ChooseExportOptions(options) => self.export_options = options,
            AnnotateAction::TrainOnBase(on) => self.trains_on_base = on,
            AnnotateAction::DismissTrained => self.trained = None,
            AnnotateAction::Search(action) => return self.apply_to_search(action),
            AnnotateAction::NameAnnotator(name) => {
                self.name_annotator(name.trim());
                return vec![Operation::KeepAnnotator];
            }
            AnnotateAction::ChooseVersions(on) => self.library.versions = on.then(Vec::new),
            AnnotateAction::ToggleVersion(id) => self.library.toggle_version(id),
            AnnotateAction::ShowPair(pair) => self.library.pair = pair,
            AnnotateAction::CloseComparison => self.library.compared = None,
            AnnotateAction::DismissClearing => self.library.was_cleared = false,
            AnnotateAction::ChooseTrainingScheme(scheme) => self.training_scheme = scheme,
            AnnotateAction::Drag(is_over) => self.is_dragging = is_over,
            AnnotateAction::Refuse(message) => self.refusal = message.map(Refusal::from),
            AnnotateAction::PreviewAll(on) => self.previews_all = on,
            AnnotateAction::ClosePreview => {
                self.preview = None;
                self.focus_on(if self.editor_on_show().is_some() {
                    FocusTarget::Text
                } else {
                    FocusTarget::OpenFile
                });
                return vec![Operation::Cancel(TaskKind::Requested)];
            }
            AnnotateAction::Request(operation) => {
                match &operation {
                    // The menus show the choice at once, while the file is read again.
                    Operation::Preview(_, options) => {
                        if let Some(preview) = &mut self.preview {
                            preview.options = options.clone();
                        }
                    }
                    Operation::Export(_) | Operation::DownloadWork => self.close_dialog(),
                    Operation::ChooseModel(_) => self.focus_on(FocusTarget::Text),
                    _ => {}
                }
                return vec![operation];
            }
        }
        Vec::new()
    }

    /// Takes in what an operation reports.
    pub(super) fn record(&mut self, event: Event) {
        match event {
            Event::Resuming => self.has_resumed = true,
            Event::Resumed => self.is_ready = true,
            Event::Listed {
                documents,
                models,
                backups,
                annotator,
            } => {
                self.library.list(documents);
                self.library.backups.extend(backups);
                for model in models {
                    self.library.list_model(model);
                }
                if let Some(name) = annotator {
                    self.name_annotator(&name);
                }
                self.search.keep_indexes_of(&self.library.documents);
                self.search_again();
            }
            Event::BackedUp(backups) => self.library.backups.extend(backups),
            Event::AskingForPersistence => self.library.has_asked_for_persistence = true,
            Event::Persistence(is_granted) => self.library.is_persistent = is_granted,
            Event::Lost => {
                self.change_editor(Editor::note_lost);
                self.library.was_cleared = true;
                self.library.backups.clear();
            }
            Event::RulesRead(rules) => self.change_model(|model| model.take_stored_rules(rules)),
            Event::RulesSaved(rules) => self.change_model(|model| model.note_stored_rules(rules)),
            Event::UpdatesRead(updates) => self.change_model(|model| model.set_updates(updates)),
            Event::Indexed { id, document } => {
                self.search.add_index(id, document);
                self.search_again();
            }
            Event::Compared(compared) => {
                self.library.compared = compared;
                self.library.pair = 0;
            }
            Event::Trained(offer) => self.trained = Some(offer),
            Event::Refused(refusal) => self.refusal = refusal,
            Event::Previewed(preview) => self.preview = preview,
            Event::Opened(editor) => self.open(*editor),
            Event::Closed => {
                self.editor = None;
                self.save_status = SaveStatus::Saved;
            }
            Event::SaveBegun => {
                self.change_editor(Editor::begin_saving);
                self.save_status = SaveStatus::Underway;
            }
            Event::Saved => {
                self.change_editor(Editor::note_saved);
                self.end_saving(None);
            }
            Event::SaveFailed(error) => {
                self.change_editor(Editor::note_not_saved);
                self.end_saving(Some(error));
            }
            Event::Forked { id, name } => {
                self.change_editor(|editor| editor.become_copy(id, name));
            }
            Event::TimeToLearn => self.change_editor(Editor::learn_some),
            Event::UpdatesForgotten => {
                self.edit(Command::ForgetUpdates);
            }
            Event::TaskStarted(kind, label) => {
                self.tasks.insert(
                    kind,
                    Task {
                        label,
                        progress: 0.0,
                    },
                );
            }
            Event::TaskAdvanced(kind, progress) => {
                if let Some(task) = self.tasks.get_mut(&kind) {
                    task.progress = progress;
                }
            }
            Event::TaskEnded(kind) => {
                self.tasks.remove(&kind);
            }
            Event::Surveyed { survey, generation } => {
                let Some(editor) = &mut self.editor else {
                    return;
                };
                let cursor = editor.cursor();
                editor.take_survey(survey, generation);
                if editor.cursor() != cursor {
                    self.reveal_requests += 1;
                }
                self.search_again();
            }
            Event::RulesLearnt(learnt) => self.add_rules(learnt),
            Event::ModelChosen(adapted) => {
                self.change_editor(|editor| editor.use_model(*adapted));
                self.trained = None;
                self.search.proposal = None;
                self.search_again();
            }
            Event::ModelAdded(model, tagger) => {
                self.added_models
                    .extend(tagger.map(|tagger| (model.id.clone(), tagger)));
                self.library.list_model(model);
            }
            Event::ModelDeleted { id } => {
                self.added_models.remove(&id);
                self.library.own_models.retain(|model| model.id != id);
            }
        }
    }

    fn edit(&mut self, command: Command) -> Vec<Operation> {
        let mut operations = Vec::new();
        let needs_survey = matches!(
            command,
            Command::Panel(Panel::Review | Panel::Search) | Command::TogglePane(Pane::Confusion)
        );
        if command == Command::Panel(Panel::Search) {
            operations.push(Operation::IndexOtherDocuments);
        }
        if std::mem::take(&mut self.has_objected) {
            operations.push(Operation::DismissNotice);
        }
        if let Some(editor) = &mut self.editor
            && let Err(error) = editor.apply(command)
        {
            self.has_objected = true;
            operations.push(Operation::Notify(describe(error)));
        }
        if needs_survey && !self.is_running(TaskKind::Survey) {
            operations.push(Operation::Survey);
        }
        operations.push(Operation::SaveAndLearn);
        self.reveal_requests += 1;
        self.search.proposal = None;
        self.search_again();
        operations
    }

    fn apply_to_search(&mut self, action: SearchAction) -> Vec<Operation> {
        let Some(editor) = &self.editor else {
            return Vec::new();
        };
        match action {
            SearchAction::ApplyProposal => return self.apply_proposal(),
            SearchAction::Follow(row) => {
                if let Some((id, hits, number)) = self.search.hits_beside(row, editor) {
                    return vec![Operation::FollowHits { id, hits, number }];
                }
            }
            SearchAction::SearchEverywhere(true) => {
                self.search.apply(action, editor);
                return vec![Operation::IndexOtherDocuments];
            }
            _ => self.search.apply(action, editor),
        }
        Vec::new()
    }

    fn apply_proposal(&mut self) -> Vec<Operation> {
        let (Some(editor), Some(proposal)) = (&self.editor, self.search.proposal.take()) else {
            return Vec::new();
        };
        let words: Vec<_> = self
            .search
            .targets(editor)
            .difference(&proposal.left_out)
            .copied()
            .collect();
        let sentences = words.chunk_by(|a, b| a.passage == b.passage).count();
        let value = proposal.value(editor);
        let notice = Message::new(
            "search.changed",
            &[&words.len(), &sentences, &value, &proposal.left_out.len()],
        );
        let mut operations = self.edit(Command::ChangeAll(words, proposal.change));
        operations.push(Operation::Notify(notice));
        operations
    }

    /// The hits are kept up to date only while they are on show.
    fn search_again(&mut self) {
        if let Some(editor) = &mut self.editor
            && editor.panel() == Panel::Search
        {
            editor.refresh_review();
            self.search.run(editor);
        }
    }

    fn name_annotator(&mut self, name: &str) {
        name.clone_into(&mut self.library.annotator);
        self.change_editor(|editor| editor.set_annotator(name));
    }

    fn change_model(&mut self, change: impl FnOnce(&mut AdaptedModel)) {
        self.change_editor(|editor| editor.change_model(change));
    }

    fn change_editor(&mut self, change: impl FnOnce(&mut Editor)) {
        if let Some(editor) = &mut self.editor {
            change(editor);
        }
    }

    fn open(&mut self, mut editor: Editor) {
        editor.set_annotator(&self.library.annotator);
        self.export_options = ExportOptions {
            fills_gaps: editor.document().is_untagged(),
            ..ExportOptions::default()
        };
        self.trains_on_base = !editor.document().has_own_tagset();
        self.trained = None;
        self.search.proposal = None;
        self.library.versions = None;
        self.library.compared = None;
        self.training_scheme = None;
        self.editor = Some(editor);
        self.refusal = None;
        self.shows_library = false;
        self.save_status = SaveStatus::Saved;
        self.show_cursor();
    }

    /// The learnt rules go last, and replace any that say the same.
    fn add_rules(&mut self, learnt: Vec<Rule>) {
        let Some(editor) = &self.editor else { return };
        let mut rules = editor.tagger().rules().to_vec();
        rules.retain(|rule| !learnt.iter().any(|new| new.says_the_same_as(rule)));
        rules.extend(learnt);
        self.edit(Command::Rules(Some(rules)));
    }

    fn end_saving(&mut self, error: Option<StorageError>) {
        self.save_status = if error.is_some() {
            SaveStatus::Failed
        } else {
            SaveStatus::Saved
        };
        self.last_save_error = error;
    }

    fn close_dialog(&mut self) {
        self.dialog = None;
        self.focus_on(FocusTarget::Text);
    }

    fn focus_on(&mut self, target: FocusTarget) {
        self.focus = Some(target);
        self.focus_requests += 1;
    }

    fn show_cursor(&mut self) {
        self.focus_on(FocusTarget::Text);
        self.reveal_requests += 1;
    }
}

fn panel_of(target: FocusTarget) -> Option<Panel> {
    match target {
        FocusTarget::Lemma
        | FocusTarget::Cut
        | FocusTarget::Subclass
        | FocusTarget::Feats
        | FocusTarget::Form
        | FocusTarget::Note => Some(Panel::Word),
        FocusTarget::Search => Some(Panel::Search),
        FocusTarget::Text | FocusTarget::OpenFile => None,
    }
}

fn describe(error: EditError) -> Message {
    let key = match error {
        EditError::Reshape(ReshapeError::AtEdge) => "objection.edge",
        EditError::Reshape(ReshapeError::AcrossToken) => "objection.token",
        EditError::Reshape(ReshapeError::BrokenReference) => "objection.reference",
        EditError::Misspelt => "objection.misspelt",
        EditError::TooLong => "objection.long",
        EditError::NoSuchSide => "objection.side",
        EditError::SentenceId => "objection.id",
        EditError::DerivedComment => "objection.comment",
    };
    Message::new(key, &[&Document::LONGEST_SENTENCE])
}
