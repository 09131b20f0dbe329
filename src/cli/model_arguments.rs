//! The arguments that choose a tagger: its model, tagset, order and rules.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use panjara::Tagger;
use panjara::tagger::{Order, Rule, Tagset};

use super::failure::{Failure, Outcome, fault};
use super::files::{read_bytes, read_text};
use super::formats::tagsets;

#[derive(clap::Args)]
pub struct ModelArguments {
    /// uz (national tags), uz-upos, uz-plain, tr, ug, a file from `panjara train`, or a table model
    /// in JSON
    #[arg(short, long, value_name = "M", default_value = "uz")]
    model: PathBuf,
    /// Which tagset of a trained model to use [default: its first]
    #[arg(long, value_parser = tagsets())]
    tagset: Option<Tagset>,
    /// How many states a transition spans; 1, 2 and 3 also do. Only bigram uses states finer than
    /// tags, and plain is the bigram tagger without them
    #[arg(long, default_value = "bigram", value_parser = orders())]
    order: Order,
    /// Correction rules: on or off for all of the model's, or a file of them [default: those that
    /// it has on]
    #[arg(long, value_name = "on|off|FILE")]
    rules: Option<PathBuf>,
}

pub fn built_in(name: &str) -> Outcome<Tagger> {
    Tagger::built_in(name).map_err(|error| Failure::Input(name.to_owned(), error.to_string()))
}

/// `model` is a built-in model's name, or a file's.
pub fn load_model(model: &Path) -> Outcome<Tagger> {
    let loaded = match model.to_str() {
        Some(name) if Tagger::BUILT_IN.contains(&name) => Tagger::built_in(name),
        _ if model.exists() => Tagger::from_bytes(&read_bytes(model)?),
        _ => {
            let names = Tagger::BUILT_IN.join(", ");
            return Err(fault(
                model,
                format!("no such file, and the built-in models are {names}"),
            ));
        }
    };
    loaded.map_err(|error| fault(model, error))
}

fn orders() -> impl TypedValueParser<Value = Order> {
    PossibleValuesParser::new(Order::ALL.map(order_value)).try_map(|typed: String| {
        let found = Order::ALL
            .into_iter()
            .find(|&order| order_value(order).matches(&typed, false));
        found.ok_or("unknown order")
    })
}

fn order_value(order: Order) -> PossibleValue {
    let number = match order {
        Order::Unigram => "1",
        Order::Bigram => "2",
        Order::Trigram => "3",
        Order::Plain => return PossibleValue::new(order.name()),
    };
    PossibleValue::new(order.name()).alias(number)
}

/// `choice` is `on`, `off` or the name of a file.
fn chosen_rules(tagger: &Tagger, choice: &Path) -> Outcome<Vec<Rule>> {
    let is_on = match choice.to_str() {
        Some("on") => true,
        Some("off") => false,
        _ => {
            return tagger
                .read_rules(&read_text(choice)?)
                .map_err(|error| fault(choice, error));
        }
    };
    Ok(tagger
        .rules()
        .iter()
        .map(|rule| Rule {
            is_on,
            ..rule.clone()
        })
        .collect())
}

impl ModelArguments {
    pub fn load(&self) -> Outcome<Tagger> {
        let tagger = load_model(&self.model)?.with_tagset(self.tagset);
        let tagger = tagger
            .map_err(|error| self.fault(error))?
            .with_order(self.order);
        match &self.rules {
            Some(choice) => Ok(tagger.with_rules(&chosen_rules(&tagger, choice)?)),
            None => Ok(tagger),
        }
    }

    pub fn load_with_lemmas(&self) -> Outcome<Tagger> {
        let tagger = self.load()?;
        if !tagger
            .tag(&["a"])
            .is_ok_and(|words| words[0].lemma.is_some())
        {
            return Err(self.fault(
                "this model has no morphological analyser and has learnt no lemmas; \
                 the built-in ones have",
            ));
        }
        Ok(tagger)
    }

    pub fn fault(&self, cause: impl Display) -> Failure {
        fault(&self.model, cause)
    }
}
