//! What the engine needs of the browser. `js/host.js` supplies it.

use hubcheck::{
    Error,
    work::sheet::{MAX_FILE_BYTES, ReadError},
};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;

    #[wasm_bindgen(method)]
    pub fn progress(this: &Host, stage: &str, share: f32);

    #[wasm_bindgen(method, getter, js_name = hasFile)]
    pub fn has_file(this: &Host) -> bool;

    /// The address of the site's folder.
    #[wasm_bindgen(method, getter)]
    pub fn address(this: &Host) -> String;

    #[wasm_bindgen(method, catch, js_name = releaseFile)]
    async fn fetch_release_file(this: &Host, name: &str) -> Result<JsValue, JsValue>;

    /// A file of the site, or `undefined` if it has none. It fails if the host does.
    #[wasm_bindgen(method, catch, js_name = fetchFile)]
    async fn fetch_file(this: &Host, path: &str) -> Result<JsValue, JsValue>;

    /// Notes a file to be fetched later, when the page asks for the check to be finished.
    #[wasm_bindgen(method)]
    pub fn expect(this: &Host, path: &str);

    #[wasm_bindgen(method, js_name = hasArrived)]
    pub fn has_arrived(this: &Host, path: &str) -> bool;

    #[wasm_bindgen(method, catch, js_name = bytesOf)]
    async fn bytes_of(this: &Host, data: &JsValue, most: f64) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = stored)]
    async fn stored_under(this: &Host, prefix: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = store)]
    async fn store_all(
        this: &Host,
        expected: Array,
        erase: Vec<String>,
        put: Array,
    ) -> Result<JsValue, JsValue>;
}

fn error(thrown: JsValue) -> Error {
    thrown
        .dyn_ref::<js_sys::Error>()
        .map(|error| String::from(error.message()))
        .or(thrown.as_string())
        .unwrap_or_default()
        .into()
}

fn bytes_in(answer: JsValue) -> Option<Vec<u8>> {
    Some(answer.dyn_into::<Uint8Array>().ok()?.to_vec())
}

/// The host did not say whether it has a file, and the browser has no copy.
pub struct HostFailed;

impl Host {
    /// `Ok(None)` if the site has no such file.
    pub async fn try_file(&self, path: &str) -> Result<Option<Vec<u8>>, HostFailed> {
        Ok(bytes_in(
            self.fetch_file(path).await.map_err(|_| HostFailed)?,
        ))
    }

    pub async fn file(&self, path: &str) -> Option<Vec<u8>> {
        self.try_file(path).await.ok()?
    }

    /// A file in the folder of the release that is running.
    pub async fn release_file(&self, name: &str) -> Option<Vec<u8>> {
        bytes_in(self.fetch_release_file(name).await.ok()?)
    }

    /// A copy of the file's bytes, which stays good if the file on disk changes.
    pub async fn bytes(&self, data: &JsValue) -> Result<Uint8Array, Error> {
        let bytes = self
            .bytes_of(data, MAX_FILE_BYTES as f64)
            .await
            .map_err(error)?;
        Ok(bytes.dyn_into().map_err(|_| ReadError::TooLarge)?)
    }

    /// The stored values whose keys start with `prefix`, in order of key.
    pub async fn stored(&self, prefix: &str) -> Result<Vec<JsValue>, Error> {
        Ok(Array::from(&self.stored_under(prefix).await.map_err(error)?).to_vec())
    }

    /// Like [`Self::stored`], but gives only the values that are texts.
    pub async fn stored_texts(&self, prefix: &str) -> Result<Vec<String>, Error> {
        Ok(self
            .stored(prefix)
            .await?
            .iter()
            .filter_map(JsValue::as_string)
            .collect())
    }

    /// Makes all of the transaction's changes, or none. Gives false if a key no longer has the text
    /// that was expected.
    pub async fn store(
        &self,
        Transaction {
            expected,
            erase,
            put,
        }: Transaction,
    ) -> Result<bool, Error> {
        let pairs = |pairs: Vec<(String, JsValue)>| {
            pairs
                .iter()
                .map(|(key, value)| Array::of2(&key.into(), value))
                .collect()
        };
        Ok(self
            .store_all(pairs(expected), erase, pairs(put))
            .await
            .map_err(error)?
            .is_truthy())
    }

    pub async fn put(&self, key: String, text: String) -> Result<(), Error> {
        self.store(Transaction {
            put: vec![(key, text.into())],
            ..Transaction::default()
        })
        .await
        .map(drop)
    }

    /// Erases the keys that start with any of the prefixes.
    pub async fn erase(&self, prefixes: Vec<String>) -> Result<(), Error> {
        self.store(Transaction {
            erase: prefixes,
            ..Transaction::default()
        })
        .await
        .map(drop)
    }
}

#[derive(Default)]
pub struct Transaction {
    /// Keys and the texts that they must still have, `undefined` for none. Another tab may have
    /// been quicker.
    pub expected: Vec<(String, JsValue)>,
    /// Every key that starts with one of these is erased.
    pub erase: Vec<String>,
    pub put: Vec<(String, JsValue)>,
}
