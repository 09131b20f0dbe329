//! The reader's settings together with the model and the sentence that follow from them, and the
//! reducer that keeps the three in step.

mod action;
mod built_model;
mod selection;
mod shelf;
mod table_edit;

use std::rc::Rc;

pub use self::action::Action;
use self::built_model::BuiltModel;
pub use self::shelf::Shelf;
use self::shelf::free_name;
pub use self::table_edit::TableEdit;
use super::explain::CurrentSentence;
use super::models::{CATALOGUE, LoadedModels, ModelChoice};
use super::settings::{Tool, ViewSettings, carried_over};
use super::wording::{Locale, Message};
use crate::tagger::{
    Cell, Lattice, Model, TableModel, Tagger, read_table_file, to_table, write_table_file,
};
use crate::text::is_right_to_left;

#[derive(Clone, Debug)]
pub struct Explorer {
    settings: ViewSettings,
    /// The last model that could be built.
    built: Rc<BuiltModel>,
    model_problem: Option<Message>,
    sentence: Result<CurrentSentence, Message>,
    notice: Option<Message>,
    loaded: LoadedModels,
    shelf: Rc<Shelf>,
    edition: u32,
    visit: u32,
    table_editor: Option<fn(&mut Self, &TableEdit) -> bool>,
}

impl Explorer {
    /// Fails only if the embedded model is broken.
    pub fn new() -> Result<Self, Message> {
        Ok(Self {
            table_editor: Some(Self::make_edit),
            ..Self::without_table_editor()?
        })
    }

    /// For the module of a first visit, which has no view that edits and is smaller without it.
    pub fn without_table_editor() -> Result<Self, Message> {
        let settings = ViewSettings::default();
        let built = BuiltModel::new(&settings, &LoadedModels::new(), None)?;
        let sentence = CurrentSentence::new(&built.tagger, &settings, None);
        Ok(Self::from_parts(settings, built, sentence))
    }

    /// An explorer that only shows a lattice from elsewhere, with a cell selected.
    pub fn showing(tagger: Tagger, lattice: Lattice, selected: Cell) -> Self {
        let settings = ViewSettings {
            selected: Some(selected),
            ..ViewSettings::default()
        };
        let built = BuiltModel {
            tagger,
            reestimation: None,
        };
        Self::from_parts(
            settings,
            built,
            Ok(CurrentSentence::without_text(lattice, selected.word)),
        )
    }

    fn from_parts(
        settings: ViewSettings,
        built: BuiltModel,
        sentence: Result<CurrentSentence, Message>,
    ) -> Self {
        Self {
            settings,
            built: Rc::new(built),
            model_problem: None,
            sentence,
            notice: None,
            loaded: LoadedModels::new(),
            shelf: Rc::default(),
            edition: 0,
            visit: 0,
            table_editor: None,
        }
    }

    pub fn settings(&self) -> &ViewSettings {
        &self.settings
    }

    pub fn tagger(&self) -> &Tagger {
        &self.built.tagger
    }

    pub fn model(&self) -> &Model {
        self.tagger().model()
    }

    /// Why the chosen model could not be built. The one before it stays in use meanwhile.
    pub fn model_problem(&self) -> Option<&Message> {
        self.model_problem.as_ref()
    }

    /// Before Baum-Welch and after each of its rounds; none until there has been a round.
    pub fn log_likelihoods(&self) -> &[f64] {
        match &self.built.reestimation {
            Some(reestimation) => reestimation.log_likelihoods(),
            None => &[],
        }
    }

    /// The sentence under the caret, or what to show in its place.
    pub fn sentence(&self) -> Result<&CurrentSentence, &Message> {
        self.sentence.as_ref()
    }

    pub fn lattice(&self) -> Option<&Lattice> {
        self.sentence().ok().map(CurrentSentence::lattice)
    }

    pub fn notice(&self) -> Option<&Message> {
        self.notice.as_ref()
    }

    pub fn loaded_models(&self) -> &LoadedModels {
        &self.loaded
    }

    pub fn shelf(&self) -> &Shelf {
        &self.shelf
    }

    /// Whether the table on show is the very one that is kept under its name. One from a link, or
    /// from the Back button, may only share the name.
    pub fn is_shelved(&self) -> bool {
        let kept = self.shelf.get(&self.settings.model_name);
        match &self.settings.model {
            ModelChoice::Table(table) => kept == Some(&write_table_file(table)),
            _ => false,
        }
    }

