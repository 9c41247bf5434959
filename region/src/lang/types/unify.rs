//! Making two types equal.

use super::dimension::Dimension;
use super::ratio::Ratio;
use super::table::{Class, Head, Shape, Type, Types, UnitState};
use crate::stack::deeper;

/// Why two types cannot be equal.
#[derive(Clone, Copy, Debug)]
pub(in crate::lang) enum Clash {
    /// The innermost parts that differ.
    Differ { expected: Type, found: Type },
    /// One would have to hold itself.
    Infinite,
}

impl Types {
    pub(in crate::lang) fn unify(&mut self, expected: Type, found: Type) -> Result<(), Clash> {
        self.start_walk();
        self.unify_parts(expected, found)
    }

    fn unify_parts(&mut self, expected: Type, found: Type) -> Result<(), Clash> {
        let (expected, found) = (self.resolve(expected), self.resolve(found));
        if expected == found || !self.visit() {
            return Ok(());
        }
        let differ = Clash::Differ { expected, found };
        if let Some(a) = self.dimension(expected)
            && let Some(b) = self.dimension(found)
        {
            return self.unify_units(a, &b).then_some(()).ok_or(differ);
        }
        match (self.shape(expected).clone(), self.shape(found).clone()) {
            (Shape::Variable { level, class }, _) => {
                self.bind(expected, level, class, found, differ)
            }
            (_, Shape::Variable { level, class }) => {
                self.bind(found, level, class, expected, differ)
            }
            (Shape::Applied(Head::Invalid, _), _) | (_, Shape::Applied(Head::Invalid, _)) => Ok(()),
            (Shape::Applied(a, these), Shape::Applied(b, those))
                if a == b && these.len() == those.len() =>
            {
                let mut pairs = these.iter().zip(those.iter());
                deeper(|| pairs.try_for_each(|(&this, &that)| self.unify_parts(this, that)))
            }
            _ => Err(differ),
        }
    }

    /// Solves for the innermost variable, so that no other has to move to an outer level.
    fn unify_units(&mut self, a: Dimension, b: &Dimension) -> bool {
        if a == *b {
            return true;
        }
        let quotient = a.times(b, -Ratio::ONE);
        let variables = quotient.variables.iter().enumerate();
        let innermost = variables.max_by_key(|(_, entry)| self.unit_level(entry.0));
        let Some((index, &(variable, _))) = innermost else { return false };
        let value = quotient.solve_for(index);
        self.watch_for_overflow(&value);
        self.units[variable.0 as usize] = UnitState::Solved(value);
        true
    }

    fn bind(
        &mut self,
        variable: Type,
        level: u32,
        class: Class,
        ty: Type,
        differ: Clash,
    ) -> Result<(), Clash> {
        self.confine(ty, Some(variable), level, class).map_err(|clash| clash.unwrap_or(differ))?;
        self.set(variable, Shape::Link(ty));
        Ok(())
    }

    /// Keeps the variables of `ty` from being generalised inside `level`.
    pub(in crate::lang) fn pin(&mut self, ty: Type, level: u32) {
        self.start_walk();
        // With no variable to avoid and no class to keep to, nothing can go wrong.
        let _ = self.confine(ty, None, level, Class::ANY);
    }

    /// Narrows `ty` to `class`, and moves its variables out to `level`. It must not hold `avoid`.
    /// The error is `None` if it is not of that class.
    fn confine(
        &mut self,
        ty: Type,
        avoid: Option<Type>,
        level: u32,
        class: Class,
    ) -> Result<(), Option<Clash>> {
        let ty = self.resolve(ty);
        if Some(ty) == avoid {
            return Err(Some(Clash::Infinite));
        }
        if !self.visit() || ty == Type::INVALID {
            return Ok(());
        }
        let narrow =
            |own: Class| Some(Class(own.0 & class.0)).filter(|both| both.0 != 0).ok_or(None);
        if let Some(dimension) = self.dimension(ty) {
            narrow(Class::QUANTITY)?;
            if self.innermost_level(&dimension) > Some(level) {
                let outer = Dimension::variable(self.unit_variable(level));
                self.unify_units(dimension, &outer);
            }
            return Ok(());
        }
        match self.shape(ty).clone() {
            Shape::Variable { level: own_level, class: own } => {
                self.set(ty, Shape::Variable { level: level.min(own_level), class: narrow(own)? });
                Ok(())
            }
            Shape::Applied(head, parts) => {
                narrow(class_of(head))?;
                // Data is compared part by part.
                let compares = class != Class::ANY && class_of(head) == Class::DATA;
                let class = if compares { Class::EQUATE } else { Class::ANY };
                let mut parts = parts.to_vec();
                if let (Head::Enum(index), true) = (head, compares) {
                    parts.extend(self.enums[index].variants.iter().flat_map(|it| it.1.iter()));
                }
                deeper(|| {
                    parts.iter().try_for_each(|&part| self.confine(part, avoid, level, class))
                })
            }
            Shape::Link(_) | Shape::Quantity(_) => Ok(()),
        }
    }

    pub(super) fn innermost_level(&self, dimension: &Dimension) -> Option<u32> {
        dimension.variables.iter().filter_map(|entry| self.unit_level(entry.0)).max()
    }
}

fn class_of(head: Head) -> Class {
    match head {
        Head::Invalid => Class::ANY,
        Head::Bool => Class::BOOL,
        Head::Region => Class::REGION,
        Head::Text | Head::List | Head::Tuple | Head::Enum(_) => Class::DATA,
        Head::Layer | Head::Function => Class::OPAQUE,
    }
}
