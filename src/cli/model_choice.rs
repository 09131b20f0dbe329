use std::fmt::Display;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use panjara::Tagger;
use panjara::tagger::{Order, Rule, Tagset};

use super::files::{fault, read_bytes, read_text};
use super::formats::named;
use super::{Failure, Outcome};

/// The options that choose a tagger.
#[derive(clap::Args)]
pub struct ModelChoice {
    /// uz (national tags), uz-upos, tr, ug, a file from `panjara train`, or a table model in JSON
    #[arg(short, long, value_name = "M", default_value = "uz")]
    model: PathBuf,
    /// Which tagset of a trained model to use [default: its first]
    #[arg(long, value_parser = named(Tagset::ALL.map(|tagset| (tagset.name(), tagset))))]
    tagset: Option<Tagset>,
    /// How many tags a transition spans; 1, 2 and 3 also do
    #[arg(long, default_value = "bigram", value_parser = orders())]
    order: Order,
    /// Correction rules: on or off for all of the model's, or a file of them [default: those that it has on]
    #[arg(long, value_name = "on|off|FILE")]
    rules: Option<PathBuf>,
}

pub fn built_in(name: &str) -> Outcome<Tagger> {
    Tagger::built_in(name).map_err(|error| Failure::Input(name.to_owned(), error.to_string()))
}

fn orders() -> impl TypedValueParser<Value = Order> {
    let value = |order: Order| PossibleValue::new(order.name()).alias(["1", "2", "3"][order as usize]);
    let find = move |name: String| {
        Order::ALL.into_iter().find(|&order| value(order).matches(&name, false)).ok_or("unknown order")
    };
    PossibleValuesParser::new(Order::ALL.map(value)).try_map(find)
}

impl ModelChoice {
    pub fn load(&self) -> Outcome<Tagger> {
        let tagger = match self.model.to_str().filter(|name| Tagger::BUILT_IN.contains(name)) {
            Some(name) => Tagger::built_in(name),
            None if self.model.exists() => Tagger::from_bytes(&read_bytes(&self.model)?),
            None => {
                return Err(
                    self.fault(format!("no such file, and the built-in models are {}", Tagger::BUILT_IN.join(", ")))
                );
            }
        };
        let tagger = tagger.and_then(|tagger| tagger.with_tagset(self.tagset));
        let tagger = tagger.map_err(|error| self.fault(error))?.with_order(self.order);
        let Some(path) = &self.rules else { return Ok(tagger) };
        let rules = match path.to_str() {
            Some(switch @ ("on" | "off")) => {
                tagger.rules().iter().map(|rule| Rule { is_on: switch == "on", ..rule.clone() }).collect()
            }
            _ => tagger.read_rules(&read_text(path)?).map_err(|error| fault(path, error))?,
        };
        Ok(tagger.with_rules(&rules))
    }

    pub fn fault(&self, cause: impl Display) -> Failure {
        fault(&self.model, cause)
    }
}
