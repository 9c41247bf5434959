//! Whether patterns leave a case out, by Maranget's test of usefulness.

use std::sync::Arc;

use super::checker::Checker;
use crate::lang::report::{MAX_REPORTS, Report};
use crate::lang::source::Span;
use crate::lang::term::{Arm, Core, Pattern, PatternId};
use crate::lang::types::table::{Head, Shape, Type, Types};
use crate::stack::deeper;

/// Each arm is tested against all before it, so a longer `match` gets no warnings of dead arms.
const MOST_ARMS_COMPARED: usize = 200;
/// Copying a row takes an allocation: about the time of this many arithmetic operations.
const STEPS_PER_ROW: u64 = 8;

impl Checker {
    pub(super) fn check_coverage(
        &mut self,
        arms: &[Arm],
        spans: impl Iterator<Item = Span>,
        ty: Type,
        subject: Span,
    ) {
        let mut rows = Vec::new();
        for (arm, span) in arms.iter().zip(spans) {
            let is_tested = arms.len() <= MOST_ARMS_COMPARED && self.warnings.len() < MAX_REPORTS;
            if is_tested && self.uncovered(rows.clone(), Some(arm.pattern), ty).is_none() {
                let report = Report::new(span, "this arm is never reached");
                self.warnings.push(report.hint("the arms above it take all of its cases"));
            }
            if arm.guard.is_none() {
                rows.push(vec![Some(arm.pattern)]);
            }
        }
        if let Some(case) = self.uncovered(rows, None, ty) {
            let report = Report::new(subject, format!("this `match` is missing the case `{case}`"));
            self.report(report.hint(format!("add the arm `{case} => …`")));
        }
    }

    pub(super) fn check_irrefutable(&mut self, pattern: PatternId, ty: Type, span: Span) {
        if !matches!(self.core[pattern], Pattern::Bind | Pattern::Ignore)
            && let Some(case) = self.uncovered(vec![vec![Some(pattern)]], None, ty)
        {
            let report = Report::new(span, format!("this pattern is missing the case `{case}`"));
            self.report(report.hint("use `match`, with an arm for each case"));
        }
    }

    /// A value, as a pattern, that `query` matches and none of `rows` does.
    fn uncovered(&mut self, rows: Vec<Row>, query: Cell, ty: Type) -> Option<String> {
        // Once errors go unreported, the patterns may not be of this type.
        if self.halted {
            return None;
        }
        Search { core: &self.core, types: &mut self.types }
            .witness(rows, vec![query], vec![ty])?
            .pop()
    }
}

/// A pattern; `None` matches anything.
type Cell = Option<PatternId>;
/// Patterns for a row of values, the next to be examined last.
type Row = Vec<Cell>;

/// The outermost layer of a value.
#[derive(Clone, PartialEq)]
enum Form {
    Tuple,
    Bool(bool),
    Variant(u32),
    Number(f64),
    Text(Arc<String>),
}

struct Search<'a> {
    core: &'a Core,
    types: &'a mut Types,
}

impl<'a> Search<'a> {
    /// The form that a cell demands, with the patterns for its fields.
    fn form(&self, cell: Cell) -> Option<(Form, &'a [PatternId])> {
        match &self.core[cell?] {
            Pattern::Ignore | Pattern::Bind | Pattern::Either(_) => None,
            Pattern::Number(value) => Some((Form::Number(*value), &[])),
            Pattern::Bool(value) => Some((Form::Bool(*value), &[])),
            Pattern::Text(text) => Some((Form::Text(text.clone()), &[])),
            Pattern::Tuple(fields) => Some((Form::Tuple, fields)),
            Pattern::Variant(tag, fields) => Some((Form::Variant(*tag), fields)),
        }
    }

    /// Takes the next cell off each row. A row with alternatives there becomes several.
    fn split(&mut self, mut rows: Vec<Row>) -> Vec<(Cell, Row)> {
        let mut split = Vec::new();
        while let Some(mut row) =
            rows.pop().filter(|row| self.types.spend(STEPS_PER_ROW + row.len() as u64))
        {
            match row.pop().flatten().map(|id| (id, &self.core[id])) {
                Some((_, Pattern::Either(options))) => {
                    let options = options.iter().take_while(|_| self.types.spend(row.len() as u64));
                    rows.extend(options.map(|&option| [&row[..], &[Some(option)]].concat()));
                }
                cell => split.push((cell.map(|(id, _)| id), row)),
            }
        }
        split
    }