    /// The chosen model, if it has yet to be handed over.
    pub fn awaited_model(&self) -> Option<&'static str> {
        let entry = self.settings.model.entry()?;
        entry.is_awaited(&self.loaded).then_some(entry.name)
    }

    /// Counts the changes that did not come from typing. Only those may write to an input, since
    /// writing moves the caret and breaks dead keys.
    pub fn edition(&self) -> u32 {
        self.edition
    }

    /// Counts the changes that deserve an entry in the browser's history.
    pub fn visit(&self) -> u32 {
        self.visit
    }

    /// The model as a table. If it is not one, the table has only the current sentence's words.
    pub fn as_table(&self) -> TableModel {
        let words = self.lattice().map(Lattice::word_refs);
        to_table(self.model(), words.as_slice())
    }

    pub fn apply(&mut self, action: Action) {
        let before = self.settings.clone();
        let earlier = self.sentence().ok().cloned();
        let is_model_replaced = match &action {
            Action::ModelLoaded(name, _) => before
                .model
                .entry()
                .is_some_and(|entry| entry.name == *name),
            _ => false,
        };
        self.change_settings(action);
        self.update_model_and_sentence(&before, is_model_replaced);
        if let Some(earlier) = earlier
            && let Ok(now) = &self.sentence
        {
            if earlier.number != now.number {
                self.settings.selected = None;
            }
            if earlier.lattice().words() != now.lattice().words() {
                selection::forget_chosen_path(&mut self.settings);
            }
        }
        self.fit_to_lattice();
    }

    /// Replaces all the settings, as a link or the browser's Back button does.
    pub fn restore(&mut self, settings: ViewSettings) {
        let before = std::mem::replace(&mut self.settings, settings);
        self.notice = None;
        self.edition += 1;
        self.update_model_and_sentence(&before, false);
        self.fit_to_lattice();
    }

    /// Replaces all the settings as a new visit, which the Back button undoes.
    pub fn go_to(&mut self, settings: ViewSettings) {
        self.restore(settings);
        self.visit += 1;
    }

    fn change_settings(&mut self, action: Action) {
        let settings = &mut self.settings;
        match action {
            Action::Type { text, caret } => {
                settings.pins = carried_over(&settings.pins, &settings.text, &text);
                settings.text = text;
                settings.caret = caret;
            }
            Action::Example(text) => {
                settings.text = text;
                settings.caret = 0;
                settings.pins.clear();
                settings.selected = None;
                settings.selects_end = false;
                self.begin_visit();
            }
            Action::Notify(notice) => self.notice = notice,
            Action::ChooseModel(model) => self.choose_model(model),
            // Moving the caret reports the same text again, and that must not undo the rounds.
            Action::Recount(model) if model == settings.model => {}
            Action::TypeUntagged(text) if text == settings.untagged => {}
            Action::Recount(model) => {
                settings.model = model;
                settings.rounds = 0;
            }
            Action::TypeUntagged(text) => {
                settings.untagged = text;
                settings.rounds = 0;
            }
            Action::EditTable(edit) => self.edit_and_keep(&edit),
            Action::TryEdit(edit) => {
                self.edit_table(&edit);
            }
            Action::ShelfRead(shelf) => self.shelf = Rc::new(shelf),
            Action::ChooseOwnTable(name) => self.choose_own_table(name),
            Action::NameTable(name) if name.trim().is_empty() => {}
            Action::NameTable(name) => {
                self.unshelve();
                self.shelve(name.trim());
            }
            Action::DeleteOwnTable => {
                self.unshelve();
                self.choose_model(ViewSettings::default().model);
            }
            Action::Rounds(rounds) => {
                // From here on, typing in the text box must not retrain the model.
                settings.untagged = settings.text_to_learn().to_owned();
                settings.rounds = rounds;
                self.edition += 1;
            }
            Action::Rules(rules) => settings.rules = rules,
            Action::Sheet(sheet) => settings.sheet = sheet,
            Action::ShowCounts(on) => settings.show_counts = on,
            Action::ShowGlosses(on) => settings.show_glosses = on,
            Action::GlossRoot { key, meaning } => {
                settings.root_glosses.insert(key, meaning.trim().to_owned());
                settings
                    .root_glosses
                    .retain(|_, meaning| !meaning.is_empty());
            }
            Action::Logarithms(on) => settings.logarithms = on,
            Action::Quantity(quantity) => {
                settings.quantity = quantity;
                match &mut settings.tool {
                    Tool::Step { at, .. } => *at = 0,
                    tool => *tool = Tool::Inspect,
                }
            }
            Action::Tool(tool) => settings.tool = tool,
            Action::HideImpossible(on) => settings.hide_impossible = on,
            Action::HideDeadEnds(on) => settings.hide_dead_ends = on,
            Action::ShowGreedy(on) => settings.show_greedy = on,
            Action::Select(cell) => match (cell, &self.sentence) {
                (Some(cell), Ok(sentence)) => selection::select(settings, sentence.lattice(), cell),
                _ => {
                    settings.selected = cell;
                    settings.selects_end = false;
                }
            },
            Action::SelectEnd => {
                if let Ok(sentence) = &self.sentence {
                    selection::select_end(settings, sentence.lattice());
                }
            }
            Action::FoldRows(on) => settings.folds_rows = Some(on),
            Action::MoveSelection { words, tags } => {
                if let Ok(sentence) = &self.sentence {
                    selection::move_selection(settings, sentence, words, tags);
                }
            }
            Action::Pin(cell) => {
                if let Ok(sentence) = &self.sentence {
                    selection::toggle_pin(settings, sentence, cell);
                }
            }
            Action::UnpinAll => settings.pins.clear(),
            Action::Advance(steps) => {
                if let Tool::Step { at, .. } = &mut settings.tool {
                    *at = at.saturating_add_signed(steps);
                }
            }
            Action::ModelLoaded(name, tagger) => {
                self.loaded.insert(name, tagger);
            }
            Action::ModelUnavailable => {
                let is_awaited = self.awaited_model().is_some();
                self.model_problem = is_awaited.then(|| Message::new("problem.fetch", &[]));
            }
        }
    }

    fn begin_visit(&mut self) {
        self.notice = None;
        self.edition += 1;
        self.visit += 1;
    }

    fn choose_model(&mut self, model: ModelChoice) {
        let settings = &mut self.settings;
        if !keeps_text(settings, &model)
            && let Some(&example) = model.examples().first()
        {
            settings.text = example.to_owned();
        }
        settings.model = model;
        settings.model_name.clear();
        settings.selects_end = false;
        settings.untagged.clear();
        settings.rounds = 0;
        settings.rules = None;
        settings.pins.clear();
        settings.selected = None;
        selection::forget_chosen_path(settings);
        self.begin_visit();
    }

    fn choose_own_table(&mut self, name: String) {
        match self.shelf.get(&name).map(|file| read_table_file(file)) {
            Some(Ok(table)) => {
                self.fit_text_to(&table);
                self.choose_model(ModelChoice::Table(table));
                self.settings.model_name = name;
            }
            Some(Err(error)) => self.notice = Some(Message::new("problem.model", &[&error])),
            None => self.notice = Some(Message::new("problem.unknown-model", &[&name])),
        }
    }

    /// A text with a word that a table lacks gives way to some of the table's own.
    fn fit_text_to(&mut self, table: &TableModel) {
        let words = table.words();
        if !self
            .settings
            .text
            .split_whitespace()
            .all(|word| words.contains(&word))
        {
            let example: Vec<&str> = words.into_iter().cycle().take(3).collect();
            self.settings.text = example.join(" ");
        }
    }

    fn edit_and_keep(&mut self, edit: &TableEdit) {
        let was_shelved = self.is_shelved();
        let mut name = self.settings.model_name.clone();
        if name.is_empty() {
            name = self
                .settings
                .model
                .entry()
                .map_or("HMM".into(), |entry| entry.title(Locale::English))
                + "*";
        }
        if !self.edit_table(edit) {
            return;
        }
        if was_shelved && edit.new_name().is_none() {
            Rc::make_mut(&mut self.shelf).remove(&name);
        }
        self.shelve(edit.new_name().unwrap_or(&name));
    }

    /// Keeps the table on show, under a name that no other has.
    fn shelve(&mut self, wanted: &str) {
        if let ModelChoice::Table(table) = &self.settings.model {
            let name = free_name(&self.shelf, wanted);
            Rc::make_mut(&mut self.shelf).insert(name.clone(), write_table_file(table));
            self.settings.model_name = name;
        }
    }

    fn unshelve(&mut self) {
        if self.is_shelved() {
            Rc::make_mut(&mut self.shelf).remove(&self.settings.model_name);
        }
    }

    /// Says whether the edit was made.
    fn edit_table(&mut self, edit: &TableEdit) -> bool {
        self.table_editor.is_some_and(|editor| editor(self, edit))
    }

    fn make_edit(&mut self, edit: &TableEdit) -> bool {
        let mut table = self.as_table();
        if let Err(problem) = edit.apply(&mut table) {
            self.notice = Some(problem);
            return false;
        }
        if let TableEdit::Blank = edit {
            self.fit_text_to(&table);
        }
        if let TableEdit::RenameWord(old, new) = edit {
            let words = self.settings.text.split(' ');
            let renamed: Vec<&str> = words
                .map(|word| if word == old { new } else { word })
                .collect();
            self.settings.text = renamed.join(" ");
        }
        if let TableEdit::Copy = edit
            && let Some(lattice) = self.lattice()
        {
            // A table cuts its input at spaces only.
            let words: Vec<String> = lattice
                .words()
                .iter()
                .map(|word| TableModel::spelling(word))
                .collect();
            self.settings.text = words.join(" ");
        }
        self.settings.model = ModelChoice::Table(table);
        self.settings.rounds = 0;
        if !edit.is_typed() {
            self.begin_visit();
        }
        true
    }

    /// Builds and decodes again, as far as the change from `before` requires.
    fn update_model_and_sentence(&mut self, before: &ViewSettings, is_model_replaced: bool) {
        let is_same_model = !self.update_model(before, is_model_replaced);
        let settings = &self.settings;
        if self.awaited_model().is_some() {
            let key = if self.model_problem.is_some() {
                "problem.fetch"
            } else {
                "lattice.fetching"
            };
            self.sentence = Err(Message::new(key, &[]));
            return;
        }
        let is_same_tagger = is_same_model && before.order() == settings.order();
        let is_same_input = before.text == settings.text
            && before.caret == settings.caret
            && before.pins == settings.pins;
        if is_same_tagger && is_same_input {
            return;
        }
        let reusable = if is_same_tagger {
            self.sentence().ok()
        } else {
            None
        };
        let tagger = self.tagger().with_order(settings.order());
        self.sentence = CurrentSentence::new(&tagger, settings, reusable);
    }

    /// Returns whether the model changed.
    fn update_model(&mut self, before: &ViewSettings, is_replaced: bool) -> bool {
        let settings = &self.settings;
        let has_same_start =
            !is_replaced && settings.model == before.model && settings.untagged == before.untagged;
        if has_same_start && settings.rounds == before.rounds && settings.rules == before.rules {
            return false;
        }
        if self.awaited_model().is_some() {
            self.model_problem = None;
            return true;
        }
        let can_go_on = has_same_start && settings.rounds >= before.rounds;
        let earlier = if can_go_on {
            self.built.reestimation.clone()
        } else {
            None
        };
        match BuiltModel::new(settings, &self.loaded, earlier) {
            Ok(built) => {
                self.built = Rc::new(built);
                self.model_problem = None;
            }
            // Rounds that cannot be run are taken back.
            Err(problem) if settings.rounds > 0 => {
                let asks_for_more = has_same_start && settings.rounds != before.rounds;
                self.settings.rounds = if asks_for_more { before.rounds } else { 0 };
                self.update_model(before, is_replaced);
                self.notice = Some(problem);
            }
            Err(problem) => self.model_problem = Some(problem),
        }
        true
    }

    /// While a model is awaited, a link's selection is kept for the lattice to come.
    fn fit_to_lattice(&mut self) {
        if self.awaited_model().is_none() {
            let lattice = self.sentence.as_ref().ok().map(CurrentSentence::lattice);
            selection::fit_to_lattice(&mut self.settings, lattice);
        }
    }
}

/// The text gives way to a new model's example, unless the reader wrote it and can go on using it.
fn keeps_text(settings: &ViewSettings, model: &ModelChoice) -> bool {
    let text = settings.text.as_str();
    if model.examples().contains(&text) {
        return true;
    }
    let is_example = settings.model.examples().contains(&text)
        || CATALOGUE.iter().any(|entry| entry.examples.contains(&text));
    if is_example || text.is_empty() {
        return false;
    }
    model.entry().is_some_and(|entry| {
        !entry.is_textbook() && is_right_to_left(&entry.examples) == is_right_to_left(&[text])
    })
}
