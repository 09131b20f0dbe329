//! The models that the page offers.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::Language;
use crate::Tagger;
use crate::error::{Error, Result};
use crate::text::{DESCRIPTIONS, Description};

/// A model in the menu. Links hold its name, so a released name stays.
#[derive(Debug)]
pub struct Listed {
    pub name: &'static str,
    /// The first is shown when the model is chosen.
    pub examples: &'static [&'static str],
    home: Home,
}

#[derive(Debug, PartialEq)]
enum Home {
    Embedded,
    Textbook(&'static str),
    /// It must be put on the [`Shelf`] first.
    Elsewhere,
}

/// The models that the page has been handed since it started.
pub type Shelf = BTreeMap<&'static str, Tagger>;

const UZBEK_EXAMPLES: &[&str] = &[
    "Akbar kecha shirin olma yedi.",
    "Akbar kecha olma yedi",
    "Sen bozordan kitob olma",
    "Bu yoqdagi odamlar menga juda yoqdi",
    "Shirin nodir toshni oʻtga otdi",
];
const ZUHRA_EXAMPLES: &[&str] = &["Zuhra Nodir so‘ra ko‘r", "Komil kitob ber", "Zuhra ko‘r Komil ber"];

macro_rules! textbook {
    ($name:literal, $examples:expr) => {
        Listed {
            name: $name,
            examples: $examples,
            home: Home::Textbook(include_str!(concat!("../../models/textbook/", $name, ".json"))),
        }
    };
}

pub static MODELS: LazyLock<Vec<Listed>> = LazyLock::new(|| {
    let with_model = DESCRIPTIONS.iter().filter(|(code, _)| Tagger::BUILT_IN.contains(code));
    let examples = |description| &*Description::values(description, "example").collect::<Vec<_>>().leak();
    let fetched =
        with_model.map(|&(name, description)| Listed { name, examples: examples(description), home: Home::Elsewhere });
    IN_THE_PAGE.into_iter().chain(fetched).collect()
});

const IN_THE_PAGE: [Listed; 9] = [
    Listed { name: "uz", examples: UZBEK_EXAMPLES, home: Home::Embedded },
    Listed { name: "uz-upos", examples: UZBEK_EXAMPLES, home: Home::Embedded },
    Listed { name: Listed::ANNOTATORS, examples: UZBEK_EXAMPLES, home: Home::Elsewhere },
    textbook!("fever", &["normal cold dizzy", "dizzy dizzy cold normal"]),
    textbook!("janet", &["Janet will back the bill", "the bill will back Janet"]),
    textbook!("ice-cream", &["2 3 3 2 3 2 3 2", "3 1 3"]),
    textbook!("shirin", &["Shirin nodir toshni o‘tga otdi"]),
    textbook!("zuhra", ZUHRA_EXAMPLES),
    textbook!("zuhra-recounted", ZUHRA_EXAMPLES),
];

/// The four sentences of Elov and colleagues' UBMK 2023 paper, with the one that they then decode.
pub const SMALL_CORPUS: &str = "Nodir/N Zuhrani/N yaxshi/JJ koʻradi/V\nKomil/N uzoqdan/RR Nodirni/N koʻrdi/V\n\
    Zuhra/N Nodirni/N soʻrab/V koʻrdimi/V\nZuhra/N Komilga/N nodir/JJ kitobni/N berdi/V";
pub const SMALL_CORPUS_EXAMPLES: &[&str] = &["Zuhra Nodirni soʻrab koʻrdi", "Komil kitobni berdi"];

impl Listed {
    /// Whatever model the Annotate view is using, with what it has learnt.
    pub const ANNOTATORS: &str = "annotate";

    pub fn find(name: &str) -> Option<&'static Self> {
        MODELS.iter().find(|listed| listed.name == name)
    }

    pub fn is_textbook(&self) -> bool {
        matches!(self.home, Home::Textbook(_))
    }

    pub fn is_awaited(&self, shelf: &Shelf) -> bool {
        self.home == Home::Elsewhere && !shelf.contains_key(self.name)
    }

    pub fn load(&self, shelf: &Shelf) -> Result<Tagger> {
        match self.home {
            Home::Embedded => Tagger::built_in(self.name),
            Home::Textbook(json) => Tagger::from_bytes(json.as_bytes()),
            Home::Elsewhere => {
                shelf.get(self.name).cloned().ok_or_else(|| Error::Model("it has not arrived yet".into()))
            }
        }
    }

    pub fn title(&self, language: Language) -> String {
        let description = DESCRIPTIONS.iter().find(|(code, _)| *code == self.name);
        match description {
            Some((_, source)) => Description::values(source, language.pick("title-en", "title-uz"))
                .next()
                .unwrap_or(self.name)
                .to_owned(),
            None => language.word(&format!("model.{}", self.name)).to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_model_has_a_title_and_tags_its_first_example() {
        for listed in MODELS.iter().filter(|listed| !listed.is_awaited(&Shelf::new())) {
            assert!(!listed.title(Language::Uzbek).starts_with("model."));
            assert!(
                listed.load(&Shelf::new()).unwrap().tag(&listed.examples[0].split(' ').collect::<Vec<_>>()).is_ok()
            );
        }
    }
}
