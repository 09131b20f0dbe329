//! The tagger for JavaScript, without the page. `npm/index.js` is its public face.

#[cfg(target_arch = "wasm32")]
mod exports {
    use panjara::Tagger;
    use panjara::corpus::{Record, Tagset};
    use panjara::tagger::{BatchTagger, Cell, Order, lattice_json, tagged_words, word_analyses};
    use serde::Serialize;
    use serde_json::json;
    use serde_wasm_bindgen::Serializer;
    use wasm_bindgen::prelude::*;

    const MOST_WORDS: usize = 10_000;

    #[wasm_bindgen]
    pub struct Engine {
        tagger: Tagger,
        batch_tagger: BatchTagger,
    }

    #[wasm_bindgen]
    impl Engine {
        #[wasm_bindgen(constructor)]
        pub fn new(model: &[u8], variant: Option<String>) -> Result<Self, JsError> {
            let tagger = Tagger::from_bytes(model)?;
            let tagger = match variant.as_deref() {
                Some("plain") => tagger.with_order(Order::Plain),
                Some(name) => tagger.with_tagset(tagset_named(name)?)?,
                None => tagger,
            };
            Ok(Self {
                batch_tagger: BatchTagger::new(&tagger),
                tagger,
            })
        }

        pub fn tags(&self) -> Vec<String> {
            self.tagger.tags().to_vec()
        }

        pub fn tag(&self, text: &str) -> Result<JsValue, JsError> {
            let mut sentences: Vec<Vec<Record>> = Vec::new();
            let tagger = self.tagger.for_text(text);
            for tokens in tagger.sentences(text) {
                let words = limited(tokens.into_iter().map(|token| &text[token]))?;
                sentences.push(tagger.tag(&words)?.into_iter().map(Record::from).collect());
            }
            to_js(&sentences)
        }

        /// The position of each word's tag, given a word a line. One string and one array cross the
        /// border, which is far quicker than one for each word.
        #[wasm_bindgen(js_name = tagPositions)]
        pub fn tag_positions(&mut self, words: &str) -> Result<Vec<u8>, JsError> {
            let words = limited(words.split('\n'))?;
            let tags = self.batch_tagger.tags(&words)?;
            Ok(tags.into_iter().map(|tag| tag.index() as u8).collect())
        }

        pub fn lattice(&self, text: &str) -> Result<JsValue, JsError> {
            let tokens = self.tagger.sentences(text).flatten();
            let words = limited(tokens.map(|token| &text[token]))?;
            to_js(&lattice_json(&self.tagger.for_text(text).lattice(&words)))
        }

        pub fn analyse(&self, word: &str) -> Result<JsValue, JsError> {
            let lattice = self.tagger.lattice(&[word]);
            let tagged = tagged_words(&lattice)?.remove(0);
            let national = tagged.national.unwrap_or_default();
            let mut found = Vec::new();
            let cell = Cell {
                word: 0,
                tag: lattice.final_tags()[0],
            };
            for analysis in word_analyses(&lattice, cell, national, tagged.is_name()) {
                let glosses: Vec<&String> = analysis
                    .suffixes()
                    .map(|(_, suffix)| &suffix.gloss)
                    .collect();
                found.push(json!({
                    "tag": analysis.national_tag(),
                    "lemma": analysis.lemma(),
                    "cut": analysis.cut(),
                    "suffixes": glosses,
                }));
            }
            if found.is_empty()
                && let Some(lemma) = tagged.lemma
            {
                found.push(json!({
                    "tag": tagged.tag,
                    "lemma": lemma,
                    "cut": tagged.cut,
                    "suffixes": [],
                }));
            }
            to_js(&found)
        }
    }

    fn tagset_named(name: &str) -> Result<Tagset, JsError> {
        Tagset::from_name(name).ok_or_else(|| JsError::new("the tagset is national or upos"))
    }

    fn limited<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<&'a str>, JsError> {
        let words: Vec<&str> = words.take(MOST_WORDS + 1).collect();
        if words.len() > MOST_WORDS {
            let cause = format!("a sentence is longer than the limit of {MOST_WORDS} words");
            return Err(JsError::new(&cause));
        }
        Ok(words)
    }

    fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
        Ok(value.serialize(&Serializer::json_compatible())?)
    }
}

fn main() {}
