//! IndexedDB as a sorted map from text to bytes, with writes that happen wholly or not at all.

use gloo_events::EventListener;
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{DomException, IdbDatabase, IdbKeyRange, IdbRequest, IdbTransactionMode};

use super::browser::window;

const NAME: &str = "panjara";
const STORE: &str = "records";

pub struct Database(IdbDatabase);

pub enum Write {
    Put(String, Vec<u8>),
    Remove(String),
    /// Removes every key that starts so.
    Clear(String),
}

/// A key, and a test that its present value must pass for a write to go ahead.
pub type Guard<'a> = (&'a str, &'a dyn Fn(Option<Vec<u8>>) -> bool);

impl Database {
    pub async fn open() -> Result<Self, JsValue> {
        let request = window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(NAME, 1)?;
        let upgraded = request.clone();
        let _first_use = EventListener::new(&request, "upgradeneeded", move |_| {
            let _ =
                upgraded.result().map(|database| database.unchecked_into::<IdbDatabase>().create_object_store(STORE));
        });
        Ok(Self(answer(&request).await?.unchecked_into()))
    }

    /// The records under each prefix, read at one moment, by the rest of their keys.
    pub async fn read<const N: usize>(&self, prefixes: [&str; N]) -> Result<[Vec<(String, Vec<u8>)>; N], JsValue> {
        let store = self.0.transaction_with_str(STORE)?.object_store(STORE)?;
        let mut found = [const { Vec::new() }; N];
        for (records, prefix) in found.iter_mut().zip(prefixes) {
            let range = starting_with(prefix)?;
            let keys: Array = answer(&store.get_all_keys_with_key(&range)?).await?.unchecked_into();
            let values: Array = answer(&store.get_all_with_key(&range)?).await?.unchecked_into();
            let record = |(key, value): (JsValue, JsValue)| {
                Some((key.as_string()?.strip_prefix(prefix)?.to_owned(), bytes(value)?))
            };
            records.extend(keys.iter().zip(values.iter()).filter_map(record));
        }
        Ok(found)
    }

    /// Whether the guard let the writes happen. They are on disk when this returns.
    pub async fn write(&self, guard: Option<Guard<'_>>, writes: Vec<Write>) -> Result<bool, JsValue> {
        let transaction = self.0.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)?;
        let ended = JsFuture::from(Promise::new(&mut |done, failed| {
            transaction.set_oncomplete(Some(&done));
            transaction.set_onabort(Some(&failed));
        }));
        let store = transaction.object_store(STORE)?;
        if let Some((key, allows)) = guard
            && !allows(bytes(answer(&store.get(&key.into())?).await?))
        {
            return Ok(false);
        }
        for write in writes {
            let request = match write {
                Write::Put(key, value) => store.put_with_key(&Uint8Array::from(&value[..]), &key.into()),
                Write::Remove(key) => store.delete(&key.into()),
                Write::Clear(prefix) => starting_with(&prefix).and_then(|range| store.delete(&range)),
            };
            request.inspect_err(|_| drop(transaction.abort()))?;
        }
        ended.await.map(|_| true).map_err(|event| transaction.error().map_or(event, JsValue::from))
    }
}

pub fn is_full(error: &JsValue) -> bool {
    error.dyn_ref::<DomException>().is_some_and(|error| error.name() == "QuotaExceededError")
}

fn starting_with(prefix: &str) -> Result<IdbKeyRange, JsValue> {
    IdbKeyRange::bound(&prefix.into(), &format!("{prefix}\u{ffff}").into())
}

fn bytes(value: JsValue) -> Option<Vec<u8>> {
    Some(value.dyn_into::<Uint8Array>().ok()?.to_vec())
}

async fn answer(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |done, failed| {
        request.set_onsuccess(Some(&done));
        request.set_onerror(Some(&failed));
    });
    JsFuture::from(settled).await?;
    request.result()
}
