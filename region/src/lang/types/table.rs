//! The store of types, in which variables get their values.

use std::sync::Arc;

use super::dimension::{Dimension, UnitVariable};

use crate::lang::limits::{Limit, Limits};
use crate::stack::deeper;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::lang) struct Type(u32);

impl Type {
    /// The type of what has been reported. It fits everywhere, so one mistake gives one message.
    pub(in crate::lang) const INVALID: Self = Self(0);
    pub(in crate::lang) const BOOL: Self = Self(1);
    pub(in crate::lang) const TEXT: Self = Self(2);
    /// The empty tuple.
    pub(in crate::lang) const NOTHING: Self = Self(3);
    pub(in crate::lang) const NUMBER: Self = Self(4);
    pub(in crate::lang) const LENGTH: Self = Self(5);
    pub(in crate::lang) const PIXELS: Self = Self(6);
    pub(in crate::lang) const ANGLE: Self = Self(7);
    pub(in crate::lang) const RESOLUTION: Self = Self(8);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang) enum Head {
    Invalid,
    Bool,
    Text,
    /// Its part is a quantity: the unit. So is that of a layer.
    Region,
    Layer,
    List,
    Tuple,
    /// Its parts are the parameters, and then the result.
    Function,
    Enum(usize),
}

/// What a type variable may still become. Overloaded operators narrow it, and since it is part of
/// the variable, it carries over into every use of a generic function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang) struct Class(pub(super) u8);

impl Class {
    pub(super) const QUANTITY: Self = Self(1);
    pub(super) const BOOL: Self = Self(2);
    pub(super) const REGION: Self = Self(4);
    /// Text, and lists, tuples and enums.
    pub(super) const DATA: Self = Self(8);
    /// Functions and layers.
    pub(super) const OPAQUE: Self = Self(16);
    pub(in crate::lang) const ANY: Self = Self(31);
    pub(in crate::lang) const SUBTRACT: Self = Self(Self::QUANTITY.0 | Self::REGION.0);
    pub(in crate::lang) const LOGIC: Self = Self(Self::BOOL.0 | Self::REGION.0);
    pub(in crate::lang) const EQUATE: Self = Self(Self::QUANTITY.0 | Self::BOOL.0 | Self::DATA.0);
}

#[derive(Clone, Debug)]
pub(in crate::lang) enum Shape {
    /// `level` is how many `let`s enclose the outermost place that can see the variable.
    Variable {
        level: u32,
        class: Class,
    },
    Link(Type),
    Quantity(Dimension),
    Applied(Head, Arc<[Type]>),
}

#[derive(Clone, Debug)]
pub(super) enum UnitState {
    Free { level: u32 },
    Solved(Dimension),
}

#[derive(Clone, Debug)]
pub(in crate::lang) struct Enum {
    pub(in crate::lang) name: Arc<str>,
    pub(in crate::lang) variants: Vec<(Arc<str>, Arc<[Type]>)>,
}

/// Why the table has stopped working. From then on, everything unifies.
#[derive(Clone, Copy, Debug)]
pub(in crate::lang) enum Exhausted {
    Limit(Limit),
    Exponent,
}

#[derive(Clone, Debug)]
pub(in crate::lang) struct Types {
    shapes: Vec<Shape>,
    pub(super) units: Vec<UnitState>,
    pub(in crate::lang) enums: Vec<Enum>,
    pub(in crate::lang) level: u32,
    pub(in crate::lang) exhausted: Option<Exhausted>,
    steps_left: u64,
    size_limit: u64,
    /// The parts that the walk under way has met.
    size: u64,
}

/// A new type keeps about 80 bytes; see `cost` in the evaluator for what a step stands for.
const STEPS_TO_ADD: u64 = 16;
/// A visit takes about the time of a few arithmetic operations.
const STEPS_TO_VISIT: u64 = 4;
/// Past its first parts, a walk goes deep into the stack and misses the cache.
const SMALL_TYPE: u64 = 32;
const STEPS_TO_VISIT_FAR: u64 = 30;
/// Work in proportion to the source is bounded by the limit on its size, and so comes free.
const FREE_STEPS_PER_BYTE: u64 = 16;

