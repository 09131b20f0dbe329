//! What the user does, what must then be done outside the state, and what comes of it.

use std::rc::Rc;

use crate::annotate::{
    AdaptedModel, Command, Document, Editor, FocusTarget, OwnModelTitle, StorageError, Summary,
    Survey,
};
use crate::classroom::Message;
use crate::corpus::{OutputFormat, ReadOptions, Report, Scheme};
use crate::remark::Remark;
use crate::tagger::{Rule, Tagger};

/// Something that the user did.
#[derive(Clone, Debug)]
pub enum AnnotateAction {
    /// The view has come on show.
    Enter,
    /// Runs a command and gives the keyboard back to the text.
    Edit(Command),
    /// Runs a command and leaves the keyboard where it is.
    EditInPlace(Command),
    /// Moves the keyboard to a field, opening its panel if need be.
    Focus(FocusTarget),
    /// Draws the passages around this position.
    ScrollTo(usize),
    ShowLibrary,
    /// Leaves the list of documents, and shows the cursor.
    CloseLibrary,
    /// Leaves whatever has the keyboard for the text, without scrolling it.
    Escape,
    ShowDialog(Dialog),
    CloseDialog,
    FillGaps(bool),
    ChooseTrainingScheme(Option<Scheme>),
    /// A file has been dragged over the window, or has left it.
    Drag(bool),
    /// Says why a file could not even be read, or with `None` dismisses a refusal.
    Refuse(Option<Message>),
    /// Whether even a plain file is previewed before it opens.
    PreviewAll(bool),
    ClosePreview,
    Request(Operation),
}

/// Work that needs storage, a worker, or a word with the user.
#[derive(Clone, Debug)]
pub enum Operation {
    /// Reads what is saved, the first time, and goes back to the document last worked on.
    Resume,
    ListDocuments,
    /// Takes up what another tab has saved.
    Refresh,
    /// Opens a plain file at once, and previews any other.
    OpenFile(SourceFile, ReadOptions),
    Preview(SourceFile, ReadOptions),
    OpenPreviewed,
    OpenText(String),
    OpenSaved {
        id: String,
    },
    DeleteDocument {
        id: String,
        name: String,
    },
    /// Saves what has changed, and soon learns from it.
    SaveAndLearn,
    Export(OutputFormat),
    Survey,
    LearnRules,
    Cancel(TaskKind),
    ChooseModel(String),
    /// Lets the other views use the editor's model.
    ShareModel,
    Train,
    LoadModel(SourceFile),
    DownloadModel,
    DeleteModel,
    ForgetUpdates,
    Notify(Message),
}

/// What an operation reports.
#[derive(Debug)]
pub enum Event {
    Resuming,
    Resumed,
    Listed {
        documents: Vec<Summary>,
        models: Vec<OwnModelTitle>,
    },
    Refused(Option<Refusal>),
    Previewed(Option<Box<Preview>>),
    Opened(Box<Editor>),
    Deleted {
        id: String,
    },
    SaveBegun,
    Saved,
    SaveFailed(StorageError),
    /// Another tab saved first, so this one's work goes on as a new document.
    Forked {
        id: String,
        name: String,
    },
    TimeToLearn,
    UpdatesForgotten,
    TaskStarted(TaskKind, Message),
    TaskAdvanced(TaskKind, f64),
    TaskEnded(TaskKind),
    Surveyed {
        survey: Survey,
        generation: u32,
    },
    RulesLearnt(Vec<Rule>),
    ModelChosen(Box<AdaptedModel>),
    ModelAdded(OwnModelTitle, Tagger),
    ModelDeleted {
        id: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Help,
    Export,
}

/// One task of each kind can run at a time, and a new one replaces the old.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TaskKind {
    /// What the user asked for.
    Requested,
    /// The survey that runs in the background.
    Survey,
}

/// A file that the user chose, dropped or pasted.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub bytes: Rc<[u8]>,
}

/// A file as it would open under some options, for the user to confirm or change.
#[derive(Clone, Debug)]
pub struct Preview {
    pub file: SourceFile,
    pub options: ReadOptions,
    /// Of the last reading that worked, so that its menus stay.
    pub report: Report,
    pub outcome: Result<Document, Remark>,
}

/// Why a file was not opened.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub message: Message,
    /// The file, if reading it in another way might help.
    pub file: Option<SourceFile>,
    /// The options under which it would open.
    pub retries: Vec<ReadOptions>,
}

impl From<Message> for Refusal {
    fn from(message: Message) -> Self {
        Self {
            message,
            file: None,
            retries: Vec::new(),
        }
    }
}
