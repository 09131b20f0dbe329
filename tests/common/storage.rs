//! Storage in memory, which several tabs can share and a test can break.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use panjara::annotate::{Guard, Storage, StorageError, StoredRecord, Write};

/// A clone is the same storage.
#[derive(Clone, Default)]
pub struct MemoryStorage {
    pub records: Rc<RefCell<BTreeMap<String, Vec<u8>>>>,
    /// Every write fails while this is set.
    pub failure: Rc<Cell<Option<StorageError>>>,
}

impl MemoryStorage {
    fn under(&self, prefix: &str) -> Vec<StoredRecord> {
        let mut found = Vec::new();
        for (key, value) in self.records.borrow().iter() {
            if let Some(rest) = key.strip_prefix(prefix) {
                found.push(StoredRecord {
                    key: rest.to_owned(),
                    value: value.clone(),
                });
            }
        }
        found
    }
}

impl Storage for MemoryStorage {
    async fn read<const N: usize>(
        &self,
        prefixes: [&str; N],
    ) -> Result<[Vec<StoredRecord>; N], StorageError> {
        Ok(prefixes.map(|prefix| self.under(prefix)))
    }

    async fn write(
        &self,
        guard: Option<Guard<'_>>,
        writes: Vec<Write>,
    ) -> Result<bool, StorageError> {
        if let Some(failure) = self.failure.get() {
            return Err(failure);
        }
        let mut records = self.records.borrow_mut();
        if let Some(guard) = guard
            && !(guard.allows)(records.get(guard.key).map(Vec::as_slice))
        {
            return Ok(false);
        }
        for write in writes {
            match write {
                Write::Put(key, value) => {
                    records.insert(key, value);
                }
                Write::Remove(key) => {
                    records.remove(&key);
                }
                Write::Clear(prefix) => records.retain(|key, _| !key.starts_with(&prefix)),
            }
        }
        Ok(true)
    }
}
