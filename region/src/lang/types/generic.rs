//! Generic types: making a type generic in its variables, and making copies for its uses.

use foldhash::HashMap;

use super::dimension::{Dimension, UnitVariable};
use super::table::{Shape, Type, Types, UnitState};
use crate::stack::deeper;

/// The level of a variable that each use replaces by a new one.
const GENERIC: u32 = u32::MAX;

/// The copies made for one use of a generic type.
#[derive(Clone, Debug, Default)]
pub(in crate::lang) struct Instance {
    types: HashMap<Type, Type>,
    units: HashMap<UnitVariable, UnitVariable>,
}

impl Instance {
    pub(in crate::lang) fn clear(&mut self) {
        self.types.clear();
        self.units.clear();
    }
}

/// Who can see the variables in a type.
#[derive(Clone, Copy, Default)]
pub(in crate::lang) struct Ownership {
    /// Some are generic.
    pub(in crate::lang) generic: bool,
    /// Some belong to the `let` just left, and are not generic.
    pub(in crate::lang) inner: bool,
}

impl Types {
    /// Makes the variables that belong to the `let` just left generic. Says whether `ty` has any.
    pub(in crate::lang) fn generalize(&mut self, ty: Type) -> bool {
        self.start_walk();
        let (outer, mut is_generic) = (self.level, false);
        self.relevel(ty, &mut |level| {
            is_generic |= level > outer;
            if level > outer { GENERIC } else { level }
        });
        is_generic
    }

    pub(in crate::lang) fn ownership(&mut self, ty: Type) -> Ownership {
        self.start_walk();
        let (outer, mut ownership) = (self.level, Ownership::default());
        self.relevel(ty, &mut |level| {
            ownership.generic |= level == GENERIC;
            ownership.inner |= level > outer && level != GENERIC;
            level
        });
        ownership
    }

    /// Gives each variable in `ty` the level that `change` makes of its own.
    fn relevel(&mut self, ty: Type, change: &mut impl FnMut(u32) -> u32) {
        let ty = self.resolve(ty);
        if !self.visit() {
            return;
        }
        for (variable, _) in self.dimension(ty).map(|it| it.variables).unwrap_or_default() {
            if let UnitState::Free { level } = &mut self.units[variable.0 as usize] {
                *level = change(*level);
            }
        }
        match self.shape(ty) {
            &Shape::Variable { level, class } => {
                self.set(ty, Shape::Variable { level: change(level), class });
            }
            Shape::Applied(_, parts) => {
                let parts = parts.clone();
                deeper(|| parts.iter().for_each(|&part| self.relevel(part, change)));
            }
            Shape::Link(_) | Shape::Quantity(_) => {}
        }
    }

    /// A copy of `ty` with new variables for the generic ones.
    pub(in crate::lang) fn instantiate(&mut self, ty: Type, instance: &mut Instance) -> Type {
        self.start_walk();
        self.copy(ty, instance)
    }

    fn copy(&mut self, ty: Type, instance: &mut Instance) -> Type {
        let ty = self.resolve(ty);
        if !self.visit() {
            return Type::INVALID;
        }
        if let Some(&copy) = instance.types.get(&ty) {
            return copy;
        }
        let copy = match (self.dimension(ty), self.shape(ty)) {
            (None, &Shape::Variable { level: GENERIC, class }) => self.variable(class),
            (None, Shape::Applied(head, parts)) if !parts.is_empty() => {
                let (head, parts) = (*head, parts.clone());
                let copies: std::sync::Arc<[_]> =
                    deeper(|| parts.iter().map(|&part| self.copy(part, instance)).collect());
                if copies == parts { ty } else { self.apply(head, copies) }
            }
            (Some(dimension), _) => match self.innermost_level(&dimension) {
                Some(GENERIC) => self.copy_quantity(dimension, instance),
                _ => return ty,
            },
            _ => return ty,
        };
        instance.types.insert(ty, copy);
        copy
    }

    fn copy_quantity(&mut self, mut dimension: Dimension, instance: &mut Instance) -> Type {
        for (variable, _) in &mut dimension.variables {
            if self.unit_level(*variable) == Some(GENERIC) {
                let copy = instance.units.entry(*variable);
                *variable = *copy.or_insert_with(|| self.unit_variable(self.level));
            }
        }
        dimension.variables.sort_unstable();
        self.quantity(dimension)
    }

    /// Makes every unit variable left in `ty` a plain number.
    pub(in crate::lang) fn default_to_number(&mut self, ty: Type) {
        self.start_walk();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop().filter(|_| self.visit()) {
            for (variable, _) in self.dimension(ty).map(|it| it.variables).unwrap_or_default() {
                self.units[variable.0 as usize] = UnitState::Solved(Dimension::NUMBER);
            }
            if let Shape::Applied(_, parts) = self.shape(ty) {
                pending.extend(parts.iter());
            }
        }
    }
}
