//! The review's ticks and position, and what the keyboard does to them.

use std::ops::Range;

use hubcheck::work::{
    edit::Stage,
    view::{GroupId, GuessItem, GuessPage, LineId, Tick, Ticks},
};
use hubcheck_www::protocol::Ask;
use leptos::{html, prelude::*, task::spawn_local};

use crate::{
    platform::{Client, browser::reveal},
    state::{Current, Steps},
};

/// The lines are asked for in stretches of so many, with one to spare at each end, so that
/// scrolling shows no gap.
const STRETCH: usize = 12;
/// In pixels. In a narrower list each line takes two lines of text.
const NARROW: i32 = 560;
const HEIGHTS: [usize; 2] = [38, 56];

#[derive(Clone, Copy)]
pub struct Review {
    client: Client,
    pub element: NodeRef<html::Div>,
    pub ticks: RwSignal<Ticks>,
    unfolded: RwSignal<Vec<GroupId>>,
    /// The places that are drawn.
    drawn: RwSignal<Range<usize>>,
    pub page: RwSignal<Option<GuessPage>>,
    pub is_narrow: RwSignal<bool>,
    /// The place of the selected item.
    pub active: RwSignal<usize>,
    pub active_item: RwSignal<Option<Option<GuessItem>>>,
}

impl Review {
    pub fn new() -> Self {
        let (current, ticks) = (
            Current::get(),
            Steps::get().kept(Stage::Guesses, "ticks", Ticks::default()),
        );
        let (unfolded, drawn, active) = (
            RwSignal::new(Vec::new()),
            RwSignal::new(0..3 * STRETCH),
            RwSignal::new(0),
        );
        let page = current.watch(move |client| {
            Box::pin(client.guesses(ticks.get(), unfolded.get(), drawn.get()))
        });
        let active_item = current.watch(move |client| {
            let asked = client.guesses(ticks.get(), unfolded.get(), active.get()..active.get() + 1);
            Box::pin(async move { Ok(asked.await?.items.pop().map(|(_, item)| item)) })
        });
        let (element, is_narrow) = (NodeRef::new(), RwSignal::new(false));
        Self {
            client: Client::get(),
            element,
            ticks,
            unfolded,
            drawn,
            page,
            is_narrow,
            active,
            active_item,
        }
    }

    /// Of one item, in pixels.
    pub fn height(self) -> usize {
        HEIGHTS[usize::from(self.is_narrow.get())]
    }

    pub fn length(self) -> usize {
        self.page.with(|page| {
            page.as_ref()
                .and_then(|page| page.starts.last().copied())
                .unwrap_or_default()
        })
    }

    /// The places that are wholly in sight.
    fn in_sight(self) -> Range<usize> {
        let Some(element) = self.element.get_untracked() else {
            return 0..0;
        };
        let (top, height) = (
            element.scroll_top().max(0) as usize,
            untrack(|| self.height()),
        );
        top.div_ceil(height)..(top + element.client_height() as usize) / height
    }

    /// Takes the size and the position from the element.
    pub fn measure(self) {
        let Some(element) = self.element.try_get_untracked().flatten() else {
            return;
        };
        let is_narrow = element.client_width() < NARROW;
        self.is_narrow
            .maybe_update(|was| std::mem::replace(was, is_narrow) != is_narrow);
        let Range { start, end } = self.in_sight();
        let drawn = (start / STRETCH).saturating_sub(1) * STRETCH..(end / STRETCH + 2) * STRETCH;
        self.drawn
            .maybe_update(|was| std::mem::replace(was, drawn.clone()) != drawn);
    }

    pub fn go(self, to: usize) {
        let (to, height) = untrack(|| (to.min(self.length().saturating_sub(1)), self.height()));
        self.active.set(to);
        let Some(element) = self.element.get_untracked() else {
            return;
        };
        if to < self.in_sight().start {
            element.set_scroll_top((to * height) as i32);
        } else if to >= self.in_sight().end {
            element.set_scroll_top(((to + 1) * height) as i32 - element.client_height());
        }
        self.measure();
    }

    pub fn focus(self) {
        self.element.get_untracked().map(|element| element.focus());
    }

    pub fn set(self, group: GroupId, line: Option<LineId>, tick: Tick) {
        self.ticks.update(|ticks| ticks.set(group, line, tick));
    }

    /// Ticks or unticks the item, or unfolds the lines that it stands for.
    pub fn flip(self, item: &GuessItem) {
        let tick = |is_on: bool| if is_on { Tick::Off } else { Tick::On };
        match item {
            GuessItem::Heading(heading) => {
                self.set(heading.group, None, tick(heading.ticked == heading.lines))
            }
            GuessItem::Line(line) => self.set(line.group, Some(line.id), tick(line.is_ticked)),
            GuessItem::More { group, .. } => self.unfolded.update(|unfolded| unfolded.push(*group)),
        }
    }

    /// Quick typing can outrun the drawing, so the item is asked for afresh.
    fn with_active(self, act: impl FnOnce(GuessItem) + 'static) {
        let at = self.active.get_untracked();
        let asked = self.client.guesses(
            self.ticks.get_untracked(),
            self.unfolded.get_untracked(),
            at..at + 1,
        );
        spawn_local(async move {
            if let Some((_, item)) = asked
                .await
                .ok()
                .and_then(|mut page| page.items.pop())
                .filter(|_| !self.active.is_disposed())
            {
                act(item);
            }
        });
    }

    pub fn key(self, event: &web_sys::KeyboardEvent) {
        let (at, screenful) = (self.active.get_untracked(), self.in_sight().len().max(1));
        let starts = self.page.with_untracked(|page| {
            page.as_ref()
                .map(|page| page.starts.clone())
                .unwrap_or_default()
        });
        match event.key().as_str() {
            _ if event.alt_key() || event.meta_key() => return,
            "ArrowDown" => self.go(at + 1),
            "ArrowUp" => self.go(at.saturating_sub(1)),
            "ArrowRight" => self.go(starts.into_iter().find(|start| *start > at).unwrap_or(at)),
            "ArrowLeft" => self.go(starts.into_iter().rfind(|start| *start < at).unwrap_or(at)),
            "PageDown" => self.go(at + screenful),
            "PageUp" => self.go(at.saturating_sub(screenful)),
            "Home" => self.go(0),
            "End" => self.go(usize::MAX),
            " " => self.with_active(move |item| self.flip(&item)),
            "Enter" | "F2" => self.with_active(move |item| match item {
                GuessItem::More { .. } => self.flip(&item),
                _ => reveal(super::detail::EDITOR, true),
            }),
            _ => return,
        }
        event.prevent_default();
    }
}
