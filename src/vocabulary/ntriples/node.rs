//! What statements are about, and what an address says of where it belongs.

use std::hash::{DefaultHasher, Hasher};

use crate::text::{WordList, word_list};

static SHARED_HOSTS: WordList = word_list!("authorities", "shared_hosts");

/// The hash of a name, which takes a sixth of the room. Among ten million, the odds that two
/// collide are 1 in 300,000.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id(u64);

impl Id {
    pub fn of(name: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(name.as_bytes());
        Self(hasher.finish())
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    name: &'a str,
    pub is_blank: bool,
}

impl<'a> Node<'a> {
    /// Publishers write one address with both `http` and `https`.
    pub fn named(address: &'a str) -> Self {
        Self {
            name: address.split_once("://").map_or(address, |(_, rest)| rest),
            is_blank: false,
        }
    }

    pub fn blank(name: &'a str) -> Self {
        Self {
            name,
            is_blank: true,
        }
    }

    pub fn id(self) -> Id {
        Id::of(self.name)
    }

    /// `prefLabel` for SKOS's property of that name.
    pub fn last_part(self) -> &'a str {
        self.name.rsplit(['#', '/']).next().unwrap_or_default()
    }

    pub fn folder(self) -> &'a str {
        self.name
            .trim_end_matches('/')
            .rsplit_once('/')
            .map_or("", |(folder, _)| folder)
    }

    /// What the addresses of one list share. A small publisher may arrange its own in any way, so
    /// there it is the host.
    pub fn list(self) -> &'a str {
        let host = self.name.split_once('/').map_or("", |(host, _)| host);
        if SHARED_HOSTS.has(host) {
            self.folder()
        } else {
            host
        }
    }
}
