//! The ready-made models in the page's menu.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::classroom::wording::Locale;
use crate::error::{Error, Result};
use crate::tagger::Tagger;
use crate::text::{DESCRIPTIONS, Description};

const TRANSLATIONS: &str = include_str!("../../../content/translations.tsv");

/// Minimal pairs. In each, one more word turns a command into a noun.
const UZBEK_PAIRS: [&str; 6] = [
    "Akbar, bozordan olma ol.",
    "Akbar, bozordan olma",
    "Suvga ot",
    "Suvga ot tushdi",
    "Menga yoz",
    "Menga yoz yoqadi",
];
/// Eisner's diary of 33 days.
const DIARY: &str = "2 3 3 2 3 2 3 2 2 3 1 3 3 1 1 1 2 1 1 1 3 1 2 1 1 1 2 3 3 2 3 2 2";
const ZUHRA_EXAMPLES: &[&str] = &[
    "Zuhra Nodir so‘ra ko‘r",
    "Komil kitob ber",
    "Zuhra ko‘r Komil ber",
];

#[derive(Debug)]
pub struct CatalogueEntry {
    /// Links hold it, so a released name stays.
    pub name: &'static str,
    /// The first is shown when the model is chosen.
    pub examples: Vec<&'static str>,
    location: Location,
}

#[derive(Debug, PartialEq)]
enum Location {
    Embedded,
    /// A table model, with its JSON.
    Textbook(&'static str),
    /// It is fetched, or comes from the Annotate view, and is then among the [`LoadedModels`].
    External,
}

/// The models that the page has been handed since it started, by name.
pub type LoadedModels = BTreeMap<&'static str, Tagger>;

macro_rules! textbook {
    ($name:literal, $examples:expr) => {{
        let json = include_str!(concat!("../../../models/textbook/", $name, ".json"));
        CatalogueEntry::new($name, $examples, Location::Textbook(json))
    }};
}

/// The first is the one that the page starts with.
pub static CATALOGUE: LazyLock<Vec<CatalogueEntry>> = LazyLock::new(|| {
    let uzbek = UZBEK_PAIRS;
    let mut entries = vec![
        CatalogueEntry::new("uz", &uzbek, Location::Embedded),
        CatalogueEntry::new("uz-upos", &uzbek, Location::Embedded),
        CatalogueEntry::new("uz-plain", &uzbek, Location::Embedded),
        CatalogueEntry::new(CatalogueEntry::FROM_ANNOTATE, &uzbek, Location::External),
        textbook!("fever", &["normal cold dizzy", "dizzy dizzy cold normal"]),
        textbook!(
            "janet",
            &["Janet will back the bill", "the bill will back Janet"]
        ),
        textbook!("ice-cream", &["2 3 3 2 3 2 3 2", "3 1 3", DIARY]),
        textbook!("shirin", &["Shirin nodir toshni o‘tga otdi"]),
        textbook!("zuhra", ZUHRA_EXAMPLES),
        textbook!("zuhra-recounted", ZUHRA_EXAMPLES),
    ];
    for &(code, description) in DESCRIPTIONS.iter() {
        if Tagger::BUILT_IN.contains(&code) {
            let examples: Vec<&str> = Description::values(description, "example").collect();
            entries.push(CatalogueEntry::new(code, &examples, Location::External));
        }
    }
    entries
});

/// What an example means, for a reader who has chosen another language than its own.
pub fn translation(text: &str, locale: Locale) -> Option<&'static str> {
    let meanings = TRANSLATIONS
        .lines()
        .find_map(|line| line.strip_prefix(text)?.strip_prefix('\t'))?;
    let (english, uzbek) = meanings.split_once('\t')?;
    Some(locale.pick(english, uzbek)).filter(|meaning| *meaning != "-")
}

impl CatalogueEntry {
    /// The name of whatever model the Annotate view is using, with what it has learnt.
    pub const FROM_ANNOTATE: &str = "annotate";

    fn new(name: &'static str, examples: &[&'static str], location: Location) -> Self {
        Self {
            name,
            examples: examples.to_vec(),
            location,
        }
    }

    pub fn find(name: &str) -> Option<&'static Self> {
        CATALOGUE.iter().find(|entry| entry.name == name)
    }

    pub fn is_textbook(&self) -> bool {
        matches!(self.location, Location::Textbook(_))
    }

    /// Whether it is one of the trained models that come with the site.
    pub fn is_site_model(&self) -> bool {
        !self.is_textbook() && self.name != Self::FROM_ANNOTATE
    }

    /// Whether it has yet to be handed to the page.
    pub fn is_awaited(&self, loaded: &LoadedModels) -> bool {
        self.location == Location::External && !loaded.contains_key(self.name)
    }

    pub fn load(&self, loaded: &LoadedModels) -> Result<Tagger> {
        match self.location {
            Location::Embedded => Tagger::built_in(self.name),
            Location::Textbook(json) => Tagger::from_bytes(json.as_bytes()),
            Location::External => match loaded.get(self.name) {
                Some(tagger) => Ok(tagger.clone()),
                None => Err(Error::Model("it has not arrived yet".into())),
            },
        }
    }

    pub fn title(&self, locale: Locale) -> String {
        let Some((_, description)) = DESCRIPTIONS.iter().find(|(code, _)| *code == self.name)
        else {
            return locale.word(&format!("model.{}", self.name)).to_owned();
        };
        let mut titles = Description::values(description, locale.pick("title-en", "title-uz"));
        titles.next().unwrap_or(self.name).to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_model_has_a_title_and_tags_its_first_example() {
        let loaded = LoadedModels::new();
        for entry in CATALOGUE.iter().filter(|entry| !entry.is_awaited(&loaded)) {
            assert!(!entry.title(Locale::Uzbek).starts_with("model."));
            let words: Vec<&str> = entry.examples[0].split(' ').collect();
            assert!(entry.load(&loaded).unwrap().tag(&words).is_ok());
        }
    }

    /// Each word with its tag and subclasses.
    fn described(model: &str, text: &str) -> Vec<String> {
        let tagger = Tagger::built_in(model).unwrap();
        let spans = tagger.sentences(text).next().unwrap();
        let words: Vec<&str> = spans.into_iter().map(|span| &text[span]).collect();
        let mut described = Vec::new();
        for word in tagger.tag(&words).unwrap() {
            described.push(
                [&[word.national.unwrap()], &word.subclasses[..]]
                    .concat()
                    .join("."),
            );
        }
        described
    }

    #[test]
    fn the_minimal_pairs_come_out_right_with_true_subclasses() {
        const NOUN: &str = "N.NC.ND.ND0";
        const VERB: &str = "VB.VBI.VBD.VBD0";
        const PRONOUN: &str = "P.PP.PD.PD0";
        let right: [&[&str]; 6] = [
            &["N.NP", "PUNCT", NOUN, NOUN, VERB, "PUNCT"],
            &["N.NP", "PUNCT", NOUN, VERB],
            &[NOUN, VERB],
            &[NOUN, NOUN, VERB],
            &[PRONOUN, VERB],
            &[PRONOUN, NOUN, VERB],
        ];
        for (example, right) in UZBEK_PAIRS.into_iter().zip(right) {
            assert_eq!(described("uz", example), right, "{example}");
            assert_eq!(described("uz-upos", example), right, "{example}");
        }
    }
}
