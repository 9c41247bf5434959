//! A grid that holds, for each cell, what is left of the region there.

use std::ops::Range;

use kurbo::{Point, Vec2};
use region_units::Unit;

use super::machine::{Call, Entry, Frame, Library, Runner};
use super::model::{
    Item, Kind, Oracle, Residual, Scene, Specializer, Target, has_kind, lower, operands,
};
use super::options::{CompileError, Engine, Sampling, Stats};
use crate::geometry::Aabb;
use crate::stack::deeper;
use crate::tree::{Opaque, RegExp};

/// A cell is 0 or 1 if it is constant, this bit and a row of `grids`, or where its program begins.
type Cell = u32;
const FINER: Cell = 1 << 31;
const FIRST_PROGRAM: Cell = 2;

/// Cells for each leaf or edge. More would leave shorter programs, but take longer to build, and
/// miss the cache more often.
const CELLS_PER_LEAF: f64 = 6.0;
const CELLS_PER_EDGE: f64 = 1.0;
/// Even a small region gets this many, at a fraction of a millisecond.
const FEWEST_CELLS: f64 = 16_384.0;
const MOST_CELLS: f64 = 4_194_304.0;
/// A cell whose program is longer than this gets a grid of its own, if that is seen to help.
const LONGEST_PROGRAM: usize = 24;

#[derive(Clone, Copy, Debug)]
struct Grid {
    origin: Point,
    cells_per_unit: Vec2,
    columns: u32,
    rows: u32,
    first: usize,
}

impl Grid {
    /// The column and row of a point; of one beyond the grid, the nearest.
    #[inline]
    fn locate(&self, p: Point) -> (u32, u32) {
        let column = ((p.x - self.origin.x) * self.cells_per_unit.x) as u32;
        let row = ((p.y - self.origin.y) * self.cells_per_unit.y) as u32;
        (column.min(self.columns - 1), row.min(self.rows - 1))
    }

    #[inline]
    fn offset(&self, (column, row): (u32, u32)) -> usize {
        self.first + (row * self.columns + column) as usize
    }

    /// A box around every point that `locate` puts in these cells, rounding included.
    fn bounds(&self, columns: &Range<u32>, rows: &Range<u32>) -> Aabb {
        let corner = |column: u32, row: u32, outward: f64| {
            let steps = Vec2::new(column.into(), row.into()) + Vec2::splat(outward * 1e-6);
            self.origin
                + Vec2::new(steps.x / self.cells_per_unit.x, steps.y / self.cells_per_unit.y)
        };
        Aabb {
            min: corner(columns.start, rows.start, -1.0),
            max: corner(columns.end, rows.end, 1.0),
        }
    }
}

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

#[derive(Debug, Default)]
struct Tables {
    cells: Vec<Cell>,
    grids: Vec<Grid>,
    items: Vec<Item>,
    calls: Vec<Call>,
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
        let mut builder = Builder {
            scene: &scene,
            library: &library,
            compile_shapes: sampling.engine == Engine::Jit,
            specializer: Specializer::default(),
            runner: Runner::default(),
            tables: Tables::default(),
        };
        let (bounds, beyond) = if domain == Aabb::EVERYTHING {
            (scene.finite_bounds(), builder.store(&program, domain))
        } else {
            (domain, enclosure.holds_beyond.into())
        };
        let work = scene.ops.len() as f64;
        let cells = builder.cells_for(&program).max(FEWEST_CELLS / (1.0 + work / 8.0));
        let grid = builder.grid(&program, bounds, cells);
        let tables = builder.tables;
        Ok(Self { scene, library, bounds, beyond, grid, tables })
    }

    pub(super) fn oracle(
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
        let cell = if self.bounds.contains(p) { inner } else { self.beyond };
        if cell < FIRST_PROGRAM { cell == 1 } else { self.run(cell, p) }
    }

    fn run(&self, mut cell: Cell, p: Point) -> bool {
        while cell >= FINER {
            let grid = &self.tables.grids[(cell - FINER) as usize];
            cell = self.tables.cells[grid.offset(grid.locate(p))];
        }
        let Some(program) = self.program(cell) else { return cell == 1 };
        let call =
            |item: Item| self.tables.calls[item.index()].holds(p, &self.scene, &self.library);
        self.scene.holds(program, p, &call)
    }

    #[inline]
    fn program(&self, cell: Cell) -> Option<&[Item]> {
        let items = self.tables.items.get(cell.checked_sub(FIRST_PROGRAM)? as usize..)?;
        items.get(..=items.first()?.len as usize)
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
        let constant = |cell: Cell| (cell < FIRST_PROGRAM).then_some(cell == 1);
        if !self.bounds.overlaps(aabb) {
            return constant(self.beyond);
        }
        if (last.0 - first.0 + 1) * (last.1 - first.1 + 1) > MOST_CONSULTED {
            return None;
        }
        let places =
            (first.1..=last.1).flat_map(|row| (first.0..=last.0).map(move |column| (column, row)));
        let inner = places.map(|place| self.tables.cells[self.grid.offset(place)]);
        let mut cells = inner.chain((!self.bounds.encloses(aabb)).then_some(self.beyond));
        let cell = cells.next().filter(|&first| cells.all(|cell| cell == first))?;
        match self.program(cell) {
            Some(program) => match Specializer::default().narrow(&self.scene, program, aabb, 0.0) {
                Residual::Constant(value) => Some(value),
                Residual::Program(_) => None,
            },
            None => constant(cell),
        }
    }
}

