//! The page's one state, and its one reducer.

mod editing;
mod selecting;

use std::rc::Rc;

pub use editing::Edit;
use serde::{Deserialize, Serialize};

use super::link::Link;
use super::pins::carried_over;
use super::{
    Built, Cell, Focus, Language, Lesson, MODELS, Message, ModelChoice, Quantity, Scene, Sentence, Sheet, Shelf, Tool,
};
use crate::Tagger;
use crate::tagger::{Lattice, Rule};
use crate::text::is_right_to_left;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    #[default]
    Lattice,
    Lessons,
    Annotate,
    Model,
}

/// A page of a lesson.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub lesson: String,
    pub page: usize,
}

#[derive(Clone, Debug)]
pub struct State {
    pub language: Language,
    pub view: View,
    pub place: Option<Place>,
    pub scene: Scene,
    /// The user's own scene, while a lesson's is on show.
    parked: Option<Scene>,
    /// The last model that could be built, and why the scene's could not if it differs.
    pub built: Rc<Built>,
    pub model_problem: Option<Message>,
    pub focus: Result<Focus, Message>,
    pub notice: Option<Message>,
    pub shelf: Shelf,
    /// Counts the changes that did not come from typing. Only those may write to an input, since
    /// writing moves the caret and breaks dead keys.
    pub edition: u32,
    /// Counts the changes that deserve an entry in the browser's history.
    pub visit: u32,
}

#[derive(Clone, Debug)]
pub enum Action {
    Type {
        text: String,
        caret: usize,
    },
    Example(String),
    Speak(Language),
    Show(View),
    /// `None` is the list of lessons.
    Study(Option<Place>),
    /// Opens a link's fragment.
    Open(String),
    Notify(Option<Message>),
    ChooseModel(ModelChoice),
    /// Changes the typed corpus or its settings.
    Recount(ModelChoice),
    Edit(Edit),
    TypeUntagged(String),
    Rounds(usize),
    Rules(Option<Vec<Rule>>),
    Sheet(Sheet),
    ShowCounts(bool),
    Logarithms(bool),
    Quantity(Quantity),
    Tool(Tool),
    HideImpossible(bool),
    HideDeadEnds(bool),
    ShowGreedy(bool),
    Pick(Option<Cell>),
    /// Pins a word to a tag, or unpins it if it is pinned there.
    Pin(Cell),
    Unpin,
    /// Hands over a model that is not built into the page.
    Shelve(&'static str, Tagger),
    /// The awaited model could not be fetched.
    GiveUp,
    /// Moves the selection by words and by tags.
    Move(isize, isize),
    /// Steps forwards or back.
    Advance(isize),
}

impl State {
    /// Fails only if the embedded model is broken.
    pub fn new(language: Language) -> Result<Self, Message> {
        let scene = Scene::default();
        let built = Built::new(&scene, &Shelf::new(), None)?;
        let focus = Focus::new(&built.tagger, &scene, None);
        Ok(Self::of(language, scene, built, focus))
    }

    /// A state that only shows a lattice from elsewhere, with a cell selected.
    pub fn showing(language: Language, lattice: Lattice, selected: Cell) -> Self {
        let built = Built { tagger: lattice.tagger.clone(), run: None };
        let sentence = Rc::new(Sentence::new(lattice));
        let focus = Focus { sentence, number: (1, 1), caret_word: selected.word, starts: Vec::new() };
        Self::of(language, Scene { selected: Some(selected), ..Scene::default() }, built, Ok(focus))
    }

    fn of(language: Language, scene: Scene, built: Built, focus: Result<Focus, Message>) -> Self {
        let (view, place, parked, model_problem, notice, shelf, edition, visit) = Default::default();
        let built = Rc::new(built);
        Self { language, view, place, scene, parked, built, model_problem, focus, notice, shelf, edition, visit }
    }

    /// The model that the scene is waiting for.
    pub fn awaited_model(&self) -> Option<&'static str> {
        self.scene.model.listed().filter(|listed| listed.is_awaited(&self.shelf)).map(|listed| listed.name)
    }

    pub fn tagger(&self) -> &Tagger {
        &self.built.tagger
    }

