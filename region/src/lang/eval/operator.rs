//! Operators, on static and staged values alike.

use super::cost;
use super::machine::Machine;
use super::value::{Outcome, Value};
use crate::formula::{self, Compare};
use crate::lang::operator::{Binary, Unary};
use crate::lang::term::TermId;
use crate::stack::deeper;
use crate::tree::{intersection, union};

impl Machine<'_> {
    pub(super) fn unary(&mut self, operator: Unary, operand: &Value, site: TermId) -> Outcome {
        self.split(operand, |machine, operand| match (operator, operand) {
            (Unary::Negate, _) => machine.calculate(formula::Unary::Neg, operand),
            (Unary::Not, Value::Region(region)) => machine.region(!region, site),
            (Unary::Not, _) => machine.not(operand),
        })
    }

    pub(super) fn chain(
        &mut self,
        first: TermId,
        mut operations: &[(Binary, TermId)],
        site: TermId,
    ) -> Outcome {
        self.spend(operations.len() as u64)?;
        let mut left = self.eval(first)?;
        while let [(operator, operand), rest @ ..] = operations {
            left = match (operator, &left) {
                (Binary::And, Value::Bool(false)) | (Binary::Or, Value::Bool(true)) => left,
                (Binary::Unite | Binary::Intersect, Value::Region(_)) => {
                    let length = operations.iter().take_while(|next| next.0 == *operator).count();
                    let mut regions = vec![left];
                    for &(_, operand) in &operations[..length] {
                        regions.push(self.eval(operand)?);
                    }
                    (left, operations) =
                        (self.join(*operator, &regions, site)?, &operations[length..]);
                    continue;
                }
                _ => match (&left, self.eval(*operand)?, operator.arithmetic()) {
                    (&Value::Number(a), Value::Number(b), Some(op)) => {
                        Value::Number(op.apply(a, b))
                    }
                    (_, right, _) => self.binary(*operator, &left, &right, site)?,
                },
            };
            operations = rest;
        }
        Ok(left)
    }

    /// The union or the intersection of any number of regions, as one node.
    pub(super) fn join(&mut self, operator: Binary, values: &[Value], site: TermId) -> Outcome {
        self.spend_each(values.len() as u64, cost::ITEM)?;
        let (mut regions, mut choices) = (Vec::with_capacity(values.len()), Vec::new());
        for value in values {
            match value {
                Value::Region(region) => regions.push(region.clone()),
                choice => choices.push(choice),
            }
        }
        let joined = if operator == Binary::Unite { union(regions) } else { intersection(regions) };
        let joined = self.region(joined, site)?;
        choices
            .iter()
            .try_fold(joined, |so_far, choice| self.binary(operator, &so_far, choice, site))
    }

    fn binary(&mut self, operator: Binary, a: &Value, b: &Value, site: TermId) -> Outcome {
        match (operator, a, b) {
            (Binary::Equal, ..) => self.equal(a, b),
            (Binary::NotEqual, Value::Number(_) | Value::StagedNumber(_), _) => {
                self.compare(Compare::NotEqual, a, b)
            }
            (Binary::NotEqual, ..) => self.equal(a, b).and_then(|equal| self.not(&equal)),
            (_, Value::Choice(_), _) => {
                self.split(a, |machine, a| machine.binary(operator, a, b, site))
            }
            (_, _, Value::Choice(_)) => {
                self.split(b, |machine, b| machine.binary(operator, a, b, site))
            }
            (Binary::Unite, Value::Region(a), Value::Region(b)) => self.region(a | b, site),
            (Binary::Intersect, Value::Region(a), Value::Region(b)) => self.region(a & b, site),
            (Binary::Subtract, Value::Region(a), Value::Region(b)) => self.region(a - b, site),
            (Binary::Xor, Value::Region(a), Value::Region(b)) => self.region(a ^ b, site),
            (Binary::Or | Binary::Unite, ..) => self.or(a, b),
            (Binary::And | Binary::Intersect, ..) => self.and(a, b),
            (Binary::Xor, ..) => self.binary(Binary::NotEqual, a, b, site),
            (Binary::Less, ..) => self.compare(Compare::Less, a, b),
            (Binary::LessEqual, ..) => self.compare(Compare::LessOrEqual, a, b),
            (Binary::Greater, ..) => self.compare(Compare::Less, b, a),
            (Binary::GreaterEqual, ..) => self.compare(Compare::LessOrEqual, b, a),
            _ => self.combine(operator.arithmetic().ok_or_else(|| a.unusable())?, a, b),
        }
    }

    pub(super) fn calculate(&mut self, op: formula::Unary, a: &Value) -> Outcome {
        match *a {
            Value::Number(a) => Ok(Value::Number(op.apply(a))),
            _ => self.emit_number([a], |graph, [a]| graph.unary(op, a)),
        }
    }

    pub(super) fn combine(&mut self, op: formula::Binary, a: &Value, b: &Value) -> Outcome {
        match (a, b) {
            (&Value::Number(a), &Value::Number(b)) => Ok(Value::Number(op.apply(a, b))),
            _ => self.emit_number([a, b], |graph, [a, b]| graph.binary(op, a, b)),
        }
    }

    pub(super) fn compare(&mut self, op: Compare, a: &Value, b: &Value) -> Outcome {
        match (a, b) {
            (&Value::Number(a), &Value::Number(b)) => Ok(Value::Bool(op.apply(a, b))),
            _ => self.emit_bool([a, b], |graph, [a, b]| graph.compare(op, a, b)),
        }
    }

    pub(super) fn not(&mut self, a: &Value) -> Outcome {
        match *a {
            Value::Bool(a) => Ok(Value::Bool(!a)),
            _ => self.emit_bool([a], |graph, [a]| graph.not(a)),
        }
    }

    pub(super) fn and(&mut self, a: &Value, b: &Value) -> Outcome {
        match (a, b) {
            (&Value::Bool(a), &Value::Bool(b)) => Ok(Value::Bool(a && b)),
            _ => self.emit_bool([a, b], |graph, [a, b]| graph.and(a, b)),
        }
    }

    pub(super) fn or(&mut self, a: &Value, b: &Value) -> Outcome {
        match (a, b) {
            (&Value::Bool(a), &Value::Bool(b)) => Ok(Value::Bool(a || b)),
            _ => self.emit_bool([a, b], |graph, [a, b]| graph.or(a, b)),
        }
    }

    pub(super) fn equal(&mut self, a: &Value, b: &Value) -> Outcome {
        self.spend(1)?;
        match (a, b) {
            (Value::Choice(_), _) => self.split(a, |machine, a| machine.equal(a, b)),
            (_, Value::Choice(_)) => self.split(b, |machine, b| machine.equal(a, b)),
            (Value::Number(_) | Value::StagedNumber(_), _) => self.compare(Compare::Equal, a, b),
            (Value::Bool(a), Value::Bool(b)) => Ok(Value::Bool(a == b)),
            (Value::Bool(_) | Value::StagedBool(_), _) => {
                self.emit_bool([a, b], |graph, [a, b]| {
                    let not_b = graph.not(b);
                    graph.select_truth(a, b, not_b)
                })
            }
            (Value::Text(a), Value::Text(b)) => {
                self.spend(a.len().min(b.len()) as u64 / cost::TEXT_BYTES_PER_STEP)?;
                Ok(Value::Bool(a == b))
            }
            (Value::Variant(a, _), Value::Variant(b, _)) if a != b => Ok(Value::Bool(false)),
            (Value::Tuple(a), Value::Tuple(b)) | (Value::Variant(_, a), Value::Variant(_, b)) => {
                self.all_equal(a.iter().cloned().zip(b.iter().cloned()))
            }
            (Value::List(_) | Value::Range(_), _) if a.length() != b.length() => {
                Ok(Value::Bool(false))
            }
            (Value::List(_) | Value::Range(_), _) => self.all_equal(a.items().zip(b.items())),
            _ => Err(a.unusable()),
        }
    }

    fn all_equal(&mut self, mut pairs: impl Iterator<Item = (Value, Value)>) -> Outcome {
        deeper(|| {
            pairs.try_fold(Value::Bool(true), |so_far, (a, b)| {
                let equal = self.equal(&a, &b)?;
                self.and(&so_far, &equal)
            })
        })
    }
}