impl Types {
    pub(in crate::lang) fn new(limits: &Limits) -> Self {
        use Dimension as D;
        let atoms = [Head::Invalid, Head::Bool, Head::Text, Head::Tuple];
        let atoms = atoms.map(|head| Shape::Applied(head, Arc::new([])));
        let units = [D::NUMBER, D::LENGTH, D::PIXELS, D::ANGLE, D::RESOLUTION].map(Shape::Quantity);
        Self {
            shapes: atoms.into_iter().chain(units).collect(),
            units: Vec::new(),
            enums: Vec::new(),
            level: 0,
            exhausted: None,
            steps_left: limits.get(Limit::Steps),
            size_limit: limits.get(Limit::TypeSize),
            size: 0,
        }
    }

    /// Starts counting steps anew.
    pub(in crate::lang) fn refill(&mut self, limits: &Limits) {
        (self.steps_left, self.exhausted) = (limits.get(Limit::Steps), None);
    }

    pub(in crate::lang) fn allow_for_source(&mut self, bytes: usize) {
        self.steps_left = self.steps_left.saturating_add(FREE_STEPS_PER_BYTE * bytes as u64);
    }

    /// Counts work, and says whether to go on.
    pub(in crate::lang) fn spend(&mut self, steps: u64) -> bool {
        match self.steps_left.checked_sub(steps) {
            Some(left) => self.steps_left = left,
            None => drop(self.exhausted.get_or_insert(Exhausted::Limit(Limit::Steps))),
        }
        self.exhausted.is_none()
    }

    pub(super) fn start_walk(&mut self) {
        self.size = 0;
    }

    /// Counts one part of the type being walked, and says whether to go on.
    pub(super) fn visit(&mut self) -> bool {
        self.size += 1;
        if self.size > self.size_limit {
            self.exhausted.get_or_insert(Exhausted::Limit(Limit::TypeSize));
        }
        self.spend(if self.size <= SMALL_TYPE { STEPS_TO_VISIT } else { STEPS_TO_VISIT_FAR })
    }

    fn add(&mut self, shape: Shape) -> Type {
        self.spend(STEPS_TO_ADD);
        self.shapes.push(shape);
        Type(self.shapes.len() as u32 - 1)
    }

    pub(super) fn set(&mut self, ty: Type, shape: Shape) {
        self.shapes[ty.0 as usize] = shape;
    }

    /// Makes a type that has been reported fit everywhere.
    pub(in crate::lang) fn invalidate(&mut self, ty: Type) {
        let ty = self.resolve(ty);
        if ty.0 > Type::RESOLUTION.0 {
            self.set(ty, Shape::Link(Type::INVALID));
        }
    }

    pub(in crate::lang) fn variable(&mut self, class: Class) -> Type {
        self.add(Shape::Variable { level: self.level, class })
    }

    pub(super) fn unit_variable(&mut self, level: u32) -> UnitVariable {
        self.units.push(UnitState::Free { level });
        UnitVariable(self.units.len() as u32 - 1)
    }

    /// A quantity whose unit is not known yet.
    pub(in crate::lang) fn any_quantity(&mut self) -> Type {
        let variable = self.unit_variable(self.level);
        self.quantity(Dimension::variable(variable))
    }

    pub(in crate::lang) fn quantity(&mut self, dimension: Dimension) -> Type {
        if let Some(shared) = shared_quantity(&dimension) {
            return shared;
        }
        self.watch_for_overflow(&dimension);
        self.spend(STEPS_TO_VISIT * dimension.variables.len() as u64);
        self.add(Shape::Quantity(dimension))
    }

    pub(in crate::lang) fn apply(&mut self, head: Head, parts: impl Into<Arc<[Type]>>) -> Type {
        self.add(Shape::Applied(head, parts.into()))
    }

    pub(in crate::lang) fn function(&mut self, mut parameters: Vec<Type>, result: Type) -> Type {
        parameters.push(result);
        self.apply(Head::Function, parameters)
    }

