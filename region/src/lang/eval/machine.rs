//! The evaluator's state, and its accounts of work.

use std::sync::Arc;

use region_units::Resolution;

use super::cost;
use super::value::{Items, Outcome, Region, Value};
use crate::lang::limits::Limit;
use crate::lang::loader::Host;
use crate::lang::report::{MAX_REPORTS, Report};
use crate::lang::source::{Sources, Span};
use crate::lang::term::{Core, Term, TermId};
use crate::lang::wording::{counted, grouped};
use crate::tree::FormulaGraph;

/// A call or a loop that is under way. An error leaves these in place, as its trace.
#[derive(Clone, Copy)]
pub(super) struct Activity {
    pub(super) site: TermId,
    pub(super) kind: ActivityKind,
    steps_before: u64,
}

#[derive(Clone, Copy)]
pub(super) enum ActivityKind {
    /// Of this lambda.
    Call(TermId),
    /// With the number of turns begun.
    Loop(u64),
}

/// A formula being built.
#[derive(Default)]
pub(super) struct Stage {
    /// 0 outside of any formula.
    pub(super) serial: u32,
    pub(super) graph: FormulaGraph,
}

pub(in crate::lang) struct Machine<'a> {
    pub(super) core: &'a Core,
    pub(super) sources: &'a Sources,
    pub(super) host: &'a Host,
    pub(super) globals: Vec<Value>,
    /// The bindings of all running functions, the innermost last.
    pub(super) locals: Vec<Value>,
    pub(super) captures: Items,
    pub(super) subject: Value,
    /// Empty vectors for arguments, kept to spare a call the allocation.
    pub(super) spare: Vec<Vec<Value>>,
    pub(super) activities: Vec<Activity>,
    pub(super) depth: u64,
    pub(super) stage: Stage,
    pub(super) stages_begun: u32,
    pub(super) resolution: Resolution,
    pub(super) has_converted: bool,
    pub(super) warnings: Vec<Report>,
    /// The fonts read so far, by path.
    #[cfg(feature = "text")]
    pub(super) fonts: foldhash::HashMap<std::path::PathBuf, crate::import::Font>,
    steps: u64,
    /// Where a region first grew too large. That is an error only if the region is put to use.
    overgrown: Option<(Span, &'static str)>,
}

impl<'a> Machine<'a> {
    pub(super) fn new(
        core: &'a Core,
        sources: &'a Sources,
        host: &'a Host,
        resolution: Resolution,
    ) -> Self {
        Self {
            core,
            sources,
            host,
            globals: Vec::new(),
            locals: Vec::new(),
            captures: Items::default(),
            subject: Value::Absent,
            spare: Vec::new(),
            activities: Vec::new(),
            depth: 0,
            stage: Stage::default(),
            stages_begun: 0,
            resolution,
            has_converted: false,
            warnings: Vec::new(),
            #[cfg(feature = "text")]
            fonts: Default::default(),
            steps: 0,
            overgrown: None,
        }
    }

    pub(super) fn begin(&mut self, site: TermId, kind: ActivityKind) {
        self.activities.push(Activity { site, kind, steps_before: self.steps });
    }

