//! The Annotate view's one state, and its reducer.

use std::collections::BTreeMap;

use super::action::{AnnotateAction, Dialog, Event, Operation, Preview, Refusal, TaskKind};
use crate::annotate::{
    Command, Document, EditError, Editor, FocusTarget, OwnModelTitle, Pane, Panel, StorageError,
    Summary,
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
    /// Newest first.
    pub documents: Vec<Summary>,
    pub own_models: Vec<OwnModelTitle>,
    pub save_status: SaveStatus,
    /// Stays through further attempts, until one works.
    pub last_save_error: Option<StorageError>,
    pub tasks: BTreeMap<TaskKind, Task>,
    pub refusal: Option<Refusal>,
    pub preview: Option<Box<Preview>>,
    pub previews_all: bool,
    pub dialog: Option<Dialog>,
    /// Whether an export has the model's tags where the file and the user gave none.
    pub fills_gaps: bool,
    pub training_scheme: Option<Scheme>,
    pub is_dragging: bool,
    /// Where the keyboard was last asked to go.
    pub focus: Option<FocusTarget>,
    /// The view acts on `focus` whenever this count has risen.
    pub focus_requests: u32,
    /// The view scrolls to the cursor whenever this count has risen.
    pub reveal_requests: u32,
    has_resumed: bool,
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
                return vec![Operation::ListDocuments];
            }
            AnnotateAction::CloseLibrary => {
                self.shows_library = false;
                self.show_cursor();
            }
            AnnotateAction::Escape => {
                self.shows_library = false;
                self.focus_on(FocusTarget::Text);
            }
            AnnotateAction::ShowDialog(dialog) => self.dialog = Some(dialog),
            AnnotateAction::CloseDialog => self.close_dialog(),
            AnnotateAction::FillGaps(on) => self.fills_gaps = on,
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
                    Operation::Export(_) => self.close_dialog(),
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
            Event::Listed { documents, models } => {
                self.documents = documents;
                for model in models {
                    self.list_model(model);
                }
            }
            Event::Refused(refusal) => self.refusal = refusal,
            Event::Previewed(preview) => self.preview = preview,
            Event::Opened(editor) => self.open(*editor),
            Event::Deleted { id } => {
                if self
                    .editor
                    .as_ref()
                    .is_some_and(|editor| editor.summary().id == id)
                {
                    self.editor = None;
                    self.save_status = SaveStatus::Saved;
                }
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
                self.end_saving(None);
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
            }
            Event::RulesLearnt(learnt) => self.add_rules(learnt),
            Event::ModelChosen(adapted) => self.change_editor(|editor| editor.use_model(*adapted)),
            Event::ModelAdded(model, tagger) => {
                self.added_models.insert(model.id.clone(), tagger);
                self.list_model(model);
            }
            Event::ModelDeleted { id } => {
                self.added_models.remove(&id);
                self.own_models.retain(|model| model.id != id);
            }
        }
    }

    fn edit(&mut self, command: Command) -> Vec<Operation> {
        let mut operations = Vec::new();
        let needs_survey = matches!(
            command,
            Command::Panel(Panel::Review | Panel::Search) | Command::TogglePane(Pane::Confusion)
        );
        if let Some(editor) = &mut self.editor
            && let Err(error) = editor.apply(command)
        {
            operations.push(Operation::Notify(describe(error)));
        }
        if needs_survey && !self.is_running(TaskKind::Survey) {
            operations.push(Operation::Survey);
        }
        operations.push(Operation::SaveAndLearn);
        self.reveal_requests += 1;
        operations
    }

    fn change_editor(&mut self, change: impl FnOnce(&mut Editor)) {
        if let Some(editor) = &mut self.editor {
            change(editor);
        }
    }

    fn open(&mut self, editor: Editor) {
        self.fills_gaps = editor.document().is_untagged();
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

    fn list_model(&mut self, model: OwnModelTitle) {
        if !self.own_models.iter().any(|listed| listed.id == model.id) {
            self.own_models.push(model);
        }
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
        | FocusTarget::Split => Some(Panel::Word),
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
    };
    Message::new(key, &[&Document::LONGEST_SENTENCE])
}
