//! What the user does, what must then be done outside the state, and what comes of it.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::search::{IndexedDocument, SearchAction};
use crate::annotate::{
    AdaptedModel, Command, Document, Editor, ExportOptions, FocusTarget, OwnModelTitle,
    StorageError, Summary, Survey, WordRef,
};
use crate::classroom::Message;
use crate::corpus::{OutputFormat, ReadOptions, Report, Scheme};
use crate::jobs::Compared;
use crate::remark::Remark;
use crate::tagger::{HeldOutScore, OnlineUpdate, Rule, Tagger};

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
    ChooseExportOptions(ExportOptions),
    /// Whether training starts from the built-in model, or from nothing.
    TrainOnBase(bool),
    DismissTrained,
    Search(SearchAction),
    NameAnnotator(String),
    /// Starts or ends the choosing of documents to compare.
    ChooseVersions(bool),
    ToggleVersion(String),
    ShowPair(usize),
    CloseComparison,
    DismissClearing,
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
    /// Opens a document at one of its hits.
    FollowHits {
        id: String,
        hits: Vec<WordRef>,
        number: usize,
    },
    MoveToBin(Summary),
    Restore(Summary),
    DeleteForGood(Summary),
    KeepAnnotator,
    /// A work file with the open document.
    DownloadWork,
    /// A work file with every document.
    DownloadLibrary,
    /// Compares the chosen documents, in some tags or in those that suit them.
    Compare(Option<Scheme>),
    Adjudicate,
    IndexOtherDocuments,
    ExportSearch,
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
    DismissNotice,
}

/// What an operation reports.
#[derive(Debug)]
pub enum Event {
    Resuming,
    Resumed,
    Listed {
        documents: Vec<Summary>,
        models: Vec<OwnModelTitle>,
        backups: BTreeMap<String, u32>,
        annotator: Option<String>,
    },
    /// For each document, how many edits its work file has.
    BackedUp(BTreeMap<String, u32>),
    AskingForPersistence,
    Persistence(bool),
    /// The open document is no longer in storage.
    Lost,
    RulesRead(Option<Vec<Rule>>),
    RulesSaved(Option<Vec<Rule>>),
    UpdatesRead(BTreeMap<String, OnlineUpdate>),
    Indexed {
        id: String,
        document: IndexedDocument,
    },
    Compared(Option<Box<Compared>>),
    Trained(TrainedOffer),
    Refused(Option<Refusal>),
    Previewed(Option<Box<Preview>>),
    Opened(Box<Editor>),
    Closed,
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
    /// A copy of a built-in model has no tagger of its own.
    ModelAdded(OwnModelTitle, Option<Tagger>),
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
    /// The same for a document that is not open, so that it can be searched.
    Index,
}

/// A model that has been trained, and that the user has yet to choose.
#[derive(Clone, Debug)]
pub struct TrainedOffer {
    pub model: OwnModelTitle,
    pub score: HeldOutScore,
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
