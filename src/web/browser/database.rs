//! IndexedDB as the [`Storage`] of saved work.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{DomException, IdbDatabase, IdbKeyRange, IdbObjectStore, IdbRequest, IdbTransaction};

use super::dom::window;
use crate::annotate::{Guard, Storage, StorageError, StoredRecord, Write};

const NAME: &str = "panjara";
/// The version of the database's object stores. Each record has a version of its own.
const VERSION: u32 = 1;
const OBJECT_STORE: &str = "records";

#[wasm_bindgen]
extern "C" {
    /// A database, for the one call that web-sys still counts as unstable.
    type DurableDatabase;

    #[wasm_bindgen(method, catch)]
    fn transaction(
        this: &DurableDatabase,
        store: &str,
        mode: &str,
        options: &Object,
    ) -> Result<IdbTransaction, JsValue>;
}

/// Whether the browser has promised not to clear the site's storage by itself. With `asks`, it is
/// first asked to.
pub async fn is_storage_persistent(asks: bool) -> bool {
    let manager = window().navigator().storage();
    // A page that is served over plain HTTP has none.
    if manager.is_undefined() {
        return false;
    }
    match if asks {
        manager.persist()
    } else {
        manager.persisted()
    } {
        Ok(answer) => JsFuture::from(answer)
            .await
            .is_ok_and(|answer| answer.is_truthy()),
        Err(_) => false,
    }
}

/// It connects when it is first used, and again after anything has gone wrong.
#[derive(Default)]
pub struct IndexedDb {
    connection: RefCell<Option<Rc<Connection>>>,
}

impl IndexedDb {
    async fn connect(&self) -> Result<Rc<Connection>, JsValue> {
        let known = self.connection.borrow().clone();
        if let Some(connection) = known
            && !connection.is_closed.get()
        {
            return Ok(connection);
        }
        let connection = Rc::new(Connection::open().await?);
        self.connection.replace(Some(connection.clone()));
        Ok(connection)
    }

    /// The connection may be what failed, so it is given up.
    fn fail(&self, error: &JsValue) -> StorageError {
        self.connection.replace(None);
        match error
            .dyn_ref::<DomException>()
            .map(DomException::name)
            .as_deref()
        {
            Some("QuotaExceededError") => StorageError::Full,
            Some("VersionError") => StorageError::Upgraded,
            _ => StorageError::Unavailable,
        }
    }
}

impl Storage for IndexedDb {
    async fn read<const N: usize>(
        &self,
        prefixes: [&str; N],
    ) -> Result<[Vec<StoredRecord>; N], StorageError> {
        let connection = self.connect().await.map_err(|error| self.fail(&error))?;
        connection
            .read(prefixes)
            .await
            .map_err(|error| self.fail(&error))
    }

    async fn write(
        &self,
        guard: Option<Guard<'_>>,
        writes: Vec<Write>,
    ) -> Result<bool, StorageError> {
        let connection = self.connect().await.map_err(|error| self.fail(&error))?;
        connection
            .write(guard, writes)
            .await
            .map_err(|error| self.fail(&error))
    }
}

struct Connection {
    database: IdbDatabase,
    is_closed: Rc<Cell<bool>>,
    _listeners: [EventListener; 2],
}

impl Connection {
    async fn open() -> Result<Self, JsValue> {
        let factory = window().indexed_db()?.ok_or(JsValue::NULL)?;
        let request = factory.open_with_u32(NAME, VERSION)?;
        let upgrade = request.clone();
        let _first_use = EventListener::new(&request, "upgradeneeded", move |_| {
            if let Ok(database) = upgrade.result() {
                // If this fails, so does every transaction, and that is reported.
                let _ = database
                    .unchecked_into::<IdbDatabase>()
                    .create_object_store(OBJECT_STORE);
            }
        });
        let database: IdbDatabase = result_of(&request).await?.unchecked_into();

        // Another tab that wants to upgrade or delete the database waits until this one lets go.
        let is_closed = Rc::new(Cell::new(false));
        // The browser closes it when the site's data is cleared.
        let listeners = ["versionchange", "close"].map(|event| {
            let closed = database.clone();
            let is_closed = is_closed.clone();
            EventListener::new(&database, event, move |_| {
                closed.close();
                is_closed.set(true);
            })
        });
        Ok(Self {
            database,
            is_closed,
            _listeners: listeners,
        })
    }

