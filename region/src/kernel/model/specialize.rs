//! Specialising a program to a box: decide each leaf that can be decided, and fold the constants.

use kurbo::Point;

use super::program::{Item, Kind, SHORT};
use super::ranges::Ranges;
use super::scene::Scene;
use super::shapes::Disc;
use crate::formula::Id;
use crate::geometry::{Aabb, greatest, least};
use crate::stack::deeper;

/// Scratch space, to be reused from box to box of one scene.
#[derive(Debug, Default)]
pub(crate) struct Specializer {
    ranges: Ranges,
    spare: Vec<Vec<Item>>,
}

impl Specializer {
    /// What is left of `program` in a box within its own. Hand a program back with
    /// [`recycle`](Self::recycle).
    ///
    /// Runs of edges that are larger than `finest` are taken apart.
    #[inline]
    pub(crate) fn narrow(
        &mut self,
        scene: &Scene,
        program: &[Item],
        aabb: Aabb,
        finest: f64,
    ) -> Residual {
        let mut out = self.spare.pop().unwrap_or_default();
        out.clear();
        self.ranges.reset();
        match (Pass { scene, aabb, finest, ranges: &mut self.ranges, out: &mut out })
            .operand(program)
        {
            Some(value) => {
                self.spare.push(out);
                Residual::Constant(value)
            }
            None => Residual::Program(out),
        }
    }

    pub(crate) fn recycle(&mut self, program: Vec<Item>) {
        self.spare.push(program);
    }
}

/// What is left of a program in a box.
#[derive(Clone, Debug)]
pub(crate) enum Residual {
    Constant(bool),
    Program(Vec<Item>),
}

struct Pass<'a> {
    scene: &'a Scene,
    aabb: Aabb,
    finest: f64,
    ranges: &'a mut Ranges,
    out: &'a mut Vec<Item>,
}

impl Pass<'_> {
    /// Gives the operand's value throughout the box, or appends what is left of it.
    #[inline(always)]
    fn operand(&mut self, program: &[Item]) -> Option<bool> {
        let (item, scene) = (program[0], self.scene);
        let verdict = match item.kind {
            Kind::Disc => scene.discs[item.index()].decide(self.aabb),
            Kind::Slabs => scene.slabs[item.index()].decide(self.aabb),
            Kind::Ellipse => scene.ellipses[item.index()].decide(self.aabb),
            Kind::Formula => {
                self.ranges.of(Id(item.id), &scene.ops, &scene.oracles, self.aabb).decided()
            }
            Kind::Path => return self.path(program),
            Kind::Any | Kind::Odd if program.len() <= SHORT => return self.group(program),
            Kind::Any | Kind::Odd => return self.long_group(program),
            Kind::Run | Kind::Edge | Kind::Trace | Kind::Call => None,
        };
        if verdict.is_none() {
            self.out.push(item);
        }
        verdict.map(|value| value != item.negated)
    }

    #[inline(never)]
    fn long_group(&mut self, group: &[Item]) -> Option<bool> {
        let enclosure = self.scene.groups[group[0].index()];
        if enclosure.bounds.overlaps(self.aabb) {
            deeper(|| self.group(group))
        } else {
            Some(enclosure.holds_beyond != group[0].negated)
        }
    }

    #[inline(never)]
    fn group(&mut self, group: &[Item]) -> Option<bool> {
        let (mut head, start) = (group[0], self.out.len());
        self.out.push(head);
        let mut rest = &group[1..];
        loop {
            let is_shape = |item: &Item| matches!(item.kind, Kind::Disc | Kind::Slabs);
            if group.len() > SHORT && rest.first().is_some_and(is_shape) {
                rest = self.sift(rest);
            }
            let Some(operand) =
                rest.first().and_then(|first| rest.split_off(..=first.len as usize))
            else {
                break;
            };
            if self.operand(operand) == Some(true) {
                head.negated = !head.negated;
                if head.kind == Kind::Any {
                    self.out.truncate(start + 1);
                    break;
                }
            }
        }
        head.len = (self.out.len() - start - 1) as u32;
        match self.out.get_mut(start + 1) {
            None => {
                self.out.pop();
                return Some(head.negated);
            }
            Some(only) if only.len + 1 == head.len => {
                only.negated ^= head.negated;
                self.out.remove(start);
            }
            Some(_) => self.out[start] = head,
        }
        None
    }

    /// Takes the first operands, while they are shapes that lie between the box's sides. Their heights
    /// then say all, and a branch on each would be a guess.
    #[inline(always)]
    fn sift<'p>(&mut self, mut rest: &'p [Item]) -> &'p [Item] {
        const BATCH: usize = 64;

        let (scene, Aabb { min, max }) = (self.scene, self.aabb);
        loop {
            let (mut kept, mut count, mut taken) = ([0; BATCH], 0, 0);
            for item in rest.iter().take(BATCH) {
                let (is_between, touches) = match item.kind {
                    Kind::Disc => {
                        let Disc { center: Point { x, y }, radius } = scene.discs[item.index()];
                        (
                            least(x - min.x, max.x - x) > radius,
                            greatest(min.y - y, y - max.y) <= radius,
                        )
                    }
                    Kind::Slabs => {
                        let Aabb { min: low, max: high } = scene.slabs[item.index()].bounds;
                        (min.x < low.x && high.x < max.x, (low.y <= max.y) & (min.y <= high.y))
                    }
                    _ => break,
                };
                if item.negated || !is_between {
                    break;
                }
                kept[count % BATCH] = taken as u8;
                (count, taken) = (count + usize::from(touches), taken + 1);
            }
            self.out.extend(kept[..count].iter().map(|&index| rest[usize::from(index)]));
            rest = &rest[taken..];
            if taken < BATCH {
                return rest;
            }
        }
    }

    #[inline(never)]
    fn path(&mut self, path: &[Item]) -> Option<bool> {
        let (head, start) = (path[0], self.out.len());
        let (bounds, rule) = self.scene.paths[head.index()];
        if !bounds.overlaps(self.aabb) {
            return Some(head.negated);
        }
        if self.aabb.encloses(bounds) && self.finest > 0.0 {
            self.out.extend_from_slice(path);
            return None;
        }
        self.out.push(head);
        let turns = self.scene.edges.narrow(path, self.aabb, self.finest, self.out);
        let len = (self.out.len() - start - 1) as u32;
        if len == 0 {
            self.out.pop();
            return Some(rule.fills(turns) != head.negated);
        }
        self.out[start] = Item { len, turns, ..head };
        None
    }
}
