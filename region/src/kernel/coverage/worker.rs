//! One thread's work: from a block of tiles down to its pixels.

use super::grid::Layout;
use super::paint::Painter;
use super::tile::{Block, Levels, TILE};
use super::{centers, samples};
use crate::geometry::Aabb;
use crate::kernel::machine::{Batch, Frame, Library, Mask, Runner};
use crate::kernel::model::{Item, Kind, Residual, Scene, Specializer, has_kind, operands};
use crate::stack::deeper;

/// What all the threads of one image share.
#[derive(Debug)]
pub(super) struct Job {
    /// In pixels if anti-aliased, and otherwise in the region's own coordinates.
    pub(super) scene: Scene,
    pub(super) library: Library,
    pub(super) layout: Layout,
    pub(super) antialias: bool,
}

impl Job {
    /// The box in the scene that a block's pixels depend on.
    #[inline]
    fn bounds(&self, block: Block) -> Aabb {
        if self.antialias { block.area() } else { centers::span(self.layout, block) }
    }
}

/// The bytes of some rows of the image.
pub(super) struct Canvas<'a> {
    pub(super) bytes: &'a mut [u8],
    pub(super) block: Block,
}

impl Canvas<'_> {
    /// The part of each row of `block` that is on the canvas, with the row's y.
    #[inline]
    fn rows(&mut self, block: Block) -> impl Iterator<Item = (u32, &mut [u8])> {
        let (top, width) = (block.y0.max(self.block.y0), self.block.x1 as usize);
        let rows = self.bytes[(top - self.block.y0) as usize * width..].chunks_exact_mut(width);
        let columns = block.x0 as usize..width.min(block.x1 as usize);
        (top..block.y1).zip(rows.map(move |row| &mut row[columns.clone()]))
    }

    #[inline]
    pub(super) fn fill(&mut self, block: Block, inside: bool) {
        let level = if inside { u8::MAX } else { 0 };
        for (_, row) in self.rows(block) {
            // Short rows are common, and a call to fill them would cost more than the filling.
            match row.len() {
                TILE => row.copy_from_slice(&[level; TILE]),
                _ => row.fill(level),
            }
        }
    }

    #[inline]
    fn copy(&mut self, tile: Block, levels: &Levels) {
        for (y, row) in self.rows(tile) {
            match (row.len(), &levels[y as usize % TILE]) {
                (TILE, levels) => row.copy_from_slice(levels),
                (len, levels) => row.copy_from_slice(&levels[..len]),
            }
        }
    }
}

#[derive(Debug)]
pub(super) struct Worker {
    specializer: Specializer,
    painter: Painter,
    batch: Batch,
    pub(super) runner: Runner,
}

impl Worker {
    pub(super) fn new() -> Self {
        let mut batch = Batch::default();
        let [xs, ys] = batch.points_mut();
        for (index, (x, y)) in xs.iter_mut().zip(ys).enumerate() {
            (*x, *y) = samples::sample(index).into();
        }
        let (specializer, painter, runner) = Default::default();
        Self { specializer, painter, batch, runner }
    }

    #[inline]
    pub(super) fn narrow(&mut self, job: &Job, program: &[Item], block: Block) -> Residual {
        let bounds = job.bounds(block);
        let finest = if block.width() == 1 { 0.0 } else { bounds.size() };
        self.specializer.narrow(&job.scene, program, bounds, finest)
    }

    /// Fills a block of whole tiles, to which `program` is specialised.
    pub(super) fn fill(&mut self, job: &Job, program: &[Item], block: Block, canvas: &mut Canvas) {
        if block.width().max(block.height()) as usize == TILE {
            let mut levels = Levels::default();
            self.tile(job, program, block, &mut levels);
            return canvas.copy(block, &levels);
        }
        for half in block.halves(TILE as u32) {
            match self.narrow(job, program, half) {
                Residual::Constant(inside) => canvas.fill(half, inside),
                Residual::Program(rest) => {
                    self.fill(job, &rest, half, canvas);
                    self.specializer.recycle(rest);
                }
            }
        }
    }

    fn tile(&mut self, job: &Job, program: &[Item], tile: Block, levels: &mut Levels) {
        if job.antialias {
            let unknown =
                self.painter.paint(job.library.level, &job.scene, program, tile.origin(), levels);
            self.refine(job, program, tile, unknown, levels);
        } else {
            centers::load(job.layout, tile, &mut self.batch);
            centers::levels(self.sample(job, program, tile), levels);
        }
    }

    /// Finds the levels of the `unknown` pixels, all of which lie in a block of one tile.
    fn refine(
        &mut self,
        job: &Job,
        program: &[Item],
        block: Block,
        unknown: Mask,
        levels: &mut Levels,
    ) {
        /// With no more pixels than this, specialising straight to each beats halving first.
        const FEW: u32 = 4;

        let level_of = |inside: u32| ((inside * 255 + 128) / Mask::LEN as u32) as u8;
        let mut narrow_to =
            |this: &mut Self, part: Block, unknown: Mask| match this.narrow(job, program, part) {
                Residual::Constant(inside) => {
                    unknown.ones().for_each(|index| {
                        levels[index / TILE][index % TILE] = u8::from(inside) * 255
                    });
                }
                Residual::Program(rest) => {
                    if part.width() * part.height() == 1 {
                        let level = level_of(this.sample(job, &rest, part).count());
                        levels[part.y0 as usize % TILE][part.x0 as usize % TILE] = level;
                    } else {
                        this.refine(job, &rest, part, unknown, levels);
                    }
                    this.specializer.recycle(rest);
                }
            };
        let has_formula = !job.scene.ops.is_empty() && has_kind(program, Kind::Formula);
        if unknown.count() <= FEW || (program.len() <= 6 && !has_formula) {
            let tile = block.in_tiles();
            for index in unknown.ones() {
                let pixel = Block::square(
                    tile.x0 + (index % TILE) as u32,
                    tile.y0 + (index / TILE) as u32,
                    1,
                );
                let mut only = Mask::default();
                only.insert(index, 1);
                narrow_to(self, pixel, only);
            }
        } else {
            for quarter in block.halves(1).into_iter().flat_map(|half| half.halves(1)) {
                let unknown = unknown & quarter.mask();
                if unknown != Mask::default() {
                    narrow_to(self, quarter, unknown);
                }
            }
        }
    }

    /// Runs a program on a pixel's samples or a tile's centres. Paths answer from their edges, and
    /// each subtree between them is one kernel.
    fn sample(&mut self, job: &Job, program: &[Item], block: Block) -> Mask {
        let (Job { scene, library, layout, .. }, item) = (job, program[0]);
        if scene.paths.is_empty() || !has_kind(program, Kind::Path) {
            let frame = if job.antialias { Frame::Local } else { Frame::Exact };
            return self.runner.run(
                scene,
                library,
                program,
                frame(job.bounds(block)),
                &mut self.batch,
            );
        }
        let mask = if item.kind != Kind::Path {
            let join = if item.kind == Kind::Any {
                std::ops::BitOr::bitor
            } else {
                std::ops::BitXor::bitxor
            };
            deeper(|| {
                operands(program)
                    .map(|operand| self.sample(job, operand, block))
                    .fold(Mask::default(), join)
            })
        } else {
            self.runner.stats.edge_samples += Mask::LEN as u64;
            if !job.antialias {
                return centers::path_mask(&mut self.specializer, scene, *layout, program, block);
            }
            samples::path_mask(library.level, scene, program, block.origin())
        };
        mask ^ Mask::splat(item.negated)
    }
}
