//! How the word is cut under the selected tag, and how else it could be.

use yew::prelude::*;

use crate::classroom::{LatticeDiagram, Locale, describe_feats};
use crate::morph::{Class, Origin};
use crate::tagger::{Cell, TaggedWord, Tagset, WordAnalysis, word_analyses};
use crate::text::is_word;
use crate::web::widgets::section;

const SHOWN_ANALYSES: usize = 5;

pub fn view(diagram: &LatticeDiagram, cell: Cell) -> Html {
    match body(diagram, cell) {
        Some(body) => section(
            say!(
                diagram.locale,
                "reading.title",
                diagram.model.tag_name(cell.tag)
            ),
            body,
        ),
        None => Html::default(),
    }
}

fn body(diagram: &LatticeDiagram, cell: Cell) -> Option<Html> {
    if !is_word(diagram.word(cell.word)) {
        return None;
    }
    let locale = diagram.locale;
    let tag = diagram.model.tag_name(cell.tag);
    let class = diagram.model.tagset()?.national_class(tag)?;
    let tagged = diagram
        .sentence
        .tagged(cell.word)
        .filter(|tagged| tagged.tag == tag);
    let is_name = tagged.map_or(tag == "PROPN", TaggedWord::is_name);
    let analyses = word_analyses(diagram.lattice, cell, class, is_name);
    if analyses.is_empty() {
        // A language without a grammar has only its stemmer's cut.
        let tagged = tagged?;
        let lemma = tagged.lemma.as_ref()?;
        return Some(html! {
            <>
                <p>{ say!(locale, "reading.stem", tagged.cut.join("·"), lemma) }</p>
                { feats(locale, tagged) }
            </>
        });
    }

    let mut subclasses = Vec::new();
    for code in tagged.iter().flat_map(|tagged| &tagged.subclasses) {
        subclasses.push(format!("{} ({code})", national_name(locale, code)));
    }
    let shown = analyses.iter().take(SHOWN_ANALYSES).enumerate();
    Some(html! {
        <>
            <ul class="readings">
                { for shown.map(|(rank, analysis)| item(locale, analysis, rank == 0)) }
            </ul>
            { tagged.map(|tagged| feats(locale, tagged)) }
            if !subclasses.is_empty() {
                <p>{ say!(locale, "reading.subclasses", subclasses.join(", ")) }</p>
            }
        </>
    })
}

fn feats(locale: Locale, word: &TaggedWord) -> Html {
    if word.feats.is_empty() {
        return Html::default();
    }
    html! {
        <p id="feats" title={word.feats.to_string()}>
            { say!(locale, "reading.feats", describe_feats(&word.feats, locale)) }
        </p>
    }
}

fn item(locale: Locale, word: &WordAnalysis, is_chosen: bool) -> Html {
    let analysis = word.analysis();
    let cut = word.cut();
    let mut facts = vec![national_name(locale, word.national_tag()).to_owned()];
    if cut.len() != 1 || analysis.class == Class::Verb {
        facts.push(text!(locale, "reading.headword", word.dictionary_form()));
    }
    if analysis.derivations > 0 {
        facts.push(text!(locale, "reading.root", word.root()));
    }
    if analysis.origin == Origin::New {
        facts.push(text!(locale, "reading.new"));
    }
    let mut description = facts.join(", ");
    for (written, suffix) in word.suffixes() {
        description += &format!(
            "; -{written}: {}",
            locale.pick(&suffix.gloss, &suffix.uzbek_gloss)
        );
    }
    html! {
        <li class={classes!(is_chosen.then_some("winner"))}>
            <b>{ cut.join("·") }</b>
            { " " }
            { description }
        </li>
    }
}

fn national_name(locale: Locale, code: &str) -> &'static str {
    Tagset::National
        .name_of(code)
        .map_or("", |name| locale.pick(name.english, name.uzbek))
}
