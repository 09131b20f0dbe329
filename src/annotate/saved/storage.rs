//! What saving needs of a place to keep things. The page's is IndexedDB, and the tests' is a map.

/// A sorted map from text to bytes, whose writes happen wholly or not at all.
pub trait Storage {
    /// The records under each prefix, in the order of their keys, all read at one moment.
    fn read<const N: usize>(
        &self,
        prefixes: [&str; N],
    ) -> impl Future<Output = Result<[Vec<StoredRecord>; N], StorageError>>;

    /// Makes the writes if the guard allows them, and says whether it did.
    fn write(
        &self,
        guard: Option<Guard>,
        writes: Vec<Write>,
    ) -> impl Future<Output = Result<bool, StorageError>>;
}

#[derive(Clone, Debug)]
pub struct StoredRecord {
    /// What follows the prefix that it was found under.
    pub key: String,
    pub value: Vec<u8>,
}

#[derive(Clone, Debug)]
pub enum Write {
    Put(String, Vec<u8>),
    Remove(String),
    /// Removes every key that starts so.
    Clear(String),
}

/// A test of one key's present value, made within the same transaction as the writes.
pub struct Guard<'a> {
    pub key: &'a str,
    pub allows: &'a dyn Fn(Option<&[u8]>) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageError {
    Full,
    /// The browser forbids it, or it is broken.
    Unavailable,
    /// A later release, in another tab, has changed how things are stored.
    Upgraded,
}
