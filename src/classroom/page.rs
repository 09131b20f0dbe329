//! The state of the whole page: which view is on show, in which locale, around one [`Explorer`].

use std::rc::Rc;

use super::explorer::{Action, Explorer};
use super::lesson::Lesson;
use super::link::Link;
use super::models::ModelChoice;
use super::settings::{LessonPage, LessonsPart, Quantity, Tool, View, ViewSettings};
use super::wording::{Locale, Message};

#[derive(Clone, Debug)]
pub struct PageState {
    locale: Locale,
    view: View,
    /// It stays through a visit to the Model view.
    lesson_page: Option<LessonPage>,
    part: LessonsPart,
    /// The script of the lesson that a teacher is writing, or has shared.
    own_lesson: Rc<str>,
    /// Rises whenever that script is changed by anything but typing.
    lesson_edition: u32,
    explorer: Explorer,
    /// The reader's own settings, while a lesson's are on show.
    parked: Option<ViewSettings>,
    lesson_settings: fn(&LessonPage, &str) -> Option<ViewSettings>,
}

#[derive(Clone, Debug)]
pub enum PageAction {
    Explore(Action),
    SetLocale(Locale),
    Show(View),
    /// `None` is the list of lessons.
    Study(Option<LessonPage>),
    ShowPart(LessonsPart),
    /// Practises on these settings.
    Practise(Box<ViewSettings>),
    /// Replaces the script in its box.
    WriteLesson(String),
    /// What the teacher has typed there.
    TypeLesson(String),
    /// Opens a link's fragment.
    Open(String),
}

impl PageState {
    pub fn new(locale: Locale, explorer: Explorer) -> Self {
        Self {
            lesson_settings: |page, own| Lesson::find(&page.lesson, own)?.settings(page.page),
            ..Self::without_lessons(locale, explorer)
        }
    }

    /// For the module of a first visit, which is smaller without them. It still keeps a link's
    /// lesson, to hand on to the whole page.
    pub fn without_lessons(locale: Locale, explorer: Explorer) -> Self {
        Self {
            locale,
            view: View::default(),
            lesson_page: None,
            part: LessonsPart::default(),
            own_lesson: Rc::default(),
            lesson_edition: 0,
            explorer,
            parked: None,
            lesson_settings: |_, _| Some(ViewSettings::default()),
        }
    }

    pub fn locale(&self) -> Locale {
        self.locale
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn lesson_page(&self) -> Option<&LessonPage> {
        self.lesson_page.as_ref()
    }

    pub fn part(&self) -> LessonsPart {
        self.part
    }

    fn write_lesson(&mut self, script: String) {
        self.own_lesson = script.into();
        self.lesson_edition += 1;
    }

    pub fn lesson_edition(&self) -> u32 {
        self.lesson_edition
    }

    pub fn own_lesson(&self) -> &Rc<str> {
        &self.own_lesson
    }

    pub fn explorer(&self) -> &Explorer {
        &self.explorer
    }

    /// The URL fragment that restores this state, if it fits in one.
    pub fn fragment(&self) -> Option<String> {
        let is_on_own_lesson = self
            .lesson_page
            .as_ref()
            .is_some_and(|page| page.lesson == Lesson::OWN);
        let needs_script = is_on_own_lesson || self.part == LessonsPart::Authoring;
        let link = Link {
            view: self.view,
            lesson_page: self.lesson_page.clone(),
            part: self.part,
            own_lesson: if needs_script {
                self.own_lesson.to_string()
            } else {
                String::new()
            },
            settings: self.explorer.settings().clone(),
        };
        link.into_fragment()
    }

    pub fn apply(&mut self, action: PageAction) {
        match action {
            PageAction::Explore(action) => self.explorer.apply(action),
            PageAction::SetLocale(locale) => self.locale = locale,
            PageAction::Show(view) if self.stays_in_lesson(view) => self.go_on_in(view),
            PageAction::Show(view) => self.show(view, None),
            PageAction::ShowPart(part) => {
                self.show(View::Lessons, None);
                self.part = part;
            }
            PageAction::Practise(settings) => {
                self.enter(View::Lessons, None);
                self.part = LessonsPart::Practice;
                self.explorer.go_to(*settings);
            }
            PageAction::WriteLesson(script) => self.write_lesson(script),
            PageAction::TypeLesson(script) => self.own_lesson = script.into(),
            PageAction::Study(lesson_page) => self.show(View::Lessons, lesson_page),
            PageAction::Open(fragment) => {
                if let Err(problem) = self.open(&fragment) {
                    self.explorer.apply(Action::Notify(Some(problem)));
                }
            }
        }
    }

    fn show(&mut self, view: View, lesson_page: Option<LessonPage>) {
        let settings = self.enter(view, lesson_page);
        self.go_to(settings);
    }

    /// The Model view shows a lesson's own model, and leads back to the lesson.
    fn stays_in_lesson(&self, view: View) -> bool {
        self.lesson_page.is_some()
            && matches!(
                (self.view, view),
                (View::Lessons | View::Model, View::Model) | (View::Model, View::Lessons)
            )
    }

    fn go_on_in(&mut self, view: View) {
        self.view = view;
        let mut settings = self.explorer.settings().clone();
        let page = self.lesson_page.as_ref();
        if view == View::Lessons
            && let Some(own) = page.and_then(|page| (self.lesson_settings)(page, &self.own_lesson))
        {
            settings.tool = own.tool;
            settings.quantity = own.quantity;
            settings.selected = own.selected;
        }
        self.go_to(settings);
    }

    fn go_to(&mut self, mut settings: ViewSettings) {
        // The Model view has no panel from which to leave a tool.
        if self.view == View::Model {
            settings.tool = Tool::Inspect;
            settings.quantity = Quantity::Viterbi;
            settings.selected = None;
        }
        self.explorer.go_to(settings);
    }

    fn open(&mut self, fragment: &str) -> Result<(), Message> {
        let Link {
            view,
            lesson_page,
            part,
            own_lesson,
            settings,
        } = Link::from_fragment(fragment)?;
        // A corpus can be caught half typed, and opens as it was. A model of the catalogue may
        // have yet to arrive. Any other model must be whole.
        let is_corpus = matches!(settings.model, ModelChoice::Counted { .. });
        if !is_corpus && settings.model.entry().is_none() {
            settings.model.load(self.explorer.loaded_models())?;
        }
        if !own_lesson.is_empty() {
            self.write_lesson(own_lesson);
        }
        let can_have_lesson = matches!(view, View::Lessons | View::Model);
        self.enter(view, if can_have_lesson { lesson_page } else { None });
        self.part = part;
        self.explorer.restore(settings);
        Ok(())
    }

    /// Switches to a view and returns the settings that belong to it: the lesson's, or else the
    /// reader's own.
    fn enter(&mut self, view: View, lesson_page: Option<LessonPage>) -> ViewSettings {
        let own = self
            .parked
            .take()
            .unwrap_or_else(|| self.explorer.settings().clone());
        self.view = view;
        self.lesson_page = None;
        self.part = LessonsPart::Contents;
        if let Some(lesson_page) = lesson_page
            && let Some(settings) = (self.lesson_settings)(&lesson_page, &self.own_lesson)
        {
            self.lesson_page = Some(lesson_page);
            self.parked = Some(own);
            return settings;
        }
        own
    }
}
