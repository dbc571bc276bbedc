//! The line to the worker.

use std::collections::BTreeMap;

use gloo::events::EventListener;
use hubcheck_www::protocol::Transport;
use js_sys::{Array, Function, Promise, Reflect};
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};

use super::browser::start_worker;

/// What a call fails with when its worker has been replaced. Whoever replaced it tells the user
/// why.
pub const STOPPED: &str = "";

#[derive(Default)]
struct Line {
    worker: Option<(Worker, [EventListener; 2])>,
    calls_made: u32,
    times_stopped: u32,
    /// The functions that settle each call's promise.
    waiting: BTreeMap<u32, [Function; 2]>,
}

#[derive(Clone, Copy)]
pub struct Client {
    line: StoredValue<Line, LocalStorage>,
    /// What the engine is at, and how far it is, negative if that is unknown.
    pub progress: RwSignal<(String, f64)>,
    /// Counts the workers that have died.
    pub deaths: RwSignal<u32>,
}

impl Client {
    pub fn new() -> Self {
        Self {
            line: StoredValue::new_local(Line::default()),
            progress: RwSignal::default(),
            deaths: RwSignal::new(0),
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    fn start(self) -> Option<(Worker, [EventListener; 2])> {
        let worker = start_worker().ok()?;
        let hears = EventListener::new(&worker, "message", move |event| {
            self.hear(&event.unchecked_ref::<MessageEvent>().data())
        });
        let fails = EventListener::new(&worker, "error", move |_| {
            self.deaths.update(|count| *count += 1)
        });
        Some((worker, [hears, fails]))
    }

    fn hear(self, message: &JsValue) {
        let part = |name: &str| Reflect::get(message, &name.into()).unwrap_or_default();
        if let Some(stage) = part("stage").as_string() {
            return self
                .progress
                .set((stage, part("share").as_f64().unwrap_or(-1.0)));
        } else if part("died").is_truthy() {
            return self.deaths.update(|count| *count += 1);
        }
        let settle = self
            .line
            .try_update_value(|line| line.waiting.remove(&(part("id").as_f64()? as u32)));
        if let Some([resolve, reject]) = settle.flatten() {
            let _ = if part("error").is_string() {
                reject.call1(&JsValue::NULL, &part("error"))
            } else {
                resolve.call1(&JsValue::NULL, &part("answer"))
            };
        }
    }

    /// Ends the worker whatever it is doing. The next call starts another, with no file open.
    pub fn stop(self) {
        self.line.update_value(|line| {
            line.worker.take().inspect(|(worker, _)| worker.terminate());
            line.times_stopped += 1;
            for [_, reject] in std::mem::take(&mut line.waiting).into_values() {
                let _ = reject.call1(&JsValue::NULL, &STOPPED.into());
            }
        });
    }

    /// Waits for something other than a call, and fails as a call would if the user has cancelled
    /// meanwhile.
    pub async fn unless_stopped<T>(self, awaited: impl Future<Output = T>) -> Result<T, String> {
        let times_stopped = || self.line.with_value(|line| line.times_stopped);
        let before = times_stopped();
        let outcome = awaited.await;
        (times_stopped() == before)
            .then_some(outcome)
            .ok_or_else(|| STOPPED.to_owned())
    }

    /// Has the engine fetch what a first verdict needs.
    pub async fn fetch_for_check(self) {
        let _ = self.send("fetch_for_check", JsValue::NULL).await;
    }

    /// The same for viewing and changing a file.
    pub async fn fetch_for_work(self) {
        let _ = self.send("fetch_for_work", JsValue::NULL).await;
    }

    fn post(self, name: &str, arguments: &JsValue) -> Promise {
        Promise::new(&mut |resolve, reject| {
            self.line.update_value(|line| {
                line.worker = line.worker.take().or_else(|| self.start());
                line.calls_made += 1;
                let message = Array::of3(&line.calls_made.into(), &name.into(), arguments);
                match line
                    .worker
                    .as_ref()
                    .map(|(worker, _)| worker.post_message(&message))
                {
                    Some(Ok(())) => drop(
                        line.waiting
                            .insert(line.calls_made, [resolve.clone(), reject.clone()]),
                    ),
                    _ => drop(reject.call1(
                        &JsValue::NULL,
                        &"This browser could not start the checker. Try a newer one.".into(),
                    )),
                }
            });
        })
    }
}

impl Transport for Client {
    async fn send(self, name: &'static str, arguments: JsValue) -> Result<JsValue, String> {
        wasm_bindgen_futures::JsFuture::from(self.post(name, &arguments))
            .await
            .map_err(|error| error.as_string().unwrap_or_default())
    }
}
