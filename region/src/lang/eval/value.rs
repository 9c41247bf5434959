//! What terms evaluate to.

use std::mem;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use region_units::Millimeter;

use crate::formula::Id;
use crate::lang::report::Report;
use crate::lang::scene::Layer;
use crate::lang::term::TermId;
use crate::stack::deeper;
use crate::tree::RegExp;

/// Units are erased, so a region in pixels is held under this type too until the program ends.
pub(super) type Region = RegExp<Millimeter>;

pub(super) type Outcome<T = Value> = Result<T, Report>;

#[derive(Clone)]
pub(super) enum Value {
    /// An optional argument that was left out.
    Absent,
    Number(f64),
    Bool(bool),
    Text(Arc<String>),
    Region(Region),
    Layer(Rc<Layer<Millimeter>>),
    Tuple(Items),
    List(Items),
    /// A list of whole numbers that is not written out.
    Range(Rc<Range>),
    Variant(u32, Items),
    /// A lambda with the values that it has captured.
    Closure(TermId, Items),
    StagedNumber(Staged),
    StagedBool(Staged),
    /// One of several values, by conditions on the point. Just one condition holds, and no two of
    /// the values could be merged part by part.
    Choice(Choice),
}

/// A step of a formula.
#[derive(Clone, Copy)]
pub(super) struct Staged {
    /// Which formula: one can be built while another is.
    pub(super) stage: u32,
    pub(super) id: Id,
}

#[derive(Clone)]
pub(super) struct Choice(pub(super) Rc<Options>);

pub(super) struct Options {
    pub(super) conditions: Vec<Staged>,
    pub(super) values: Items,
}

pub(super) struct Range {
    pub(super) first: f64,
    pub(super) length: u64,
}

/// Shared values. They can nest to any depth, as a `fold` of closures does.
#[derive(Clone, Default)]
pub(super) struct Items(Rc<Storage>);

#[derive(Default)]
struct Storage(Vec<Value>);

impl Drop for Storage {
    fn drop(&mut self) {
        deeper(|| drop(mem::take(&mut self.0)));
    }
}

impl Items {
    pub(super) fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl From<Vec<Value>> for Items {
    fn from(values: Vec<Value>) -> Self {
        Self(Rc::new(Storage(values)))
    }
}

impl Deref for Items {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.0
    }
}

impl Value {
    /// The length of a list.
    pub(super) fn length(&self) -> Option<u64> {
        match self {
            Self::List(items) => Some(items.len() as u64),
            Self::Range(range) => Some(range.length),
            _ => None,
        }
    }

    /// The items of a list from the index `start` on; of any other value, none.
    pub(super) fn items_from(&self, start: u64) -> impl Iterator<Item = Value> {
        (start..self.length().unwrap_or(0)).map(move |index| match self {
            Self::List(items) => items[index as usize].clone(),
            Self::Range(range) => Self::Number(range.first + index as f64),
            _ => Self::Absent,
        })
    }

    pub(super) fn items(&self) -> impl Iterator<Item = Value> {
        self.items_from(0)
    }

    /// The error for a value that is not of the kind needed. If that is not because it depends on
    /// the point, the checker has let something through.
    #[cold]
    pub(super) fn unusable(&self) -> Report {
        match self {
            Self::StagedNumber(_) | Self::StagedBool(_) | Self::Choice(_) => {
                Report::new(None, "this depends on the formula's point, but must be known before")
            }
            _ => Report::new(None, "internal error: a value has the wrong type")
                .hint("this is a fault in `region`, not in the program"),
        }
    }
}

/// The whole number that `value` is, but for the rounding of the arithmetic that made it.
pub(super) fn whole(value: f64) -> Option<f64> {
    /// Far above rounding errors, and far below any fraction that is meant.
    const SLACK: f64 = 1e-9;
    Some(value.round()).filter(|nearest| (value - nearest).abs() <= SLACK)
}
