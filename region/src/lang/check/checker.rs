//! The checker's state, and the steps that all of its rules share.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::advice;
use super::scheme::{Pending, Scheme, Signature};
use super::scope::{Frames, Scope};
use crate::lang::builtin::Builtin;
use crate::lang::limits::Limit;
use crate::lang::loader::Host;
use crate::lang::report::{MAX_REPORTS, Report};
use crate::lang::source::{Sources, Span};
use crate::lang::term::{Core, Term, TermId};
use crate::lang::types::generic::Instance;
use crate::lang::types::table::{Exhausted, Type, Types};
use crate::lang::types::unify::Clash;

/// A checked expression.
#[derive(Clone, Copy, Debug)]
pub(in crate::lang) struct Typed {
    pub(in crate::lang) term: TermId,
    pub(in crate::lang) ty: Type,
}

/// A `param`.
#[derive(Clone, Debug)]
pub(in crate::lang) struct Setting {
    pub(in crate::lang) name: Arc<str>,
    pub(in crate::lang) span: Span,
    pub(in crate::lang) value: Typed,
}

/// It outlives the check of the main file, to check the values that are given to parameters.
#[derive(Clone, Debug)]
pub(in crate::lang) struct Checker {
    pub(in crate::lang) host: Host,
    pub(in crate::lang) sources: Sources,
    pub(in crate::lang) core: Core,
    pub(in crate::lang) types: Types,
    pub(in crate::lang) settings: Vec<Setting>,
    pub(in crate::lang) errors: Vec<Report>,
    pub(in crate::lang) warnings: Vec<Report>,
    pub(super) scope: Scope,
    pub(super) frames: Frames,
    pub(super) globals: u32,
    pub(super) pending: Vec<Pending>,
    pub(super) serial: u64,
    /// Empty, and kept to spare each use of a generic type the allocation.
    pub(super) instance: Instance,
    /// The first form of each built-in, by name.
    pub(super) builtins: HashMap<&'static str, Builtin>,
    /// Those built-ins' signatures that have been needed so far.
    pub(super) signatures: HashMap<Builtin, (Scheme, Arc<Signature>)>,
    /// The definitions of each file that has been used, by its identity.
    pub(super) modules: HashMap<PathBuf, Arc<Scope>>,
    /// The identities and paths of the files being checked, the main one first.
    pub(super) open_files: Vec<(PathBuf, PathBuf)>,
    /// The names of the functions and enums being checked.
    pub(super) open_definitions: Vec<Arc<str>>,
    /// Where the main file gives its resolution.
    pub(super) resolution: Option<Span>,
    /// Whether more errors would be no help.
    pub(super) halted: bool,
}

impl Checker {
    pub(in crate::lang) fn new(host: Host) -> Self {
        Self {
            types: Types::new(&host.limits),
            host,
            sources: Sources::default(),
            core: Core::default(),
            settings: Vec::new(),
            errors: Vec::new(),
            warnings: Vec::new(),
            scope: Scope::default(),
            frames: Frames::new(),
            globals: 0,
            pending: Vec::new(),
            serial: 0,
            instance: Instance::default(),
            builtins: Builtin::ALL.iter().rev().map(|&form| (form.name(), form)).collect(),
            signatures: HashMap::default(),
            modules: HashMap::default(),
            open_files: Vec::new(),
            open_definitions: Vec::new(),
            resolution: None,
            halted: false,
        }
    }

    pub(super) fn typed(&mut self, term: Term, ty: Type, span: Span) -> Typed {
        Typed { term: self.core.add(term, span), ty }
    }

    /// Stands for an expression that has been reported.
    pub(super) fn invalid(&mut self, span: Span) -> Typed {
        self.typed(Term::Absent, Type::INVALID, span)
    }

    pub(super) fn report(&mut self, report: Report) {
        if !self.halted && self.types.exhausted.is_none() {
            self.errors.push(advice::with_decimal_comma(report, &self.sources));
            self.halted = self.errors.len() >= MAX_REPORTS;
        }
    }

    /// Blames `span` if the work on types has just gone past a limit.
    pub(super) fn watch_limits(&mut self, span: Span) {
        let Some(exhausted) = self.types.exhausted.filter(|_| !self.halted) else { return };
        let refuse = |limit, subject| self.host.limits.refuse(limit, span, subject);
        self.errors.push(match exhausted {
            Exhausted::Limit(Limit::TypeSize) => refuse(Limit::TypeSize, "the type of this"),
            Exhausted::Limit(limit) => refuse(limit, "checking this"),
            Exhausted::Exponent => Report::new(span, "the exponent of this unit is too large")
                .hint("divide by the unit first, to calculate with plain numbers"),
        });
        self.halted = true;
    }

    /// Makes `found`, the type of what is at `span`, the `expected` one. Says whether it could.
    pub(super) fn demand(&mut self, expected: Type, found: Type, span: Span) -> bool {
        self.demand_for(expected, found, span, "")
    }

    /// As `demand`, with the start of a message that says what asks for the type.
    pub(super) fn demand_for(
        &mut self,
        expected: Type,
        found: Type,
        span: Span,
        context: &str,
    ) -> bool {
        match self.unify(expected, found, span) {
            Ok(holds) => holds,
            Err(clash) => {
                let report = self.mismatch(expected, found, clash, span, context);
                self.report(report);
                false
            }
        }
    }

    pub(super) fn mismatch(
        &mut self,
        expected: Type,
        found: Type,
        clash: Clash,
        span: Span,
        context: &str,
    ) -> Report {
        let Clash::Differ { expected: wanted_part, found: found_part } = clash else {
            return Report::new(span, "this would need a type that holds itself")
                .hint("a function cannot be applied to itself, nor a list hold itself");
        };
        let is_unit = [wanted_part, found_part].iter().all(|&ty| self.types.is_quantity(ty));
        let hint = advice::for_types(
            &mut self.types,
            wanted_part,
            found_part,
            found,
            self.sources.text(span),
        );
        let (expected, found) = (self.types.describe(expected), self.types.describe(found));
        let kind = if is_unit { "units" } else { "types" };
        Report::new(span, format!("mismatched {kind}{context}: expected {expected}, found {found}"))
            .maybe_hint(hint)
    }
}