    /// Values for the columns that `query` matches and no row does, the next column last.
    fn witness(
        &mut self,
        rows: Vec<Row>,
        query: Row,
        mut columns: Vec<Type>,
    ) -> Option<Vec<String>> {
        let Some(ty) = columns.pop() else { return rows.is_empty().then(Vec::new) };
        if !self.types.spend(STEPS_PER_ROW + columns.len() as u64)
            || self.types.resolve(ty) == Type::INVALID
        {
            return None;
        }
        let rows = self.split(rows);
        self.split(vec![query]).into_iter().find_map(|(cell, rest)| {
            deeper(|| match self.form(cell) {
                Some((form, _)) => self.witness_of_form(&form, ty, &rows, (cell, &rest), &columns),
                None => self.witness_of_any(ty, &rows, rest, &columns),
            })
        })
    }

    fn witness_of_any(
        &mut self,
        ty: Type,
        rows: &[(Cell, Row)],
        rest: Row,
        columns: &[Type],
    ) -> Option<Vec<String>> {
        let present: Vec<_> =
            rows.iter().filter_map(|row| self.form(row.0)).map(|it| it.0).collect();
        let all = if present.is_empty() { None } else { self.all_forms(ty) };
        self.types.spend((present.len() * all.as_ref().map_or(0, Vec::len)) as u64).then_some(())?;
        let missing =
            match all.as_ref().map(|all| (all, all.iter().find(|it| !present.contains(it)))) {
                Some((all, None)) => {
                    return all.iter().find_map(|form| {
                        self.witness_of_form(form, ty, rows, (None, &rest), columns)
                    });
                }
                Some((_, Some(form))) => {
                    let fields = vec!["_".into(); self.fields(form, ty).len()];
                    self.show(form, ty, &fields)
                }
                None => "_".into(),
            };
        let general = rows.iter().filter(|row| self.form(row.0).is_none()).map(|row| row.1.clone());
        let mut witness = self.witness(general.collect(), rest, columns.to_vec())?;
        witness.push(missing);
        Some(witness)
    }

    fn witness_of_form(
        &mut self,
        form: &Form,
        ty: Type,
        rows: &[(Cell, Row)],
        query: (Cell, &Row),
        columns: &[Type],
    ) -> Option<Vec<String>> {
        let fields = self.fields(form, ty);
        self.types.spend((rows.len() * (1 + fields.len())) as u64).then_some(())?;
        let open = |cell: Cell, rest: &Row| {
            let patterns = match self.form(cell) {
                Some((own, _)) if own != *form => return None,
                Some((_, patterns)) => patterns,
                None => &[],
            };
            let opened = (0..fields.len()).rev().map(|index| patterns.get(index).copied());
            Some(rest.iter().copied().chain(opened).collect::<Row>())
        };
        let rows = rows.iter().filter_map(|(cell, rest)| open(*cell, rest)).collect();
        let query = open(query.0, query.1)?;
        let columns = columns.iter().chain(fields.iter().rev()).copied().collect();
        let mut witness = self.witness(rows, query, columns)?;
        let shown: Vec<_> = witness.drain(witness.len() - fields.len()..).rev().collect();
        witness.push(self.show(form, ty, &shown));
        Some(witness)
    }

    /// `None` if there are too many to list.
    fn all_forms(&mut self, ty: Type) -> Option<Vec<Form>> {
        match self.types.head(ty)? {
            Head::Tuple => Some(vec![Form::Tuple]),
            Head::Bool => Some(vec![Form::Bool(true), Form::Bool(false)]),
            Head::Enum(index) => Some(
                (0..self.types.enums[index].variants.len() as u32).map(Form::Variant).collect(),
            ),
            _ => None,
        }
    }

    fn fields(&mut self, form: &Form, ty: Type) -> Arc<[Type]> {
        match (form, self.types.shape(ty).clone()) {
            (Form::Tuple, Shape::Applied(Head::Tuple, parts)) => parts,
            (&Form::Variant(tag), Shape::Applied(Head::Enum(index), _)) => {
                self.types.enums[index].variants[tag as usize].1.clone()
            }
            _ => Arc::new([]),
        }
    }

    fn show(&mut self, form: &Form, ty: Type, fields: &[String]) -> String {
        let name = match (form, self.types.head(ty)) {
            (Form::Bool(value), _) => return value.to_string(),
            (Form::Tuple, _) => "",
            (&Form::Variant(tag), Some(Head::Enum(index))) => {
                &self.types.enums[index].variants[tag as usize].0
            }
            _ => "_",
        };
        if fields.is_empty() && !name.is_empty() {
            name.into()
        } else {
            format!("{name}({})", fields.join(", "))
        }
    }
}
