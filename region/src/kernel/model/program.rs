//! Programs: boolean trees over a scene's leaves, laid out flat with each node before its operands.
//!
//! There is no "and": it is a negated [`Kind::Any`] of negated operands.

/// A program of at most this many items is shallow, and quicker to go through than to be clever about.
pub(crate) const SHORT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// True if any operand is; of none, false.
    Any,
    /// True if an odd number of operands are.
    Odd,
    Disc,
    Ellipse,
    Slabs,
    Formula,
    /// Followed by the runs and edges that touch the box.
    Path,
    /// A few edges in a row, under one bounding box.
    Run,
    Edge,
    /// Stands for a path whose edges have been drawn into a strip or a tile.
    Trace,
    /// Stands in an index for a subtree that the machine runs.
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Item {
    pub(crate) kind: Kind,
    pub(crate) negated: bool,
    /// Whether a run's or an edge's first and last vertex lie left of the box.
    pub(crate) left_of_box: [bool; 2],
    /// The row in the scene's table for this kind.
    pub(crate) id: u32,
    /// How many of the items that follow belong to this one.
    pub(crate) len: u32,
    /// What the edges of a path that do not touch the box add to its winding number.
    pub(crate) turns: i32,
}

impl Item {
    #[inline]
    pub(crate) fn new(kind: Kind, id: usize, negated: bool) -> Self {
        Self { kind, negated, left_of_box: [false; 2], id: id as u32, len: 0, turns: 0 }
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.id as usize
    }

    /// A disc has no turns, and keeps there its place among the discs of a strip.
    #[inline]
    pub(crate) fn placed(self, place: usize) -> Self {
        Self { turns: place as i32, ..self }
    }

    #[inline]
    pub(crate) fn place_in_strip(self) -> usize {
        self.turns as usize
    }
}

/// The operands of the group that `program` begins with.
#[inline]
pub(crate) fn operands(program: &[Item]) -> impl Iterator<Item = &[Item]> {
    let mut rest = &program[1..];
    std::iter::from_fn(move || rest.split_off(..=rest.first()?.len as usize))
}

#[inline]
pub(crate) fn has_kind(program: &[Item], kind: Kind) -> bool {
    program.iter().any(|item| item.kind == kind)
}
