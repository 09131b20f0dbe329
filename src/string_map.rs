//! A map from strings that is quick to load and quick to search. A model keeps its words, stems and
//! features in these.

mod set;

use std::sync::Arc;

pub use set::StringSet;

/// A value for each of its keys. Several maps can share one set of keys.
#[derive(Clone, Debug)]
pub struct StringMap<V> {
    keys: Arc<StringSet>,
    /// By the key's number.
    values: Vec<V>,
}

impl<V> StringMap<V> {
    /// `None` unless there are as many values as keys.
    pub fn new(keys: Arc<StringSet>, values: Vec<V>) -> Option<Self> {
        if keys.len() != values.len() {
            return None;
        }
        Some(Self { keys, values })
    }

    pub fn get(&self, key: &str) -> Option<&V> {
        self.values.get(self.keys.number(key)?)
    }

    /// Adds the key if it is new.
    pub fn entry(&mut self, key: &str) -> &mut V
    where
        V: Default,
    {
        let number = match self.keys.number(key) {
            Some(number) => number,
            None => {
                self.values.push(V::default());
                Arc::make_mut(&mut self.keys).insert(key)
            }
        };
        &mut self.values[number]
    }

    /// In the order of the keys' bytes.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        self.keys
            .sorted()
            .map(|(key, number)| (key, &self.values[number]))
    }

    pub fn keys(&self) -> &StringSet {
        &self.keys
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }
}

impl<T> StringMap<Vec<T>> {
    /// Empty for a key that the map lacks.
    pub fn row(&self, key: &str) -> &[T] {
        self.get(key).map_or(&[], Vec::as_slice)
    }
}

impl<V> Default for StringMap<V> {
    fn default() -> Self {
        Self {
            keys: Arc::default(),
            values: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn it_holds_what_an_ordered_map_holds() {
        let mut rng = fastrand::Rng::with_seed(5);
        for round in 0..200 {
            let mut map = StringMap::<u32>::default();
            let mut expected = BTreeMap::<String, u32>::new();
            for _ in 0..rng.usize(..60) {
                let mut key = "ў".repeat(round % 50);
                for _ in 0..rng.usize(..5) {
                    key.extend(rng.choice(['a', '\0', '\n', 'ў', 'ғ', '’', '😀']));
                }
                *map.entry(&key) += 1;
                *expected.entry(key).or_default() += 1;
            }
            assert!(
                map.iter()
                    .eq(expected.iter().map(|(key, count)| (key.as_str(), count)))
            );
            assert!(
                expected
                    .iter()
                    .all(|(key, count)| map.get(key) == Some(count))
            );
            assert_eq!(map.get("b"), None);
        }
    }
}
