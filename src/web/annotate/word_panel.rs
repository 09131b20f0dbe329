//! The current word: what the model thinks and why, and the fields that correct it.

use std::rc::Rc;

use crate::annotate::{Bench, Change, Command, Decoded, Verdict};
use crate::classroom::{Cell, Picture, State, hue, percent};
use crate::corpus::{Provenance, Record, Tagset};
use crate::hmm::exp;
use yew::prelude::*;

use super::Scope;
use super::text_pane::tag_label;
use crate::web::fields::LineField;
use crate::web::panel::{evidence, inspector, summary};
use crate::web::store::{Sender, Store};
use crate::web::widgets::{button, section};

const SHOWN_RIVALS: usize = 3;

/// `lattice` is the one on show under the text, if any.
pub fn view(scope: &Scope, bench: &Bench, lattice: Option<&Store>) -> Html {
    let (current, t) = (bench.current(), bench.cursor().word);
    let word = &current.words[t];
    let record = current.records(bench.document.columns).into_iter().nth(t).unwrap_or_default();
    let name = word.state.map_or("", |state| scope.tag_name(bench, state));
    let arithmetic = |store: &Store| {
        let picture = Picture::new(&store.focus.as_ref().ok()?.sentence, &store.scene, store.language);
        Some(inspector::arithmetic(store, &picture, store.scene.selected?))
    };
    html! {
        <>
            <h2><b><bdi>{ &word.form }</bdi></b>{ " " }{ tag_label(bench.tagger(), word, current.passage.is_pinned(t)) }<span class="names">{ " " }{ name }</span></h2>
            <p id="verdict">{ verdict(scope, bench, word, current.passage.is_pinned(t)) }</p>
            { summary::rule_note(scope, current.lattice(), t) }
            { rivals(scope, bench, &current, t) }
            { lattice.and_then(arithmetic) }
            { fields(scope, bench, word, &record) }
            { why(scope, &current, t) }
        </>
    }
}

fn verdict(scope: &Scope, bench: &Bench, word: &Verdict, is_pinned: bool) -> Html {
    let (opinion, firmness) = (&bench.tagger().tags()[word.opinion.0], percent(word.opinion.1));
    match word.source {
        Provenance::Model if word.is_moved() => say!(scope, "verdict.moved", percent(word.confidence), opinion),
        Provenance::Model => say!(scope, "verdict.model", percent(word.confidence)),
        _ if word.state.is_none() => say!(scope, "verdict.foreign"),
        Provenance::File if word.is_disputed() => say!(scope, "verdict.disputed", opinion, firmness),
        Provenance::File => say!(scope, "verdict.file"),
        Provenance::User if is_pinned => say!(scope, "verdict.pinned"),
        Provenance::User => say!(scope, "verdict.accepted"),
    }
}

/// The likeliest tags: under the other words' pins for a tag of the model's, and else with none.
fn rivals(scope: &Scope, bench: &Bench, current: &Decoded, t: usize) -> Html {
    let tagger = bench.tagger();
    let lattice = if current.words[t].source == Provenance::Model { current.lattice() } else { &current.free };
    let mut ranked: Vec<(usize, f64)> =
        tagger.chain().states().map(|state| (state, exp(lattice.sums.posterior(t, state)))).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let row = |&(state, share): &(usize, f64)| {
        html! {
            <button type="button" class={hue(tagger, state)} onclick={scope.run(Command::Pin(t, state))}>
                <b>{ &tagger.tags()[state] }</b><span>{ scope.tag_name(bench, state) }</span>
                <progress aria-hidden="true" value={share.to_string()} /><span>{ percent(share) }</span>
            </button>
        }
    };
    html! { <div class="rivals" role="group" aria-label={text!(scope, "word.rivals")}>{ for ranked.iter().take(SHOWN_RIVALS).map(row) }</div> }
}

fn fields(scope: &Scope, bench: &Bench, word: &Verdict, record: &Record) -> Html {
    let (language, spot) = (scope.language, bench.cursor());
    let field = |id: &'static str, key: &str, hint: &str, text: String, command: fn(String) -> Command| {
        html! {
            <>
                <label for={id}>{ language.word(key) }</label>
                <LineField key={format!("{id} {spot:?}")} {id} label={text!(scope, key)} hint={text!(scope, hint)} {text}
                    splits={id == "split"} on_commit={scope.dispatcher().reform(command)} />
            </>
        }
    };
    let act = |key: &str, command| button(language.word(key), scope.run(command));
    html! {
        <>
            <div class="fields">
                { field("lemma", "word.lemma", "word.lemma-hint", record.lemma.clone().unwrap_or_default(), |lemma| Command::Change(Change::Lemma(lemma))) }
                { field("cut", "word.cut", "word.cut-hint", record.cut.join("+"), |cut| Command::Change(Change::Cut(cut))) }
                { field("split", "word.split", "word.split-hint", word.form.clone(), Command::SplitWord) }
            </div>
            { subclasses(scope, bench, word, record) }
            <div class="row small">
                { act("word.join", Command::JoinWords) }{ act("word.break", Command::SplitSentence) }
                { act("word.merge", Command::JoinSentences) }{ act("word.withdraw", Command::Withdraw) }
            </div>
        </>
    }
}

fn subclasses(scope: &Scope, bench: &Bench, word: &Verdict, record: &Record) -> Html {
    let class = bench
        .tagger()
        .analyser()
        .and(bench.tagger().tagset())
        .and_then(|tagset| tagset.national_class(&word.tag))
        .unwrap_or_default();
    let is_suggested = record.subclasses.is_empty() && !record.rule_based_subclasses.is_empty();
    let suggested = record.rule_based_subclasses.iter().map(|&subclass| subclass.to_owned());
    let chosen: Vec<String> = if is_suggested { suggested.collect() } else { record.subclasses.clone() };
    let chip = |name: crate::corpus::TagName| {
        let is_chosen = chosen.iter().any(|subclass| subclass == name.tag);
        let others = chosen.iter().filter(|&subclass| subclass != name.tag).cloned();
        let toggled: Vec<String> = others.chain((!is_chosen).then(|| name.tag.to_owned())).collect();
        // The focus stays here, since several are often chosen in a row.
        let onclick = scope.call(move |session, _| session.run(Command::Change(Change::Subclasses(toggled.clone()))));
        html! { <button type="button" title={scope.language.pick(name.english, name.uzbek)} aria-pressed={is_chosen.to_string()} {onclick}>{ name.tag }</button> }
    };
    let label = text!(scope, if is_suggested { "word.suggested-subclasses" } else { "word.subclasses" });
    html! {
        if Tagset::subclasses(class).next().is_some() {
            <section>
                <small>{ &label }</small>
                <div id="subclasses" class={classes!("chips", is_suggested.then_some("suggested"))} role="group" aria-label={label}>{ for Tagset::subclasses(class).map(chip) }</div>
            </section>
        }
    }
}

/// The counts and clues behind the tag that the model gives when left to itself.
fn why(scope: &Scope, current: &Decoded, t: usize) -> Html {
    let cell = Cell { word: t, tag: current.words[t].opinion.0 };
    let store = Store {
        state: Rc::new(State::showing(scope.language, current.free.clone(), cell)),
        dispatch: Callback::noop(),
    };
    let Ok(focus) = &store.focus else { return Html::default() };
    let title = say!(scope, "word.why", current.free.tagger.tags()[cell.tag]);
    section(
        title,
        evidence::emission_working(&store, &Picture::new(&focus.sentence, &store.scene, store.language), cell),
    )
}