    /// Adds steps, for the next `spend` to hold against the limit.
    #[inline]
    pub(super) fn count(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Outcome<()> {
        self.count(steps);
        if self.steps > self.host.limits.get(Limit::Steps) {
            Err(self.out_of_steps())
        } else {
            Ok(())
        }
    }

    pub(super) fn spend_each(&mut self, count: u64, steps: u64) -> Outcome<()> {
        self.spend(count.saturating_mul(steps))
    }

    /// Blames the innermost call or loop that has taken most of the steps.
    #[cold]
    fn out_of_steps(&mut self) -> Report {
        let is_to_blame = |activity: &Activity| activity.steps_before <= self.steps / 2;
        let Some(index) = self.activities.iter().rposition(is_to_blame) else {
            return self.host.limits.refuse(Limit::Steps, None, "with this, the program");
        };
        let (span, subject) = self.describe(self.activities[index]);
        self.activities.truncate(index);
        self.host.limits.refuse(Limit::Steps, span, subject)
    }

    fn describe(&self, activity: Activity) -> (Span, &'static str) {
        let subject = match activity.kind {
            ActivityKind::Call(_) => "this call",
            ActivityKind::Loop(_) => "this loop",
        };
        (self.core.span(activity.site), subject)
    }

    pub(super) fn collect(&mut self, values: Vec<Value>) -> Outcome<Items> {
        self.spend(cost::COLLECTION + cost::ITEM * values.len() as u64)?;
        Ok(values.into())
    }

    /// Accounts for a region that has just been made at `site`.
    pub(super) fn region(&mut self, region: Region, site: TermId) -> Outcome {
        self.spend(cost::REGION)?;
        region.validate().map_err(|fault| Report::new(None, fault.to_string()))?;
        if self.overgrown.is_none() && self.is_too_large(&region) {
            let innermost_loop =
                self.activities.iter().rfind(|it| matches!(it.kind, ActivityKind::Loop(_)));
            let culprit = innermost_loop.or(self.activities.first());
            self.overgrown =
                Some(culprit.map_or((self.core.span(site), "this"), |&it| self.describe(it)));
        }
        Ok(Value::Region(region))
    }

    fn is_too_large(&self, region: &Region) -> bool {
        /// Moves and operators count too, where there are more than this many to a primitive.
        const NODES_PER_PRIMITIVE: f64 = 8.0;
        let limit = self.host.limits.get(Limit::ExpandedSize);
        region.primitive_count() > limit.into()
            || region.weight() > limit as f64 * NODES_PER_PRIMITIVE
    }

    /// Refuses a region that is too large to walk.
    pub(super) fn admit(&mut self, region: &Region) -> Outcome<()> {
        if !self.is_too_large(region) {
            return Ok(());
        }
        let (span, subject) = self.overgrown.unzip();
        let (count, noun) =
            match region.primitive_count() > self.host.limits.get(Limit::ExpandedSize).into() {
                true => (region.primitive_count() as f64, "primitives"),
                false => (region.weight(), "operations"),
            };
        let count = if count < 1e18 { grouped(count as u64) } else { format!("{count:.1e}") };
        let subject = format!(
            "{} makes a region that expands to {count} {noun}, which",
            subject.unwrap_or("this")
        );
        self.activities.clear();
        Err(self.host.limits.refuse(Limit::ExpandedSize, span, &subject))
    }

    pub(super) fn warn(&mut self, report: Report) {
        let is_known =
            |known: &Report| (known.0.span, &known.0.message) == (report.0.span, &report.0.message);
        if self.warnings.len() < MAX_REPORTS && !self.warnings.iter().any(is_known) {
            self.warnings.push(report);
        }
    }

    /// Adds the calls and loops that led to an error, the innermost first.
    pub(super) fn with_trace(&self, mut report: Report) -> Report {
        /// Of a longer trace, the middle is left out.
        const MOST_SHOWN: usize = 8;
        let hidden = self.activities.len().saturating_sub(MOST_SHOWN);
        for (index, activity) in self.activities.iter().rev().enumerate() {
            let mut text = match activity.kind {
                _ if (MOST_SHOWN - 1..MOST_SHOWN - 1 + hidden).contains(&index) => continue,
                ActivityKind::Loop(turn) => format!("in turn {} of this loop", grouped(turn)),
                ActivityKind::Call(lambda) => match self.name_of(lambda) {
                    Some(name) => format!("in this call of `{name}`"),
                    None => "in this call".into(),
                },
            };
            if hidden > 0 && index + 1 == self.activities.len() {
                text = format!("after {}, {text}", counted(hidden as u64, "more call"));
            }
            report = report.note(self.core.span(activity.site), text);
        }
        report
    }

    fn name_of(&self, lambda: TermId) -> Option<&Arc<str>> {
        if let Term::Lambda(lambda) = &self.core[lambda] { lambda.name.as_ref() } else { None }
    }
}
