//! Warnings, gathered by kind.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::listing::first_of;
use crate::import::report::Warning;

/// Each message, with the things that it is about.
#[derive(Default)]
pub(super) struct Notes(BTreeMap<&'static str, Subjects>);

#[derive(Default)]
struct Subjects {
    seen: BTreeSet<String>,
    in_order: Vec<String>,
}

impl Notes {
    pub(super) fn add(&mut self, message: &'static str) {
        self.0.entry(message).or_default();
    }

    pub(super) fn add_about(&mut self, message: &'static str, subject: String) {
        let subjects = self.0.entry(message).or_default();
        if subjects.seen.insert(subject.clone()) {
            subjects.in_order.push(subject);
        }
    }

    pub(super) fn warnings(self) -> impl Iterator<Item = Warning> {
        self.0.into_iter().map(|(message, subjects)| match subjects.in_order[..] {
            [] => Warning(message.to_owned()),
            _ => Warning(format!("{message}: {}", first_of(subjects.in_order))),
        })
    }
}
