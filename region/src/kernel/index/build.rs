//! Filling an index's tables.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::few::Few;
use super::tables::{Cell, Content, Grid, Tables};
use crate::geometry::Aabb;
use crate::kernel::machine::{Frame, Library, Mask, Runner};
use crate::kernel::model::{Disc, Item, Kind, Residual, Scene, Specializer, has_kind, operands};
use crate::kernel::sieve::Sieve;
use crate::kernel::strip::Strip;
use crate::stack::deeper;

/// Cells for each leaf or edge. More would leave shorter programs, but take longer to build, and
/// miss the cache more often.
const CELLS_PER_LEAF: f64 = 6.0;
const CELLS_PER_EDGE: f64 = 0.5;
/// Even a small region gets this many, at a fraction of a millisecond.
const FEWEST_CELLS: f64 = 16_384.0;
const MOST_CELLS: f64 = 4_194_304.0;
/// A cell whose program is longer than this gets a grid of its own, if that is seen to help.
const LONGEST_PROGRAM: usize = 48;

pub(super) struct Builder<'a> {
    scene: &'a Scene,
    library: &'a Library,
    /// Shapes alone are quicker to test in place than through a call.
    compile_shapes: bool,
    specializer: Specializer,
    /// For a scene of discs and slabs, whose cells can be filled a row at a time.
    sieve: Option<Sieve>,
    runner: Runner,
    pub(super) tables: Tables,
}

impl<'a> Builder<'a> {
    pub(super) fn new(scene: &'a Scene, library: &'a Library, compile_shapes: bool) -> Self {
        let nothing = Disc { center: Point::ZERO, radius: f64::NAN };
        let tables = Tables { discs: [&[nothing], &scene.discs[..]].concat(), ..Tables::default() };
        let sieve = (scene.size() == scene.discs.len() + scene.slabs.len()).then(Sieve::default);
        let (specializer, runner) = Default::default();
        Self { scene, library, compile_shapes, specializer, sieve, runner, tables }
    }

    /// Adds the first grid.
    pub(super) fn outermost(&mut self, program: &[Item], bounds: Aabb) -> Grid {
        let work = self.scene.ops.len() as f64;
        let cells = self.cells_for(program);
        // About what they will take, which spares copying them as they grow.
        self.tables.items.reserve(if self.sieve.is_some() { 0 } else { 3 * cells as usize });
        self.tables.few.reserve(if self.sieve.is_some() { cells as usize / 2 } else { 0 });
        // Shapes that overlap each reach into more cells, and cost more to enter.
        let cells = cells / self.scene.depth_in(bounds).clamp(1.0, 2.5);
        let grid = self.grid(program, bounds, cells.max(FEWEST_CELLS / (1.0 + work / 8.0)));
        self.tables.items.shrink_to_fit();
        self.tables.few.shrink_to_fit();
        grid
    }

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
            let only =
                if bounds.is_empty() { Cell::constant(false) } else { self.store(program, bounds) };
            self.tables.cells.push(only);
            return Grid {
                origin: Point::ZERO,
                cells_per_unit: Vec2::ZERO,
                columns: 1,
                last: Vec2::ZERO,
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
            last: Vec2::new(columns - 1.0, rows - 1.0),
            first,
        };
        self.tables.cells.resize(first + (columns * rows) as usize, Cell::constant(false));
        self.fill(&grid, program, 0..grid.columns, 0..rows as u32, program.len());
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
                    self.tables.cells[grid.offset((columns.start, row))..][..columns.len()]
                        .fill(Cell::constant(true));
                }
                return;
            }
            Residual::Program(residual) => residual,
        };
        if is_cell {
            let cell = self.cell(&residual, bounds, whole);
            self.tables.cells[grid.offset((columns.start, rows.start))] = cell;
        } else if rows.len() == 1
            && columns.len() <= Mask::LEN
            && let Some(mut sieve) = self.sieve.take()
        {
            self.fill_row(&mut sieve, grid, &residual, columns, rows, whole);
            self.sieve = Some(sieve);
        } else {
            let (across, down) = match self.sieve {
                Some(_) => (rows.len() == 1, true),
                None => (columns.len() * 2 > rows.len(), rows.len() * 2 > columns.len()),
            };
            for columns in halves(columns.clone(), across) {
                for rows in halves(rows.clone(), down) {
                    self.fill(grid, &residual, columns.clone(), rows, whole);
                }
            }
        }
        self.specializer.recycle(residual);
    }

    fn fill_row(
        &mut self,
        sieve: &mut Sieve,
        grid: &Grid,
        program: &[Item],
        columns: Range<u32>,
        row: Range<u32>,
        whole: usize,
    ) {
        let (area, cells_per_unit) = (grid.bounds(&columns, &row), grid.cells_per_unit.x);
        // The area begins one overlap early, and the strip has rounding of its own.
        let strip = Strip { area, cells_per_unit, overlap: 3.0 * Grid::OVERLAP };
        let verdict = sieve.judge(program, |leaf| (leaf[0], strip.judge(self.scene, leaf[0])));
        let (first, all) = (grid.offset((columns.start, row.start)), Mask::first(columns.len()));
        (verdict.inside() & all)
            .for_each_one(|index| self.tables.cells[first + index] = Cell::constant(true));
        sieve.deal(all, &mut ()).for_each_one(|index| {
            let (column, program) = (columns.start + index as u32, sieve.program(index));
            self.tables.cells[first + index] =
                self.cell(program, grid.bounds(&(column..column + 1), &row), whole);
            program.clear();
        });
    }

    fn cell(&mut self, program: &[Item], bounds: Aabb, whole: usize) -> Cell {
        // Edges that meet in a point stay together however fine the grid, so ask for progress, and
        // keep the tables in proportion to the scene.
        let has_room = self.tables.items.len() + self.tables.few.len() < 16 * self.scene.size();
        if program.len() > LONGEST_PROGRAM && program.len() * 4 < whole * 3 && has_room {
            let grid =
                self.grid(program, bounds, self.cells_for(program).min(program.len() as f64));
            self.tables.grids.push(grid);
            return Cell::new(Content::Finer(self.tables.grids.len() - 1));
        }
        self.store(program, bounds)
    }

    pub(super) fn store(&mut self, program: &[Item], bounds: Aabb) -> Cell {
        if let ([disc @ Item { kind: Kind::Disc, .. }], false) = (program, self.compile_shapes) {
            return Cell::new(Content::Disc(disc.index() + 1, disc.negated));
        }
        if let (Some(few), false) = (Few::of(program), self.compile_shapes) {
            self.tables.few.push(few);
            return Cell::new(Content::Few(self.tables.few.len() - 1));
        }
        let start = self.tables.items.len();
        self.copy(program, bounds);
        Cell::new(Content::Program(start))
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
