//! The text and the settings of a run.

use crate::classroom::count;
use crate::induce::{Method, Settings};
use yew::html::Scope;
use yew::prelude::*;

use super::{Event, Induction, Opened};
use crate::web::fields::{Menu, NumberField, TextArea};
use crate::web::store::Store;
use crate::web::widgets::{button, file_button};

const METHODS: [&str; 5] = ["induction.word", "induction.s", "induction.sm", "induction.cs", "induction.csm"];
/// The page's own limits, within those of the command line.
const MOST_TAGS: f64 = 30.0;
const MOST_SWEEPS: f64 = 20_000.0;

pub fn view(store: &Store, sheet: &Induction, link: &Scope<Induction>) -> Html {
    let settings = sheet.settings;
    let number = |label: String, value: f64, most: f64, set: fn(&mut Settings, f64)| {
        let on_change = link.callback(move |value| {
            let mut settings = settings;
            set(&mut settings, value);
            Event::Set(settings)
        });
        html! { <label class="check">{ &label }<NumberField {label} rule={text!(store, "induction.range", count(most))} text={value.to_string()} {most} edition={0} {on_change} /></label> }
    };
    let on_change = link.callback(move |name: String| {
        let method = Method::ALL.into_iter().find(|method| method.0 == name).map_or(settings.method, |method| method.1);
        Event::Set(Settings { method, ..settings })
    });
    let file = |id, key: &str, opened: &Option<Opened>, is_vectors: bool| match opened {
        Some((name, _)) => {
            button(&text!(store, "induction.close", name), link.callback(move |_| Event::Opened(Ok(None), is_vectors)))
        }
        None => {
            file_button(id, store.language.word(key), "", link.callback(move |file| Event::Choose(file, is_vectors)))
        }
    };
    html! {
        <>
            <p>{ say!(store, "induction.about") }</p>
            if sheet.file.is_none() {
                <TextArea id="bare-text" label={text!(store, "learning.text")} rows={4} text={sheet.text.clone()} edition={0} on_change={link.callback(|(text, _)| Event::Type(text))} />
            }
            <div class="row">
                <Menu id="method" label={text!(store, "view.model")} value={Method::ALL[settings.method as usize].0} {on_change}>
                    { for Method::ALL.iter().zip(METHODS).map(|((value, _), key)| html! { <option value={*value}>{ text!(store, key) }</option> }) }
                </Menu>
                { file("open-bare-text", "library.open", &sheet.file, false) }
                if settings.method.needs_vectors() { { file("open-vectors", "induction.vectors", &sheet.vectors, true) } }
            </div>
            if settings.method.needs_vectors() && sheet.vectors.is_none() { <p class="note">{ say!(store, "induction.own-vectors") }</p> }
            <div class="row">
                { number(text!(store, "induction.classes"), settings.tags as f64, MOST_TAGS, |settings, tags| settings.tags = tags as usize) }
                { number(text!(store, "induction.sweeps"), settings.sweeps as f64, MOST_SWEEPS, |settings, sweeps| settings.sweeps = sweeps as usize) }
                { number(text!(store, "induction.seed"), settings.seed as f64, 1e6, |settings, seed| settings.seed = seed as u64) }
            </div>
            <div class="row">
                { number("α".into(), settings.alpha, 1000.0, |settings, alpha| settings.alpha = alpha) }
                { number("β".into(), settings.beta, 1000.0, |settings, beta| settings.beta = beta) }
                { number("γ".into(), settings.gamma, 1000.0, |settings, gamma| settings.gamma = gamma) }
                { number(text!(store, "induction.heat"), settings.first_temperature, 100.0, |settings, heat| settings.first_temperature = heat) }
            </div>
        </>
    }
}
