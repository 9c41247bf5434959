//! Specialising a program to 256 cells at once: a strip of tiles, a tile's pixels, or a row of an index.
//!
//! Each leaf is judged once, for all cells. The operators then work on masks, and each cell is dealt
//! just the leaves that matter there. So the work is in proportion to what is left.

use smallvec::SmallVec;

use super::machine::Mask;
use super::model::{Item, Kind};

/// What is known of an operand in each cell.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    /// Where it is decided, its value. Where it is open, whether what is left of it is negated.
    pub(super) value: Mask,
    pub(super) open: Mask,
    /// Of the open cells, those that have more than one edge of a leaf, or operand of a group.
    pub(super) crowded: Mask,
}

impl Verdict {
    /// Nothing is decided, and no closed form applies.
    pub(super) const UNKNOWN: Self =
        Self { value: Mask::NONE, open: Mask::ALL, crowded: Mask::ALL };

    /// Of a leaf that holds all of the cells `inside`, and some part of the cells `touched`.
    #[inline(always)]
    pub(super) fn of_leaf(inside: Mask, touched: Mask) -> Self {
        Self { value: inside, open: touched & !inside, crowded: Mask::NONE }
    }

    #[inline(always)]
    pub(super) fn inside(self) -> Mask {
        self.value & !self.open
    }
}

/// An item that is open somewhere. Its `len` counts notes.
#[derive(Clone, Copy, Debug)]
struct Note {
    item: Item,
    verdict: Verdict,
}

/// A group that is being dealt.
#[derive(Clone, Copy, Debug)]
struct Scope {
    /// The cells where it matters.
    live: Mask,
    /// Where it gives way to its one open operand, which is then to be negated.
    flip: Mask,
    /// Where it or a group around it stays a group.
    shared: Mask,
    /// The note after its last, and how many heads had been dealt before its own.
    end: usize,
    heads: usize,
}

/// What takes the leaves as they are dealt.
pub(super) trait Dealer {
    /// Is offered the cells where a leaf is all that is left, to be negated where `flip` is set.
    /// Gives those that it has finished with.
    fn take(&mut self, _leaf: Item, _alone: Mask, _flip: Mask) -> Mask {
        Mask::NONE
    }
}

impl Dealer for () {}

/// Most cells are dealt a few items, and then need no memory of their own.
type Program = SmallVec<[Item; 7]>;

#[derive(Debug)]
pub(super) struct Sieve {
    notes: Vec<Note>,
    /// The groups being judged: the note of each, and the item after its last.
    groups: Vec<(usize, usize)>,
    scopes: Vec<Scope>,
    /// The cell and the place of each head whose group is still being dealt.
    heads: Vec<(usize, usize)>,
    programs: Box<[Program; Mask::LEN]>,
}

impl Default for Sieve {
    fn default() -> Self {
        let (notes, groups, scopes, heads) = Default::default();
        Self {
            notes,
            groups,
            scopes,
            heads,
            programs: Box::new([const { Program::new_const() }; Mask::LEN]),
        }
    }
}

impl Sieve {
    /// Judges a specialised program, which has no empty group. `leaf` gives the item to deal for a
    /// leaf, and its verdict if not negated.
    #[inline(always)]
    pub(super) fn judge(
        &mut self,
        program: &[Item],
        mut leaf: impl FnMut(&[Item]) -> (Item, Verdict),
    ) -> Verdict {
        self.notes.clear();
        let mut next = 0;
        loop {
            let (item, mut start) = (program[next], self.notes.len());
            let end = next + 1 + item.len as usize;
            if matches!(item.kind, Kind::Any | Kind::Odd) {
                self.groups.push((start, end));
                self.notes.push(Note { item, verdict: Verdict::default() });
                next += 1;
                continue;
            }
            let (mut item, mut verdict) = leaf(&program[next..end]);
            self.notes.push(Note { item, verdict });
            next = end;
            // The leaf is finished, and so is each group that ends with it.
            loop {
                verdict.value = verdict.value ^ Mask::splat(item.negated);
                item.len = (self.notes.len() - start - 1) as u32;
                self.notes[start] = Note { item, verdict };
                self.notes.truncate(if verdict.open.is_empty() { start } else { usize::MAX });
                let Some(&(head, end)) = self.groups.last() else { return verdict };
                let Note { item: group, verdict: so_far } = &mut self.notes[head];
                so_far.crowded = so_far.crowded | (so_far.open & verdict.open);
                so_far.open = so_far.open | verdict.open;
                so_far.value = match group.kind {
                    Kind::Any => so_far.value | verdict.inside(),
                    _ => so_far.value ^ verdict.inside(),
                };
                if next < end {
                    break;
                }
                (item, verdict, start) = (*group, *so_far, head);
                verdict.open =
                    verdict.open & !(verdict.value & Mask::splat(item.kind == Kind::Any));
                self.groups.pop();
            }
        }
    }

    /// Gives each of the open `cells` what is left there of the program last judged, unless the
    /// dealer takes it. Returns the cells that were given a program.
    #[inline(always)]
    pub(super) fn deal(&mut self, cells: Mask, dealer: &mut impl Dealer) -> Mask {
        let Self { notes, scopes, heads, programs, .. } = self;
        let (none, end) = (Mask::NONE, usize::MAX);
        let mut scope = Scope { live: cells, flip: none, shared: none, end, heads: 0 };
        let (mut next, mut dealt) = (0, none);
        while let Some(&Note { item, verdict }) = notes.get(next) {
            let (live, flip) = (scope.live & verdict.open, scope.flip ^ verdict.value);
            let end = next + 1 + item.len as usize;
            let both = [false, true].map(|negated| Item { negated, len: 0, ..item });
            let dealt_to = |cell| both[usize::from(flip.has(cell))];
            if live.is_empty() {
                next = end;
            } else if item.len > 0 {
                let (kept, before) = (live & verdict.crowded, heads.len());
                kept.for_each_one(|cell| {
                    heads.push((cell, programs[cell].len()));
                    programs[cell].push(dealt_to(cell));
                });
                scopes.push(scope);
                let shared = scope.shared | kept;
                scope = Scope { live, flip: flip & !kept, shared, end, heads: before };
                next += 1;
            } else {
                let alone = live & !(scope.shared | verdict.crowded);
                let rest = live & !dealer.take(item, alone, flip);
                rest.for_each_one(|cell| programs[cell].push(dealt_to(cell)));
                (dealt, next) = (dealt | rest, end);
            }
            while next == scope.end
                && let Some(outer) = scopes.pop()
            {
                for (cell, head) in heads.drain(scope.heads..) {
                    programs[cell][head].len = (programs[cell].len() - head - 1) as u32;
                }
                scope = outer;
            }
        }
        dealt
    }

    /// The program that a cell was dealt. Clear it before the next deal.
    #[inline(always)]
    pub(super) fn program(&mut self, cell: usize) -> &mut Program {
        &mut self.programs[cell]
    }
}
