//! The root component. It owns the page's state, and ties it to the address bar and the network.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::browser::{self, Address};
use super::store::{Store, memoised};
use super::{frame, lattice_view};
use crate::classroom::{Action, CatalogueEntry, Locale, Message, PageAction, PageState, View};

/// After a keystroke the lattice is drawn at once, and what surrounds it this many ms later.
const LAG: u32 = 50;

#[derive(Properties, PartialEq)]
pub struct AppProps {
    pub fragment: String,
    pub views: Views,
    pub new_page: Callback<Locale, Result<PageState, Message>>,
}

#[derive(PartialEq)]
pub enum Views {
    /// Asks for the whole page, to be opened at a fragment.
    LatticeOnly(Callback<String>),
    /// Draws what a first visit does without.
    All {
        other_views: Callback<Store, Html>,
        gloss: Callback<Store, Html>,
    },
}

pub enum AppEvent {
    Act(PageAction),
    /// Brings the lattice's surroundings up to date.
    CatchUp,
}

pub struct App {
    /// An error means that the embedded model is broken.
    page: Result<Rc<PageState>, Message>,
    lagging: Option<Lagging>,
    address: Address,
    /// These two are made once, so that they never make a component draw again.
    dispatch: Callback<Action>,
    navigate: Callback<PageAction>,
    /// The model that was last asked for, while the page still waits for it.
    fetching: Option<&'static str>,
    /// Hears of the tables that other tabs keep.
    _storage_listener: EventListener,
}

/// The state that the lattice's surroundings still show, and the timer that ends that.
struct Lagging {
    page: Rc<PageState>,
    _timer: Timeout,
}

impl Component for App {
    type Message = AppEvent;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let navigate = context.link().callback(AppEvent::Act);
        let dispatch = navigate.reform(PageAction::Explore);
        let on_storage = dispatch.clone();
        let listener = EventListener::new(&browser::window(), "storage", move |_| {
            on_storage.emit(read_shelf())
        });
        Self {
            _storage_listener: listener,
            page: open(context.props()),
            lagging: None,
            address: Address::new(navigate.reform(PageAction::Open)),
            dispatch,
            navigate,
            fetching: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, event: AppEvent) -> bool {
        let lagging = self.lagging.take();
        let Ok(page) = &mut self.page else {
            return false;
        };
        let AppEvent::Act(action) = event else {
            return lagging.is_some();
        };
        let before = page.clone();
        let came_from_browser = matches!(
            action,
            PageAction::Open(_) | PageAction::Explore(Action::ShelfRead(_))
        );
        match action {
            PageAction::SetLocale(locale) => browser::remember_locale(locale),
            PageAction::Explore(Action::Type { .. }) if page.view() == View::Lattice => {
                self.lagging =
                    Some(lagging.unwrap_or_else(|| Lagging::start(before.clone(), context)));
            }
            _ => {}
        }
        Rc::make_mut(page).apply(action);
        if !came_from_browser {
            keep_tables(&before, page);
            self.address.follow(&before, page);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = match &self.page {
            Ok(page) => self.store(page),
            Err(problem) => {
                return html! {
                    <p class="start" role="alert">{ Locale::default().plain(problem) }</p>
                };
            }
        };
        if browser::is_embedded() {
            return html! {
                <>
                    <main class="embedded">{ lattice_view::embedded(&store) }</main>
                    { frame::notice(&store) }
                </>
            };
        }
        let surroundings = match &self.lagging {
            Some(lagging) => self.store(&lagging.page),
            None => store.clone(),
        };
        let is_lattice = store.page.view() == View::Lattice;
        let other_views = match &context.props().views {
            Views::All { other_views, .. } => other_views.emit(surroundings.clone()),
            Views::LatticeOnly(_) if is_lattice => Html::default(),
            Views::LatticeOnly(_) => frame::loading(&store),
        };
        let gloss = match &context.props().views {
            Views::All { gloss, .. } if is_lattice && store.settings().show_glosses => {
                gloss.emit(surroundings.clone())
            }
            _ => Html::default(),
        };
        // Whatever is pressed next must act on what was typed.
        let onfocusout = context.link().callback(|_| AppEvent::CatchUp);
        html! {
            <>
                { memoised(&surroundings, frame::header) }
                { memoised(&surroundings, frame::notice) }
                if is_lattice {
                    <main {onfocusout}>{ lattice_view::view(&store, &surroundings, gloss) }</main>
                }
                { other_views }
                { memoised(&surroundings, frame::footer) }
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Ok(page) = self.page.clone() else { return };
        if self.lagging.is_some() {
            return;
        }
        browser::set_root_attribute("lang", page.locale().code());
        let awaited = page.explorer().awaited_model();
        let awaits_annotate = awaited == Some(CatalogueEntry::FROM_ANNOTATE);
        self.fetch(if awaits_annotate { None } else { awaited }, context);
        if let Views::LatticeOnly(want_more) = &context.props().views
            && (page.view() != View::Lattice
                || awaits_annotate
                || page.explorer().settings().show_glosses)
            && !browser::is_embedded()
        {
            want_more.emit(page.fragment().unwrap_or_default());
        }
    }
}

impl App {
    fn store(&self, page: &Rc<PageState>) -> Store {
        Store {
            page: page.clone(),
            locale: page.locale(),
            dispatch: self.dispatch.clone(),
            navigate: self.navigate.clone(),
        }
    }

    /// Asks for a model once, however long the page then waits for it.
    fn fetch(&mut self, model: Option<&'static str>, context: &Context<Self>) {
        if let Some(name) = model
            && model != self.fetching
        {
            context.link().send_future(async move {
                let action = match browser::fetch_model(name).await {
                    Some(tagger) => Action::ModelLoaded(name, tagger),
                    None => Action::ModelUnavailable,
                };
                AppEvent::Act(PageAction::Explore(action))
            });
        }
        self.fetching = model;
    }
}

impl Lagging {
    fn start(page: Rc<PageState>, context: &Context<App>) -> Self {
        let link = context.link().clone();
        Self {
            page,
            _timer: Timeout::new(LAG, move || link.send_message(AppEvent::CatchUp)),
        }
    }
}

fn read_shelf() -> Action {
    Action::ShelfRead(browser::read_shelf().unwrap_or_default())
}

fn keep_tables(before: &PageState, page: &mut Rc<PageState>) {
    let old = before.explorer().shelf();
    let new = page.explorer().shelf();
    if !std::ptr::eq(old, new) && browser::write_shelf(old, new).is_err() {
        let notice = Message::new("problem.table-not-kept", &[]);
        Rc::make_mut(page).apply(PageAction::Explore(Action::Notify(Some(notice))));
    }
}

fn open(props: &AppProps) -> Result<Rc<PageState>, Message> {
    let fragment = &props.fragment;
    let mut page = props.new_page.emit(browser::locale())?;
    page.apply(PageAction::Explore(read_shelf()));
    page.apply(PageAction::Open(fragment.to_owned()));
    Ok(Rc::new(page))
}
