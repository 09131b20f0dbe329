//! Edits to the model's tables. Each turns the scene's model into a table of the user's own.

use super::State;
use crate::classroom::{Message, ModelChoice, Scene};
use crate::hmm;
use crate::tagger::{Distribution, Table};
use crate::text::decode;

#[derive(Clone, Debug)]
pub enum Edit {
    /// `None` is `<S>` before and `<E>` after.
    Transition(Option<hmm::State>, Option<hmm::State>, f64),
    Emission(hmm::State, String, f64),
    Normalise(Distribution),
    AddState(String),
    AddWord(String),
    /// Copies a counted or trained model, with the words of the sentence on show.
    Copy,
    /// A file's name and bytes.
    Import(String, Vec<u8>),
}

impl State {
    /// The model as a table. For one that is not a table, only the current sentence's words are in it.
    pub fn as_table(&self) -> Table {
        let words = self.lattice().map(|lattice| lattice.words.iter().map(String::as_str).collect());
        self.tagger().to_table(words.as_slice())
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        let (mut table, mut text) = (self.as_table(), self.scene.text.clone());
        let is_typing = matches!(edit, Edit::Transition(..) | Edit::Emission(..));
        let added = |fits: bool, name: &String| if fits { Ok(()) } else { Err(Message::new("problem.name", &[name])) };
        let mut outcome = Ok(());
        match edit {
            Edit::Transition(from, to, p) => table.set_transition(from, to, p),
            Edit::Emission(state, word, p) => table.set_emission(state, &word, p),
            Edit::Normalise(distribution) => table.normalise(distribution),
            Edit::AddState(name) => outcome = added(table.add_state(&name), &name),
            Edit::AddWord(word) => outcome = added(table.add_word(&word), &word),
            // A table cuts its input at spaces only.
            Edit::Copy => {
                text = self.lattice().map_or(text, |lattice| {
                    lattice.words.iter().map(|word| Table::spelling(word)).collect::<Vec<_>>().join(" ")
                })
            }
            Edit::Import(name, bytes) => match decode(&bytes).and_then(|json| Table::from_json(&json)) {
                Ok(imported) => table = imported,
                Err(error) => outcome = Err(Message::new("problem.import", &[&name, &error])),
            },
        }
        let scene = Scene { model: ModelChoice::Table(table), rounds: 0, text, ..self.scene.clone() };
        match outcome {
            Ok(()) if is_typing => self.scene = scene,
            Ok(()) => self.go_to(scene),
            Err(problem) => self.notice = Some(problem),
        }
    }
}