struct Builder<'a> {
    scene: &'a Scene,
    library: &'a Library,
    /// Shapes alone are quicker to test in place than through a call.
    compile_shapes: bool,
    specializer: Specializer,
    runner: Runner,
    tables: Tables,
}

impl Builder<'_> {
    fn cells_for(&self, program: &[Item]) -> f64 {
        let cells = program.iter().map(|&item| match item.kind {
            Kind::Run | Kind::Edge => CELLS_PER_EDGE * self.scene.edges.range(item).len() as f64,
            Kind::Any | Kind::Odd => 0.0,
            _ => CELLS_PER_LEAF,
        });
        cells.sum::<f64>().min(MOST_CELLS)
    }

    /// Adds a grid of about `cells` square cells over a box in which `program` holds.
    fn grid(&mut self, program: &[Item], bounds: Aabb, cells: f64) -> Grid {
        let (width, height) = (bounds.width(), bounds.height());
        let first = self.tables.cells.len();
        if !(width * height).is_normal() || bounds.is_empty() {
            let only = if bounds.is_empty() { 0 } else { self.store(program, bounds) };
            self.tables.cells.push(only);
            return Grid {
                origin: Point::ZERO,
                cells_per_unit: Vec2::ZERO,
                columns: 1,
                rows: 1,
                first,
            };
        }
        let columns = (cells * width / height).sqrt().min(cells).ceil().max(1.0);
        let rows = (cells / columns).ceil().max(1.0);
        let cells_per_unit = Vec2::new(columns / width, rows / height);
        let grid = Grid {
            origin: bounds.min,
            cells_per_unit,
            columns: columns as u32,
            rows: rows as u32,
            first,
        };
        self.tables.cells.resize(first + (columns * rows) as usize, 0);
        self.fill(&grid, program, 0..grid.columns, 0..grid.rows, program.len());
        grid
    }

    /// `whole` is the length of the program that the grid began with.
    fn fill(
        &mut self,
        grid: &Grid,
        program: &[Item],
        columns: Range<u32>,
        rows: Range<u32>,
        whole: usize,
    ) {
        let bounds = grid.bounds(&columns, &rows);
        let is_cell = columns.len() == 1 && rows.len() == 1;
        let finest = if is_cell { 0.0 } else { bounds.size() };
        let residual = match self.specializer.narrow(self.scene, program, bounds, finest) {
            Residual::Constant(false) => return,
            Residual::Constant(true) => {
                for row in rows {
                    self.tables.cells[grid.offset((columns.start, row))..][..columns.len()].fill(1);
                }
                return;
            }
            Residual::Program(residual) => residual,
        };
        if is_cell {
            let cell = self.cell(&residual, bounds, whole);
            self.tables.cells[grid.offset((columns.start, rows.start))] = cell;
        } else {
            for columns in halves(columns.clone(), columns.len() * 2 > rows.len()) {
                for rows in halves(rows.clone(), rows.len() * 2 > columns.len()) {
                    self.fill(grid, &residual, columns.clone(), rows, whole);
                }
            }
        }
        self.specializer.recycle(residual);
    }

    fn cell(&mut self, program: &[Item], bounds: Aabb, whole: usize) -> Cell {
        // Edges that meet in a point stay together however fine the grid, so ask for progress, and
        // keep the tables in proportion to the scene.
        let has_room = self.tables.items.len() < 16 * self.scene.size();
        if program.len() > LONGEST_PROGRAM && program.len() * 4 < whole * 3 && has_room {
            let grid =
                self.grid(program, bounds, self.cells_for(program).min(program.len() as f64));
            self.tables.grids.push(grid);
            return FINER + self.tables.grids.len() as Cell - 1;
        }
        self.store(program, bounds)
    }

    fn store(&mut self, program: &[Item], bounds: Aabb) -> Cell {
        let start = self.tables.items.len();
        self.copy(program, bounds);
        FIRST_PROGRAM + start as Cell
    }

    /// Copies a program, with a call in place of each subtree that the machine is to run.
    fn copy(&mut self, program: &[Item], bounds: Aabb) {
        let is_called =
            self.compile_shapes || (!self.scene.ops.is_empty() && has_kind(program, Kind::Formula));
        let items = &mut self.tables.items;
        if !is_called || program[0].kind == Kind::Path {
            items.extend_from_slice(program);
        } else if has_kind(program, Kind::Path) {
            let start = items.len();
            items.push(program[0]);
            deeper(|| operands(program).for_each(|operand| self.copy(operand, bounds)));
            self.tables.items[start].len = (self.tables.items.len() - start - 1) as u32;
        } else {
            items.push(Item::new(Kind::Call, self.tables.calls.len(), false));
            self.tables.calls.push(self.runner.call(
                self.scene,
                self.library,
                program,
                Frame::Exact(bounds),
            ));
        }
    }
}

/// The two halves of a range if `split`, and it has two; otherwise the range itself.
fn halves(range: Range<u32>, split: bool) -> impl Iterator<Item = Range<u32>> {
    let middle = if split { range.start.midpoint(range.end) } else { range.start };
    [range.start..middle, middle..range.end].into_iter().filter(|half| !half.is_empty())
}
