//! A word's grammatical features, as the FEATS column of CoNLL-U holds them.

use std::fmt;

use serde::de::{Deserialize, Deserializer};
use serde::ser::{Serialize, Serializer};

/// The grammatical features of Universal Dependencies, such as `Case=Dat|Number=Plur`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Feats(String);

impl Feats {
    /// The value of a feature, such as `Dat` for `Case`.
    pub fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.iter().find(|&(known, _)| known == name)?;
        Some(value)
    }

    /// Each name with its value, in the alphabetical order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        pairs(&self.0)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

#[doc(hidden)]
impl Feats {
    /// Reads a FEATS column in any order. What is not `Name=Value` is passed over.
    pub fn parse(column: &str) -> Self {
        let mut feats = Self::default();
        for (name, value) in pairs(column) {
            feats.set(name, value);
        }
        feats
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// An empty value removes the feature.
    pub fn set(&mut self, name: &str, value: &str) {
        self.remove(name);
        if name.is_empty() || value.is_empty() {
            return;
        }
        let mut at = 0;
        for (known, its_value) in self.iter() {
            if comes_before(name, known) {
                break;
            }
            at += known.len() + its_value.len() + 2;
        }
        if self.is_empty() {
            self.0.extend([name, "=", value]);
        } else if at > self.0.len() {
            self.0.extend(["|", name, "=", value]);
        } else {
            self.0.insert_str(at, &[name, "=", value, "|"].concat());
        }
    }

    pub fn remove(&mut self, name: &str) {
        if self.get(name).is_some() {
            self.retain(|known, _| known != name);
        }
    }

    pub fn retain(&mut self, keep: impl Fn(&str, &str) -> bool) {
        if self.iter().all(|(name, value)| keep(name, value)) {
            return;
        }
        let mut kept = String::new();
        for (name, value) in self.iter().filter(|(name, value)| keep(name, value)) {
            let separator = if kept.is_empty() { "" } else { "|" };
            kept.extend([separator, name, "=", value]);
        }
        self.0 = kept;
    }

    /// Takes all of `other`'s features, in place of any of the same names.
    pub fn overlay(&mut self, other: &Self) {
        for (name, value) in other.iter() {
            self.set(name, value);
        }
    }

    /// Takes those of `other`'s features that this lacks.
    pub fn fill(&mut self, other: &Self) {
        for (name, value) in other.iter() {
            if self.get(name).is_none() {
                self.set(name, value);
            }
        }
    }

    /// A feature can have several values, parted by commas.
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        self.get(name).into_iter().flat_map(|list| list.split(','))
    }

    /// Adds a value to those that a feature has.
    pub fn add_value(&mut self, name: &str, value: &str) {
        let mut values: Vec<&str> = self.values(name).collect();
        if !values.contains(&value) {
            values.push(value);
            self.set(name, &values.join(","));
        }
    }

    /// Those of the features whose values are all among `allowed`'s.
    pub fn within(mut self, allowed: &Self) -> Self {
        self.retain(|name, list| {
            list.split(',')
                .all(|value| allowed.values(name).any(|known| known == value))
        });
        self
    }
}

/// CoNLL-U sorts features without regard to case, so `Number` comes before `NumType`.
fn comes_before(a: &str, b: &str) -> bool {
    let a = a.bytes().map(|letter| letter.to_ascii_lowercase());
    let b = b.bytes().map(|letter| letter.to_ascii_lowercase());
    a.lt(b)
}

/// A set of characters is looked for inline, which suits such short pieces.
fn pairs(column: &str) -> impl Iterator<Item = (&str, &str)> {
    column
        .split(['|'])
        .filter_map(|pair| pair.split_once(['=']))
}

/// As in CoNLL-U, except that no features make no text.
impl fmt::Display for Feats {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// JSON gets an object. The binary encoding between the page and its workers gets the column.
#[doc(hidden)]
impl Serialize for Feats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_map(self.iter())
        } else {
            serializer.serialize_str(&self.0)
        }
    }
}

#[doc(hidden)]
impl<'de> Deserialize<'de> for Feats {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::parse(&String::deserialize(deserializer)?))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn they_stay_in_the_order_that_conllu_demands() {
        let names = ["Case", "Number", "NumType", "Number[psor]", "Voice"];
        let mut rng = fastrand::Rng::with_seed(1);
        let mut feats = Feats::default();
        let mut expected = BTreeMap::new();
        for _ in 0..2000 {
            let name = rng.choice(names).unwrap();
            let value = rng.choice(["", "1", "Plur,Sing"]).unwrap();
            feats.set(name, value);
            expected.insert(name.to_lowercase(), format!("{name}={value}"));
            expected.retain(|_, pair| !pair.ends_with('='));
            let pairs: Vec<&str> = expected.values().map(String::as_str).collect();
            assert_eq!(feats.as_str(), pairs.join("|"));
            assert_eq!(Feats::parse(feats.as_str()), feats);
        }
    }

    #[test]
    fn only_allowed_values_are_within() {
        let allowed = Feats::parse("Case=Nom,Dat|Number=Sing,Plur");
        let feats = Feats::parse("_|Number=Plur,Sing|Mood=Ind|Case=Acc|=|x");
        assert_eq!(feats.within(&allowed).as_str(), "Number=Plur,Sing");
    }
}