    async fn read<const N: usize>(
        &self,
        prefixes: [&str; N],
    ) -> Result<[Vec<StoredRecord>; N], JsValue> {
        let transaction = self.database.transaction_with_str(OBJECT_STORE)?;
        let store = transaction.object_store(OBJECT_STORE)?;
        let mut found = [const { Vec::new() }; N];
        for (records, prefix) in found.iter_mut().zip(prefixes) {
            *records = read_prefix(&store, prefix).await?;
        }
        Ok(found)
    }

    /// The writes are on disk when this returns `true`.
    async fn write(&self, guard: Option<Guard<'_>>, writes: Vec<Write>) -> Result<bool, JsValue> {
        let options = Object::new();
        Reflect::set(&options, &"durability".into(), &"strict".into())?;
        let database: &DurableDatabase = self.database.unchecked_ref();
        let transaction = database.transaction(OBJECT_STORE, "readwrite", &options)?;
        let ended = JsFuture::from(Promise::new(&mut |done, failed| {
            transaction.set_oncomplete(Some(&done));
            transaction.set_onabort(Some(&failed));
        }));
        let store = transaction.object_store(OBJECT_STORE)?;
        if let Some(guard) = guard {
            let stored = bytes(&result_of(&store.get(&guard.key.into())?).await?);
            if !(guard.allows)(stored.as_deref()) {
                return Ok(false);
            }
        }
        for write in writes {
            if let Err(error) = start_write(&store, write) {
                // The first error is the one to report.
                let _ = transaction.abort();
                return Err(error);
            }
        }
        match ended.await {
            Ok(_) => Ok(true),
            Err(event) => Err(transaction.error().map_or(event, JsValue::from)),
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.database.close();
    }
}

async fn read_prefix(store: &IdbObjectStore, prefix: &str) -> Result<Vec<StoredRecord>, JsValue> {
    let range = starting_with(prefix)?;
    let keys: Array = result_of(&store.get_all_keys_with_key(&range)?)
        .await?
        .unchecked_into();
    let values: Array = result_of(&store.get_all_with_key(&range)?)
        .await?
        .unchecked_into();
    let mut records = Vec::new();
    for (key, value) in keys.iter().zip(values.iter()) {
        if let Some(key) = key.as_string()
            && let Some(rest) = key.strip_prefix(prefix)
            && let Some(value) = bytes(&value)
        {
            records.push(StoredRecord {
                key: rest.to_owned(),
                value,
            });
        }
    }
    Ok(records)
}

fn start_write(store: &IdbObjectStore, write: Write) -> Result<IdbRequest, JsValue> {
    match write {
        Write::Put(key, value) => {
            store.put_with_key(&Uint8Array::from(value.as_slice()), &key.into())
        }
        Write::Remove(key) => store.delete(&key.into()),
        Write::Clear(prefix) => store.delete(&starting_with(&prefix)?.into()),
    }
}

fn starting_with(prefix: &str) -> Result<IdbKeyRange, JsValue> {
    IdbKeyRange::bound(&prefix.into(), &format!("{prefix}\u{ffff}").into())
}

fn bytes(value: &JsValue) -> Option<Vec<u8>> {
    value.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec)
}

async fn result_of(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |done, failed| {
        request.set_onsuccess(Some(&done));
        request.set_onerror(Some(&failed));
    });
    match JsFuture::from(settled).await {
        Ok(_) => request.result(),
        Err(event) => Err(request.error()?.map_or(event, JsValue::from)),
    }
}
