//! From the model that the settings describe to a working tagger.

use crate::classroom::models::LoadedModels;
use crate::classroom::settings::ViewSettings;
use crate::classroom::wording::{Message, describe_dead_end};
use crate::tagger::{Reestimation, Tagger};

/// The limits keep any one action to about a second.
const MOST_ROUNDS: usize = 200;
/// Of words × tags² × rounds.
const MOST_LEARNING: usize = 10_000_000;

/// The chosen model, after its rounds of Baum-Welch and with the reader's rules.
#[derive(Debug)]
pub struct BuiltModel {
    pub tagger: Tagger,
    /// Present once there has been a round.
    pub reestimation: Option<Reestimation>,
}

impl BuiltModel {
    /// `earlier` is the same model and text after fewer rounds, if that is at hand.
    pub fn new(
        settings: &ViewSettings,
        loaded: &LoadedModels,
        earlier: Option<Reestimation>,
    ) -> Result<Self, Message> {
        let tagger = settings.model.load(loaded)?;
        let rules = settings.rules.as_deref().unwrap_or(tagger.rules());
        if settings.rounds == 0 {
            return Ok(Self {
                tagger: tagger.with_rules(rules),
                reestimation: None,
            });
        }
        let reestimation = reestimate(&tagger, settings, earlier)?;
        Ok(Self {
            tagger: reestimation.tagger().with_rules(rules),
            reestimation: Some(reestimation),
        })
    }
}

fn reestimate(
    tagger: &Tagger,
    settings: &ViewSettings,
    earlier: Option<Reestimation>,
) -> Result<Reestimation, Message> {
    let text = settings.text_to_learn();
    let mut sentences: Vec<Vec<&str>> = Vec::new();
    for tokens in tagger.sentences(text) {
        sentences.push(tokens.into_iter().map(|token| &text[token]).collect());
    }
    let word_count: usize = sentences.iter().map(Vec::len).sum();
    if word_count == 0 {
        return Err(Message::new("problem.nothing-to-learn", &[]));
    }
    let work_per_round = word_count.saturating_mul(tagger.tags().len().pow(2));
    let most_rounds = MOST_ROUNDS.min(MOST_LEARNING / work_per_round);
    if settings.rounds > most_rounds {
        return Err(Message::new("problem.many-rounds", &[&most_rounds]));
    }

    let mut reestimation = match earlier {
        Some(earlier) => earlier,
        None => Reestimation::new(tagger, &sentences)
            .map_err(|(_, dead_end)| describe_dead_end(&dead_end))?,
    };
    while reestimation.log_likelihoods().len() <= settings.rounds {
        reestimation.round();
    }
    Ok(reestimation)
}
