//! The state of the whole page: which view is on show, in which locale, around one [`Explorer`].

use super::explorer::{Action, Explorer};
use super::lesson::Lesson;
use super::link::Link;
use super::models::ModelChoice;
use super::settings::{LessonPage, Quantity, Tool, View, ViewSettings};
use super::wording::{Locale, Message};

#[derive(Clone, Debug)]
pub struct PageState {
    locale: Locale,
    view: View,
    lesson_page: Option<LessonPage>,
    explorer: Explorer,
    /// The reader's own settings, while a lesson's are on show.
    parked: Option<ViewSettings>,
    lesson_settings: fn(&LessonPage) -> Option<ViewSettings>,
}

#[derive(Clone, Debug)]
pub enum PageAction {
    Explore(Action),
    SetLocale(Locale),
    Show(View),
    /// `None` is the list of lessons.
    Study(Option<LessonPage>),
    /// Opens a link's fragment.
    Open(String),
}

impl PageState {
    pub fn new(locale: Locale, explorer: Explorer) -> Self {
        Self {
            lesson_settings: |page| Lesson::find(&page.lesson)?.settings(page.page),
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
            explorer,
            parked: None,
            lesson_settings: |_| Some(ViewSettings::default()),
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

    pub fn explorer(&self) -> &Explorer {
        &self.explorer
    }

    /// The URL fragment that restores this state, if it fits in one.
    pub fn fragment(&self) -> Option<String> {
        let link = Link {
            view: self.view,
            lesson_page: self.lesson_page.clone(),
            settings: self.explorer.settings().clone(),
        };
        link.into_fragment()
    }

    pub fn apply(&mut self, action: PageAction) {
        match action {
            PageAction::Explore(action) => self.explorer.apply(action),
            PageAction::SetLocale(locale) => self.locale = locale,
            PageAction::Show(view) => self.show(view, None),
            PageAction::Study(lesson_page) => self.show(View::Lessons, lesson_page),
            PageAction::Open(fragment) => {
                if let Err(problem) = self.open(&fragment) {
                    self.explorer.apply(Action::Notify(Some(problem)));
                }
            }
        }
    }

    fn show(&mut self, view: View, lesson_page: Option<LessonPage>) {
        let mut settings = self.enter(view, lesson_page);
        // The Model view has no panel from which to leave a tool.
        if view == View::Model {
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
            settings,
        } = Link::from_fragment(fragment)?;
        // A corpus can be caught half typed, and opens as it was. A model of the catalogue may
        // have yet to arrive. Any other model must be whole.
        let is_corpus = matches!(settings.model, ModelChoice::Counted { .. });
        if !is_corpus && settings.model.entry().is_none() {
            settings.model.load(self.explorer.loaded_models())?;
        }
        self.enter(
            view,
            if view == View::Lessons {
                lesson_page
            } else {
                None
            },
        );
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
        if let Some(lesson_page) = lesson_page
            && let Some(settings) = (self.lesson_settings)(&lesson_page)
        {
            self.lesson_page = Some(lesson_page);
            self.parked = Some(own);
            return settings;
        }
        own
    }
}
