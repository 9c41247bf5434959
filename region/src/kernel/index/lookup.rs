//! Answering for points and boxes from an index.

use kurbo::Point;
use region_units::Unit;

use super::build::Builder;
use super::tables::{Cell, Content, Grid, Tables};
use crate::geometry::Aabb;
use crate::kernel::machine::{Entry, Library};
use crate::kernel::model::{Item, Oracle, Residual, Scene, Specializer, Target, lower};
use crate::kernel::options::{CompileError, Engine, Sampling, Stats};
use crate::stack::deeper;
use crate::tree::{Opaque, RegExp};

#[derive(Debug)]
pub(crate) struct Index {
    scene: Scene,
    library: Library,
    /// What `grid` spans. One cell answers for all beyond it.
    bounds: Aabb,
    beyond: Cell,
    grid: Grid,
    tables: Tables,
}

impl Index {
    pub(crate) fn new<U: Unit>(
        region: &RegExp<U>,
        sampling: Sampling,
    ) -> Result<Self, CompileError> {
        let enclosure = region.enclosure();
        // A margin keeps rounding in the box from cutting off an edge.
        let domain = match enclosure.bounds {
            bounds if bounds.is_finite() => bounds.inflate(bounds.size() * 1e-9),
            bounds if bounds.is_empty() => bounds,
            _ => Aabb::EVERYTHING,
        };
        let (scene, program) = lower(region, Target::Points(domain), sampling, Self::oracle)?;
        let library = Library::new(sampling.engine, Entry::Point);
        let mut builder = Builder::new(&scene, &library, sampling.engine == Engine::Jit);
        let (bounds, beyond) = if domain == Aabb::EVERYTHING {
            (scene.finite_bounds(), builder.store(&program, domain))
        } else {
            (domain, Cell::constant(enclosure.holds_beyond))
        };
        let grid = builder.outermost(&program, bounds);
        let tables = builder.tables;
        Ok(Self { scene, library, bounds, beyond, grid, tables })
    }

    pub(in crate::kernel) fn oracle(
        region: &RegExp<Opaque>,
        sampling: Sampling,
    ) -> Result<Box<dyn Oracle>, CompileError> {
        Ok(Box::new(Self::new(region, sampling)?))
    }

    pub(crate) fn stats(&self) -> Stats {
        self.library.stats()
    }

    #[inline]
    pub(crate) fn holds(&self, p: Point) -> bool {
        let inner = self.tables.cells[self.grid.offset(self.grid.locate(p))];
        let cell = std::hint::select_unpredictable(self.bounds.contains(p), inner, self.beyond);
        match cell.content() {
            Content::Disc(row, negated) => self.tables.discs[row].contains(p) != negated,
            _ => self.run(cell, p),
        }
    }

    fn run(&self, cell: Cell, p: Point) -> bool {
        match cell.content() {
            Content::Disc(row, negated) => self.tables.discs[row].contains(p) != negated,
            Content::Few(row) => {
                self.tables.few[row].holds(&self.tables.discs, &self.scene.slabs, p)
            }
            Content::Program(start) => {
                let call = |item: Item| {
                    self.tables.calls[item.index()].holds(p, &self.scene, &self.library)
                };
                self.scene.holds(self.program(start), p, &call)
            }
            Content::Finer(row) => {
                let grid = &self.tables.grids[row];
                self.run(self.tables.cells[grid.offset(grid.locate(p))], p)
            }
        }
    }

    #[inline]
    fn program(&self, start: usize) -> &[Item] {
        &self.tables.items[start..=start + self.tables.items[start].len as usize]
    }
}

impl Oracle for Index {
    fn contains(&self, p: Point) -> bool {
        if self.scene.oracles.is_empty() { self.holds(p) } else { deeper(|| self.holds(p)) }
    }

    fn decide(&self, aabb: Aabb) -> Option<bool> {
        /// A box over more cells than this is rarely constant, and is about to be split anyway.
        const MOST_CONSULTED: u32 = 64;

        let (first, last) = (self.grid.locate(aabb.min), self.grid.locate(aabb.max));
        if !self.bounds.overlaps(aabb) {
            return self.beyond.as_constant();
        }
        if (last.0 - first.0 + 1) * (last.1 - first.1 + 1) > MOST_CONSULTED {
            return None;
        }
        let places =
            (first.1..=last.1).flat_map(|row| (first.0..=last.0).map(move |column| (column, row)));
        let inner = places.map(|place| self.tables.cells[self.grid.offset(place)]);
        let mut cells = inner.chain((!self.bounds.encloses(aabb)).then_some(self.beyond));
        let is_one_cell = first == last && self.bounds.encloses(aabb);
        let mut specializer = Specializer::default();
        let mut decide = |cell: Cell| match cell.content() {
            Content::Disc(0, value) => Some(value),
            Content::Disc(row, negated) => Some(self.tables.discs[row].decide(aabb)? != negated),
            Content::Few(row) => {
                self.tables.few[row].decide(&self.tables.discs, &self.scene.slabs, aabb)
            }
            // A path's edges mean nothing beyond their own cell.
            Content::Program(_) if !is_one_cell && !self.scene.paths.is_empty() => None,
            Content::Program(start) => {
                match specializer.narrow(&self.scene, self.program(start), aabb, 0.0) {
                    Residual::Constant(value) => Some(value),
                    Residual::Program(_) => None,
                }
            }
            Content::Finer(_) => None,
        };
        let value = decide(cells.next()?)?;
        cells.all(|cell| decide(cell) == Some(value)).then_some(value)
    }
}
