//! How the word is cut under the selected tag, and how else it could be.

use crate::classroom::{Cell, Picture};
use crate::morph::{Class, Origin};
use crate::tagger::{Reading, Tagset};
use crate::text::is_word;
use yew::prelude::*;

use crate::web::store::Store;
use crate::web::widgets::section;

const SHOWN_READINGS: usize = 5;

pub fn view(store: &Store, picture: &Picture, cell: Cell) -> Html {
    let Picture { lattice, sentence, language, .. } = picture;
    let tag = &lattice.tagger.tags()[cell.tag];
    let class = lattice.tagger.tagset().and_then(|tagset| tagset.national_class(tag));
    let Some(class) = class.filter(|_| is_word(&lattice.words[cell.word])) else { return Html::default() };
    let tagged = sentence.tagged(cell.word).filter(|tagged| tagged.tag == *tag);
    let readings = lattice.readings(cell.word, class, tagged.map_or(tag == "PROPN", |tagged| tagged.is_name()));
    if readings.is_empty() {
        let stem = |tagged: &crate::TaggedWord| {
            Some(say!(store, "reading.stem", tagged.cut.join("·"), tagged.lemma.as_ref()?))
        };
        return tagged
            .and_then(stem)
            .map(|stem| section(say!(store, "reading.title", tag), html! { <p>{ stem }</p> }))
            .unwrap_or_default();
    }
    let name = |code: &str| {
        Tagset::National.name_of(code).map(|name| language.pick(name.english, name.uzbek)).unwrap_or_default()
    };
    let describe = |(rank, reading): (usize, &Reading)| {
        let suffixes = reading.suffixes().map(|(written, suffix)| {
            format!("; -{written}: {}", language.pick(&suffix.function, &suffix.uzbek_function))
        });
        let (analysis, cut) = (&reading.analysis, reading.cut());
        let is_plain = cut.len() == 1 && analysis.class != Class::Verb;
        let facts = [
            (!is_plain).then(|| text!(store, "reading.headword", reading.dictionary_form())),
            (analysis.derivations > 0).then(|| text!(store, "reading.root", reading.root())),
            (analysis.origin == Origin::New).then(|| text!(store, "reading.new")),
        ];
        html! {
            <li class={classes!((rank == 0).then_some("winner"))}>
                <b>{ cut.join("·") }</b>{ " " }{ name(analysis.class.national_tag()) }
                { facts.into_iter().flatten().map(|fact| format!(", {fact}")).collect::<String>() }
                { suffixes.collect::<String>() }
            </li>
        }
    };
    let subclasses: Vec<String> =
        tagged.iter().flat_map(|tagged| &tagged.subclasses).map(|code| format!("{} ({code})", name(code))).collect();
    let body = html! {
        <>
            <ul class="readings">{ for readings.iter().enumerate().take(SHOWN_READINGS).map(describe) }</ul>
            if !subclasses.is_empty() { <p>{ say!(store, "reading.subclasses", subclasses.join(", ")) }</p> }
        </>
    };
    section(say!(store, "reading.title", tag), body)
}