    /// The end of the links from `ty`, which are shortened on the way.
    pub(in crate::lang) fn resolve(&mut self, mut ty: Type) -> Type {
        while let Shape::Link(next) = self.shapes[ty.0 as usize] {
            if let Shape::Link(further) = self.shapes[next.0 as usize] {
                self.set(ty, Shape::Link(further));
            }
            ty = next;
        }
        ty
    }

    /// Never a link.
    pub(in crate::lang) fn shape(&mut self, ty: Type) -> &Shape {
        let ty = self.resolve(ty);
        &self.shapes[ty.0 as usize]
    }

    pub(in crate::lang) fn head(&mut self, ty: Type) -> Option<Head> {
        match self.shape(ty) {
            Shape::Applied(head, _) => Some(*head),
            _ => None,
        }
    }

    /// The parts of `ty`, if it is known to have this `head`.
    pub(in crate::lang) fn parts(&mut self, ty: Type, head: Head) -> Option<Arc<[Type]>> {
        match self.shape(ty) {
            Shape::Applied(own, parts) if *own == head => Some(parts.clone()),
            _ => None,
        }
    }

    pub(in crate::lang) fn is_variable(&mut self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Variable { .. })
    }

    /// The unit of `ty` in terms of free variables, if it is known to be a quantity.
    pub(in crate::lang) fn dimension(&mut self, ty: Type) -> Option<Dimension> {
        let ty = self.resolve(ty);
        let Shape::Quantity(dimension) = &self.shapes[ty.0 as usize] else { return None };
        if dimension.variables.len() <= 1 && self.is_normal(dimension) {
            return Some(dimension.clone());
        }
        let normal = self.normalize(dimension.clone());
        self.set(ty, Shape::Quantity(normal.clone()));
        Some(normal)
    }

    pub(in crate::lang) fn is_quantity(&mut self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Quantity(_))
    }

    /// The shared type that equals `ty`, if there is one. Unifying two of those takes no work.
    pub(in crate::lang) fn shared(&mut self, ty: Type) -> Option<Type> {
        self.dimension(ty).and_then(|dimension| shared_quantity(&dimension))
    }

    fn is_normal(&self, dimension: &Dimension) -> bool {
        dimension.variables.iter().all(|entry| self.unit_level(entry.0).is_some())
    }

    /// Replaces the solved variables by their values.
    fn normalize(&mut self, dimension: Dimension) -> Dimension {
        if !self.spend(dimension.variables.len() as u64) || self.is_normal(&dimension) {
            return dimension;
        }
        let mut normal = Dimension { base: dimension.base, variables: Default::default() };
        for (variable, power) in dimension.variables {
            let value = match self.units[variable.0 as usize].clone() {
                UnitState::Free { .. } => Dimension::variable(variable),
                UnitState::Solved(value) if value.is_known() => value,
                UnitState::Solved(value) => {
                    let value = deeper(|| self.normalize(value));
                    self.units[variable.0 as usize] = UnitState::Solved(value.clone());
                    value
                }
            };
            self.spend((STEPS_TO_VISIT + normal.variables.len() as u64) * 2);
            normal = normal.times(&value, power);
        }
        self.watch_for_overflow(&normal);
        normal
    }

    /// `None` if the variable is solved.
    pub(super) fn unit_level(&self, variable: UnitVariable) -> Option<u32> {
        match self.units[variable.0 as usize] {
            UnitState::Free { level } => Some(level),
            UnitState::Solved(_) => None,
        }
    }

    pub(super) fn watch_for_overflow(&mut self, dimension: &Dimension) {
        if dimension.has_overflowed() {
            self.exhausted.get_or_insert(Exhausted::Exponent);
        }
    }
}

fn shared_quantity(dimension: &Dimension) -> Option<Type> {
    match dimension.base {
        _ if !dimension.is_known() => None,
        base if base == Dimension::NUMBER.base => Some(Type::NUMBER),
        base if base == Dimension::LENGTH.base => Some(Type::LENGTH),
        _ => None,
    }
}