    /// The URL fragment that restores this state, if it fits in one.
    pub fn fragment(&self) -> Option<String> {
        Link { view: self.view, place: self.place.clone(), scene: self.scene.clone() }.to_fragment()
    }

    pub fn apply(&mut self, action: Action) {
        let before = self.scene.clone();
        let brings_own_scene = matches!(action, Action::Open(_) | Action::Study(_) | Action::Show(_));
        let is_replaced =
            matches!(action, Action::Shelve(name, _) if self.scene.model == ModelChoice::Listed(name.into()));
        self.change(action);
        let is_same_tagger = !self.rebuild(&before, is_replaced) && before.order() == self.scene.order();
        let Scene { text, caret, pins, .. } = &self.scene;
        if !is_same_tagger
            || self.awaited_model().is_some()
            || (&before.text, &before.caret, &before.pins) != (text, caret, pins)
        {
            let earlier = self.refocus(is_same_tagger);
            if let Some((earlier, now)) = earlier.zip(self.focus.clone().ok()).filter(|_| !brings_own_scene) {
                if earlier.number.0 != now.number.0 {
                    self.scene.selected = None;
                }
                if earlier.sentence.lattice.words != now.sentence.lattice.words {
                    self.forget_chosen_path();
                }
            }
        }
        if self.awaited_model().is_none() {
            self.fit_to_lattice();
        }
    }

    /// Decodes the sentence under the caret, and returns the one that it replaces.
    fn refocus(&mut self, is_same_tagger: bool) -> Option<Focus> {
        let earlier = self.focus.clone().ok();
        let reusable = earlier.as_ref().filter(|_| is_same_tagger).map(|focus| &focus.sentence);
        self.focus = match self.awaited_model() {
            Some(_) if self.model_problem.is_some() => Err(Message::new("problem.fetch", &[])),
            Some(_) => Err(Message::new("lattice.fetching", &[])),
            None => Focus::new(&self.tagger().with_order(self.scene.order()), &self.scene, reusable),
        };
        earlier
    }

    fn change(&mut self, action: Action) {
        let scene = &mut self.scene;
        match action {
            Action::Type { text, caret } => {
                (scene.pins, scene.text, scene.caret) = (carried_over(&scene.pins, &scene.text, &text), text, caret);
            }
            Action::Example(text) => {
                self.go_to(Scene { text, caret: 0, pins: Vec::new(), selected: None, ..self.scene.clone() })
            }
            Action::Speak(language) => self.language = language,
            Action::Show(view) => self.show(view, None),
            Action::Study(place) => self.show(View::Lessons, place),
            Action::Open(fragment) => self.open(&fragment),
            Action::Notify(notice) => self.notice = notice,
            Action::ChooseModel(model) => self.choose(model),
            // Moving the caret reports the same text again, and that must not undo the rounds.
            Action::Recount(model) if model == scene.model => {}
            Action::TypeUntagged(text) if text == scene.untagged => {}
            Action::Recount(model) => (scene.model, scene.rounds) = (model, 0),
            Action::Edit(edit) => self.edit(edit),
            Action::TypeUntagged(text) => (scene.untagged, scene.rounds) = (text, 0),
            Action::Rounds(rounds) => {
                // From here on, typing in the text box must not retrain the model.
                (scene.untagged, scene.rounds) = (scene.text_to_learn().to_owned(), rounds);
                self.edition += 1;
            }
            Action::Rules(rules) => scene.rules = rules,
            Action::Sheet(sheet) => scene.sheet = sheet,
            Action::ShowCounts(on) => scene.show_counts = on,
            Action::Logarithms(on) => scene.logarithms = on,
            Action::Quantity(quantity) => (scene.quantity, scene.tool) = (quantity, Tool::Inspect),
            Action::Tool(tool) => scene.tool = tool,
            Action::HideImpossible(on) => scene.hide_impossible = on,
            Action::HideDeadEnds(on) => scene.hide_dead_ends = on,
            Action::ShowGreedy(on) => scene.show_greedy = on,
            Action::Pick(cell) => self.pick(cell),
            Action::Pin(cell) => self.toggle_pin(cell),
            Action::Unpin => scene.pins.clear(),
            Action::Shelve(name, tagger) => drop(self.shelf.insert(name, tagger)),
            Action::GiveUp => self.model_problem = self.awaited_model().map(|_| Message::new("problem.fetch", &[])),
            Action::Move(words, tags) => self.move_selection(words, tags),
            Action::Advance(steps) => {
                if let Tool::Step { at, .. } = &mut scene.tool {
                    *at = at.saturating_add_signed(steps);
                }
            }
        }
    }

