//! Values that depend on a formula's point: making them, merging them and taking them apart.

use std::mem;
use std::rc::Rc;

use super::cost;
use super::machine::{Machine, Stage};
use super::value::{Choice, Items, Options, Outcome, Staged, Value};
use crate::formula::Id;
use crate::lang::report::Report;
use crate::lang::term::TermId;
use crate::stack::deeper;
use crate::tree::{Formula, FormulaGraph};

impl Machine<'_> {
    /// Runs `condition` once on a staged point, and keeps the steps that its answer needs.
    pub(super) fn implicit(&mut self, condition: &Value, site: TermId) -> Outcome {
        self.stages_begun += 1;
        let stage = Stage { serial: self.stages_begun, ..Stage::default() };
        let outer = mem::replace(&mut self.stage, stage);
        let point = [
            self.emit_number([], |graph, []| graph.x())?,
            self.emit_number([], |graph, []| graph.y())?,
        ];
        let answer = self.call(condition, &point, None)?;
        let root = self.step_of(&answer)?;
        self.spend_each(self.stage.graph.ops().len() as u64, cost::FORMULA_STEP / 2)?;
        let graph = mem::replace(&mut self.stage, outer).graph;
        self.region(Formula::new(&graph, root).into(), site)
    }

    /// The step of the present formula that gives a number or a truth.
    fn step_of(&mut self, value: &Value) -> Outcome<Id> {
        match *value {
            Value::Number(number) => Ok(self.stage.graph.number(number)),
            Value::Bool(truth) => Ok(self.stage.graph.truth(truth)),
            Value::StagedNumber(step) | Value::StagedBool(step)
                if step.stage == self.stage.serial =>
            {
                Ok(step.id)
            }
            Value::StagedNumber(_) | Value::StagedBool(_) => {
                Err(Report::new(None, "a formula cannot use the point of the formula around it")
                    .hint("write the inner one as a function of both points, and call that"))
            }
            _ => Err(value.unusable()),
        }
    }

    fn emit<const N: usize>(
        &mut self,
        operands: [&Value; N],
        add: impl FnOnce(&mut FormulaGraph, [Id; N]) -> Id,
    ) -> Outcome<Staged> {
        let before = self.stage.graph.ops().len();
        let mut steps = [Id(0); N];
        for (step, operand) in steps.iter_mut().zip(operands) {
            *step = self.step_of(operand)?;
        }
        let id = add(&mut self.stage.graph, steps);
        let added = (self.stage.graph.ops().len() - before) as u64;
        self.spend(cost::ITEM + added * cost::FORMULA_STEP)?;
        Ok(Staged { stage: self.stage.serial, id })
    }

    /// Adds steps that give a number. If they fold to a constant, the value is static again.
    pub(super) fn emit_number<const N: usize>(
        &mut self,
        operands: [&Value; N],
        add: impl FnOnce(&mut FormulaGraph, [Id; N]) -> Id,
    ) -> Outcome {
        let step = self.emit(operands, add)?;
        Ok(self.stage.graph.as_number(step.id).map_or(Value::StagedNumber(step), Value::Number))
    }

    /// As `emit_number`, for a truth.
    pub(super) fn emit_bool<const N: usize>(
        &mut self,
        operands: [&Value; N],
        add: impl FnOnce(&mut FormulaGraph, [Id; N]) -> Id,
    ) -> Outcome {
        let step = self.emit(operands, add)?;
        Ok(self.stage.graph.as_truth(step.id).map_or(Value::StagedBool(step), Value::Bool))
    }

    /// The first of the values whose condition holds, or else `last`.
    pub(super) fn first_that_holds(
        &mut self,
        possible: Vec<(Value, Value)>,
        last: Value,
    ) -> Outcome {
        possible
            .iter()
            .rev()
            .try_fold(last, |otherwise, (test, value)| self.merge(test, value, &otherwise))
    }

    /// Applies `work` to a value, or to each value of a choice and merges the results.
    #[inline]
    pub(super) fn split(
        &mut self,
        value: &Value,
        mut work: impl FnMut(&mut Self, &Value) -> Outcome,
    ) -> Outcome {
        match value {
            Value::Choice(_) => self.split_choice(value, &mut work),
            _ => work(self, value),
        }
    }

    #[cold]
    fn split_choice(
        &mut self,
        value: &Value,
        work: &mut dyn FnMut(&mut Self, &Value) -> Outcome,
    ) -> Outcome {
        let mut possible = options(value);
        for (_, option) in &mut possible {
            *option = work(self, option)?;
        }
        let (_, last) = possible.pop().ok_or_else(|| value.unusable())?;
        self.first_that_holds(possible, last)
    }

    /// The value that is `yes` where `test` holds and `no` elsewhere. Selects go as far inward as
    /// they can, down to the numbers and truths.
    fn merge(&mut self, test: &Value, yes: &Value, no: &Value) -> Outcome {
        self.spend(1)?;
        match (yes, no) {
            _ if let Value::Bool(holds) = *test => Ok(if holds { yes } else { no }.clone()),
            (Value::Number(_) | Value::StagedNumber(_), _) => self
                .emit_number([test, yes, no], |graph, [test, yes, no]| graph.select(test, yes, no)),
            (Value::Bool(_) | Value::StagedBool(_), _) => self
                .emit_bool([test, yes, no], |graph, [test, yes, no]| {
                    graph.select_truth(test, yes, no)
                }),
            _ if !are_alike(yes, no) => self.merge_options(test, yes, no),
            (Value::Tuple(a), Value::Tuple(b)) | (Value::List(a), Value::List(b))
                if a.is_same(b) =>
            {
                Ok(yes.clone())
            }
            (Value::Tuple(a), Value::Tuple(b)) => {
                self.merge_all(test, a.iter().cloned(), b.iter().cloned()).map(Value::Tuple)
            }
            (Value::Variant(tag, a), Value::Variant(_, b)) => Ok(Value::Variant(
                *tag,
                self.merge_all(test, a.iter().cloned(), b.iter().cloned())?,
            )),
            (Value::List(_) | Value::Range(_), _) => {
                self.merge_all(test, yes.items(), no.items()).map(Value::List)
            }
            _ => Ok(yes.clone()),
        }
    }

    fn merge_all(
        &mut self,
        test: &Value,
        yes: impl Iterator<Item = Value>,
        no: impl Iterator<Item = Value>,
    ) -> Outcome<Items> {
        let merged = deeper(|| {
            yes.zip(no).map(|(yes, no)| self.merge(test, &yes, &no)).collect::<Outcome<_>>()
        })?;
        self.collect(merged)
    }

    /// Keeps one option for each form that the value can have, so that an enum carried through a
    /// loop has no more options than it has constructors.
    fn merge_options(&mut self, test: &Value, yes: &Value, no: &Value) -> Outcome {
        let (these, mut those) = (options(yes), options(no));
        self.spend((these.len() * those.len()) as u64)?;
        let never = Value::Bool(false);
        let mut merged = Vec::new();
        for (condition, value) in these {
            let twin = those
                .iter()
                .position(|(_, other)| are_alike(&value, other))
                .map(|at| those.remove(at));
            merged.push(match twin {
                Some((other_condition, other)) => (
                    self.merge(test, &condition, &other_condition)?,
                    self.merge(test, &value, &other)?,
                ),
                None => (self.merge(test, &condition, &never)?, value),
            });
        }
        for (condition, value) in those {
            merged.push((self.merge(test, &never, &condition)?, value));
        }
        let (conditions, values): (Vec<_>, Vec<_>) = merged.into_iter().unzip();
        let conditions = conditions
            .iter()
            .map(|it| self.emit([it], |_, [step]| step))
            .collect::<Outcome<_>>()?;
        Ok(Value::Choice(Choice(Rc::new(Options { conditions, values: self.collect(values)? }))))
    }
}

/// Each value that this one can be, after the condition under which it is.
fn options(value: &Value) -> Vec<(Value, Value)> {
    match value {
        Value::Choice(Choice(options)) => {
            let conditions = options.conditions.iter().map(|&step| Value::StagedBool(step));
            conditions.zip(options.values.iter().cloned()).collect()
        }
        _ => vec![(Value::Bool(true), value.clone())],
    }
}

/// Whether two values of one type differ at most in their parts.
fn are_alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Tuple(_), Value::Tuple(_)) => true,
        (Value::Variant(a, _), Value::Variant(b, _)) => a == b,
        (Value::List(_) | Value::Range(_), _) => a.length() == b.length(),
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Region(a), Value::Region(b)) => a == b,
        (Value::Closure(a, these), Value::Closure(b, those)) => {
            a == b && (these.is_empty() || these.is_same(those))
        }
        _ => false,
    }
}
