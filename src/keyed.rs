//! A map from text that is quick to load, quick to search and small when compressed.

mod keys;

use std::sync::Arc;

pub use keys::Keys;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A value for each of its keys. Several maps can share one list of keys.
#[derive(Clone, Debug)]
pub struct Keyed<V> {
    keys: Arc<Keys>,
    values: Vec<V>,
}

impl<V> Keyed<V> {
    /// `None` unless there are as many values as keys.
    pub fn new(keys: Arc<Keys>, values: Vec<V>) -> Option<Self> {
        (keys.len() == values.len()).then_some(Self { keys, values })
    }

    pub fn get(&self, key: &str) -> Option<&V> {
        self.values.get(self.keys.number(key)?)
    }

    /// Adds the key if it is new.
    pub fn entry(&mut self, key: &str) -> &mut V
    where
        V: Default,
    {
        let number = self.keys.number(key).unwrap_or_else(|| {
            self.values.push(V::default());
            Arc::make_mut(&mut self.keys).insert(key)
        });
        &mut self.values[number]
    }

    /// In the order of the keys' bytes.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        self.keys.sorted().map(|(key, number)| (key, &self.values[number]))
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }
}

impl<T> Keyed<Vec<T>> {
    /// Empty for a key that the map lacks.
    pub fn row(&self, key: &str) -> &[T] {
        self.get(key).map_or(&[], Vec::as_slice)
    }
}

impl<V> Default for Keyed<V> {
    fn default() -> Self {
        Self { keys: Arc::default(), values: Vec::new() }
    }
}

impl<V: Serialize> Serialize for Keyed<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&*self.keys, self.iter().map(|(_, value)| value).collect::<Vec<_>>()).serialize(serializer)
    }
}

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Keyed<V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (keys, values) = Deserialize::deserialize(deserializer)?;
        Self::new(Arc::new(keys), values).ok_or_else(|| D::Error::custom("a key has no value"))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn it_holds_what_an_ordered_map_holds_and_comes_back_from_a_file() {
        let mut rng = fastrand::Rng::with_seed(5);
        for round in 0..200 {
            let (mut keyed, mut expected) = (Keyed::<u32>::default(), BTreeMap::<String, u32>::new());
            let long_start = "ў".repeat(round % 50);
            for _ in 0..rng.usize(..60) {
                let rest = (0..rng.usize(..5)).map(|_| ['a', '\0', '\n', 'ў', 'ғ', '’', '😀'][rng.usize(..7)]);
                let key: String = long_start.chars().chain(rest).collect();
                *keyed.entry(&key) += 1;
                *expected.entry(key).or_default() += 1;
            }
            let stored: Keyed<u32> = postcard::from_bytes(&postcard::to_allocvec(&keyed).unwrap()).unwrap();
            for map in [keyed, stored] {
                assert!(map.iter().eq(expected.iter().map(|(key, count)| (key.as_str(), count))));
                assert!(expected.iter().all(|(key, count)| map.get(key) == Some(count)));
                assert_eq!(map.get("b"), None);
            }
        }
    }
}