    fn go_to(&mut self, scene: Scene) {
        (self.scene, self.notice) = (scene, None);
        self.edition += 1;
        self.visit += 1;
    }

    fn show(&mut self, view: View, place: Option<Place>) {
        let lesson_scene = place.as_ref().and_then(|place| Lesson::find(&place.lesson)?.scene(place.page));
        let own_scene = self.parked.take().unwrap_or_else(|| self.scene.clone());
        (self.view, self.place) = (view, place.filter(|_| lesson_scene.is_some()));
        self.parked = lesson_scene.is_some().then(|| own_scene.clone());
        self.go_to(lesson_scene.unwrap_or(own_scene));
        // The Model view has no panel from which to leave a tool.
        if view == View::Model {
            (self.scene.tool, self.scene.quantity, self.scene.selected) = (Tool::Inspect, Quantity::Viterbi, None);
        }
    }

    fn open(&mut self, fragment: &str) {
        // A corpus can be caught half typed, and opens as it was. Any other model must be whole.
        let checked = |link: Link| match link.scene.model {
            ModelChoice::Counted { .. } => Ok(link),
            _ if link.scene.model.listed().is_some() => Ok(link),
            _ => link.scene.model.load(&self.shelf).map(|_| link),
        };
        match Link::from_fragment(fragment).and_then(checked) {
            Ok(Link { view, place, scene }) => {
                let visit = self.visit;
                self.show(view, place.filter(|_| view == View::Lessons));
                (self.scene, self.visit) = (scene, visit);
            }
            Err(problem) => self.notice = Some(problem),
        }
    }

    /// The text gives way to the new model's example, unless the user wrote it and can go on using it.
    fn choose(&mut self, model: ModelChoice) {
        let old = &self.scene;
        let is_own_text = !old.text.is_empty()
            && !MODELS
                .iter()
                .flat_map(|listed| listed.examples)
                .chain(old.model.examples())
                .any(|&example| example == old.text);
        let takes_any_text = model.listed().is_some_and(|listed| {
            !listed.is_textbook() && is_right_to_left(listed.examples) == is_right_to_left(&[&old.text])
        });
        let keeps_text = model.examples().contains(&old.text.as_str()) || (is_own_text && takes_any_text);
        let text =
            model.examples().first().filter(|_| !keeps_text).map_or(old.text.clone(), |&example| example.to_owned());
        self.go_to(Scene {
            model,
            text,
            untagged: String::new(),
            rounds: 0,
            rules: None,
            pins: Vec::new(),
            selected: None,
            ..old.clone()
        });
        self.forget_chosen_path();
    }

    /// Whether the model changed.
    fn rebuild(&mut self, before: &Scene, is_replaced: bool) -> bool {
        let scene = &self.scene;
        let same_basis = !is_replaced && scene.model == before.model && scene.untagged == before.untagged;
        if same_basis && scene.rounds == before.rounds && scene.rules == before.rules {
            return false;
        }
        let earlier = self.built.run.clone().filter(|_| same_basis && scene.rounds >= before.rounds);
        match Built::new(scene, &self.shelf, earlier) {
            _ if self.awaited_model().is_some() => self.model_problem = None,
            Ok(built) => (self.built, self.model_problem) = (Rc::new(built), None),
            Err(problem) if scene.rounds > 0 => {
                self.scene.rounds = if same_basis { before.rounds } else { 0 };
                self.rebuild(before, is_replaced);
                self.notice = Some(problem);
            }
            Err(problem) => self.model_problem = Some(problem),
        }
        true
    }
}
