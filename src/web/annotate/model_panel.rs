//! Learning, training and scoring.

use crate::annotate::{Bench, Command, Pane, Wanted};
use crate::classroom::Listed;
use crate::corpus::{Scheme, Tagset};
use yew::prelude::*;

use super::session::Session;
use super::{Scope, concordance};
use crate::web::browser::confirm;
use crate::web::fields::Menu;
use crate::web::widgets::{button, checkbox, file_button, section};

const SCHEMES: [(&str, Option<Scheme>); 4] = [
    ("training.any-tags", None),
    ("training.upos", Some(Scheme::Known(Tagset::Upos))),
    ("training.national", Some(Scheme::Known(Tagset::National))),
    ("training.as-written", Some(Scheme::Own)),
];

pub fn view(scope: &Scope, bench: &Bench) -> Html {
    html! {
        <>
            { section(say!(scope, "score.title"), score(scope, bench)) }
            { section(say!(scope, "training.learning"), learning(scope, bench)) }
            { section(say!(scope, "training.title"), training(scope, bench)) }
        </>
    }
}

fn score(scope: &Scope, bench: &Bench) -> Html {
    let is_shown = bench.pane == Some(Pane::Confusion);
    let cell = match bench.listing.as_ref().map(|listing| &listing.wanted) {
        Some(&Wanted::Confused { given, found }) if is_shown => {
            Some([given, found].map(|tag| &bench.tagger().tags()[tag]))
        }
        _ => None,
    };
    html! {
        <>
            if let Some([given, found]) = cell {
                <p>{ say!(scope, "score.listed", given, found) }</p>
                { concordance::list(scope, bench, "search.empty") }
            } else {
                <p class="note">{ say!(scope, "score.about") }</p>
            }
            <div class="row">{ button(scope.language.word(if is_shown { "score.hide" } else { "score.show" }), scope.run(Command::TogglePane(Pane::Confusion))) }</div>
            if is_shown { { concordance::survey_state(scope, bench) } }
        </>
    }
}

fn learning(scope: &Scope, bench: &Bench) -> Html {
    let (lessons, question) = (bench.learning.lessons().len(), text!(scope, "training.reset-question"));
    let reset = scope.call(move |session, _| {
        if confirm(&question) {
            session.run(Command::ForgetLessons);
        }
    });
    html! {
        <>
            { checkbox(scope, "training.learn", bench.summary.learns, Command::Learn) }
            <p id="learnt" class="note">{ say!(scope, "training.learnt", lessons) }</p>
            <div class="row">
                { button(scope.language.word("training.save"), scope.call(|session, _| session.download_model())) }
                if lessons > 0 { { button(scope.language.word("training.reset"), reset) } }
            </div>
        </>
    }
}

fn training(scope: &Scope, bench: &Bench) -> Html {
    let chosen = SCHEMES.iter().position(|&(_, scheme)| scheme == scope.desk.scheme_to_train).unwrap_or(0);
    let on_change = scope.call(|session, number: String| {
        session
            .update(|desk| desk.scheme_to_train = number.parse().ok().and_then(|number: usize| SCHEMES.get(number)?.1));
    });
    let language = scope.language;
    html! {
        <>
            <p class="note">{ say!(scope, "training.about") }</p>
            <div class="row">
                <Menu id="scheme" label={text!(scope, "bench.tags")} value={chosen.to_string()} {on_change}>
                    { for SCHEMES.iter().enumerate().map(|(number, (key, _))| html! { <option value={number.to_string()}>{ language.word(key) }</option> }) }
                </Menu>
                { button(language.word("training.train"), scope.call(|session, _| session.spawn(Session::train))) }
            </div>
            <div class="row">
                { file_button("load-model", language.word("training.load"), "", scope.call(|session, file| session.spawn(|session| session.load_model(file)))) }
                if Listed::find(&bench.learning.name).is_none() {
                    { button(language.word("training.delete"), scope.call(|session, _| session.spawn(Session::delete_model))) }
                }
            </div>
        </>
    }
}
