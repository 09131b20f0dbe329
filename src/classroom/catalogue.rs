//! The models that the page offers.

use std::collections::BTreeMap;

use crate::Tagger;
use crate::error::{Error, Result};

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

pub const MODELS: [Listed; 9] = [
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

    /// The key of its title among the messages.
    pub fn title_key(&self) -> String {
        format!("model.{}", self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::Language;

    #[test]
    fn every_model_has_a_title_and_tags_its_first_example() {
        for listed in MODELS.iter().filter(|listed| !listed.is_awaited(&Shelf::new())) {
            assert_ne!(Language::Uzbek.word(&listed.title_key()), listed.title_key());
            assert!(
                listed.load(&Shelf::new()).unwrap().tag(&listed.examples[0].split(' ').collect::<Vec<_>>()).is_ok()
            );
        }
    }
}
