//! The tagger for JavaScript, without the page. `npm/index.js` is its public face.

#[cfg(target_arch = "wasm32")]
mod exports {
    use panjara::Tagger;
    use panjara::corpus::{Record, Tagset};
    use panjara::tagger::{Lattice, Quick};
    use serde::Serialize;
    use serde_wasm_bindgen::Serializer;
    use wasm_bindgen::prelude::*;

    const MOST_WORDS: usize = 10_000;

    #[wasm_bindgen]
    pub struct Engine(Tagger, Quick);

    #[wasm_bindgen]
    impl Engine {
        #[wasm_bindgen(constructor)]
        pub fn new(model: &[u8], tagset: Option<String>) -> Result<Self, JsError> {
            let mut tagger = Tagger::from_bytes(model)?;
            if let Some(name) = tagset {
                tagger = tagger.with_tagset(
                    Tagset::from_name(&name).ok_or_else(|| JsError::new("the tagset is national or upos"))?,
                )?;
            }
            Ok(Self(tagger.clone(), Quick::new(&tagger)))
        }

        pub fn tags(&self) -> Vec<String> {
            self.0.tags().to_vec()
        }

        pub fn tag(&self, text: &str) -> Result<JsValue, JsError> {
            let sentence = |tokens: Vec<_>| {
                let words = limited(tokens.into_iter().map(|token: std::ops::Range<usize>| &text[token]))?;
                Ok(self.0.tag(&words)?.into_iter().map(Record::from).collect())
            };
            plain(&self.0.sentences(text).map(sentence).collect::<Result<Vec<Vec<Record>>, JsError>>()?)
        }

        /// One string and one array cross the border, which is far quicker than one for each word.
        pub fn states(&mut self, words: &str) -> Result<Vec<u8>, JsError> {
            let words = limited(words.split('\n'))?;
            let states = self.1.states(&words);
            if states.is_empty() {
                self.0.tag(&words)?;
            }
            Ok(states.into_iter().map(|state| state as u8).collect())
        }

        pub fn lattice(&self, text: &str) -> Result<JsValue, JsError> {
            plain(
                &Lattice::new(&self.0, &limited(self.0.sentences(text).flatten().map(|token| &text[token]))?).to_json(),
            )
        }

        pub fn analyse(&self, word: &str) -> Result<JsValue, JsError> {
            let lattice = Lattice::new(&self.0, &[word]);
            let tagged = lattice.tagged_words()?.remove(0);
            let analysis = |reading: &panjara::tagger::Reading| {
                let suffixes: Vec<&str> = reading.suffixes().map(|(_, suffix)| suffix.function.as_str()).collect();
                serde_json::json!({ "tag": reading.analysis.class.national_tag(), "lemma": reading.lemma(), "cut": reading.cut(), "suffixes": suffixes })
            };
            let mut analyses: Vec<_> = lattice
                .readings(0, tagged.national.unwrap_or_default(), tagged.is_name())
                .iter()
                .map(analysis)
                .collect();
            if let Some(lemma) = tagged.lemma.filter(|_| analyses.is_empty()) {
                analyses
                    .push(serde_json::json!({ "tag": tagged.tag, "lemma": lemma, "cut": tagged.cut, "suffixes": [] }));
            }
            plain(&analyses)
        }
    }

    fn limited<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<&'a str>, JsError> {
        let words: Vec<&str> = words.take(MOST_WORDS + 1).collect();
        if words.len() > MOST_WORDS {
            Err(JsError::new(&format!("a sentence is longer than the limit of {MOST_WORDS} words")))
        } else {
            Ok(words)
        }
    }

    fn plain(value: &impl Serialize) -> Result<JsValue, JsError> {
        Ok(value.serialize(&Serializer::json_compatible())?)
    }
}

fn main() {}
