//! Running programs on points: a pixel's samples, or a tile's centres.

use std::ops::{BitOr, BitXor};

use kurbo::Point;

use super::job::Job;
use super::tile::{Block, Levels};
use super::trace::Tracer;
use super::{centers, samples};
use crate::kernel::machine::{Batch, Frame, Mask, Runner};
use crate::kernel::model::{Item, Kind, Residual, Specializer, has_kind, operands};
use crate::stack::deeper;

/// The side of a block that is probed, in pixels, and how far past it the probe's samples reach. So
/// an edge that just clips the block is not missed.
const PROBED: u32 = 4;
const PROBE_MARGIN: f64 = 0.25;
/// Probing begins in a tile once intervals have left this many more plain pixels undecided than
/// pixels on an edge.
const FALSE_ALARMS: i32 = 8;

#[derive(Debug, Default)]
pub(super) struct Sampler {
    pub(super) specializer: Specializer,
    pub(super) tracer: Tracer,
    pub(super) runner: Runner,
    /// The points in hand, and a probe's.
    batches: Option<[Batch; 2]>,
    winder: samples::Winder,
    false_alarms: i32,
}

impl Sampler {
    /// Most images have no pixel to sample, so these are made when first needed.
    #[inline]
    fn batches(batches: &mut Option<[Batch; 2]>) -> &mut [Batch; 2] {
        let spread = |margin: f64, side: f64| {
            let place = |c: f64| c * (side + 2.0 * margin) - margin;
            Batch::of(|index| {
                Point::new(place(samples::sample(index).x), place(samples::sample(index).y))
            })
        };
        batches.get_or_insert_with(|| [spread(0.0, 1.0), spread(PROBE_MARGIN, PROBED.into())])
    }

    /// The pixels of a tile whose centres are inside.
    pub(super) fn centers(&mut self, job: &Job, program: &[Item], tile: Block) -> Mask {
        centers::load(job.layout, tile, &mut Self::batches(&mut self.batches)[0]);
        self.run(job, program, tile)
    }

    /// The level of a pixel, to which `program` is specialised.
    #[inline]
    pub(super) fn level(&mut self, job: &Job, program: &[Item], pixel: Block) -> u8 {
        self.along_border(job, program, pixel.index()).unwrap_or_else(|| {
            ((self.run(job, program, pixel).count() * 255 + 128) / Mask::LEN as u32) as u8
        })
    }

    /// Neighbours on a map have the same edges, so in a pixel each is the other or its complement.
    #[inline]
    fn along_border(&self, job: &Job, program: &[Item], pixel: usize) -> Option<u8> {
        let &[group, a @ Item { kind: Kind::Trace, .. }, b @ Item { kind: Kind::Trace, .. }] =
            program
        else {
            return None;
        };
        let traces = [self.tracer.trace(a.index()), self.tracer.trace(b.index())];
        let negate = |item: Item, level: u8| if item.negated { !level } else { level };
        let (a, b) = (negate(a, traces[0].levels()[pixel]), negate(b, traces[1].levels()[pixel]));
        let level = match (a.abs_diff(b) <= 1, a.abs_diff(!b) <= 1) {
            (false, true) => u8::MAX,
            (true, false) if group.kind == Kind::Any => a,
            (true, false) => 0,
            _ => return None,
        };
        samples::share_border(&job.scene.edges, &self.tracer, traces, pixel)
            .then_some(negate(group, level))
    }

    /// Finds the levels of a tile's `open` pixels by intervals and samples.
    pub(super) fn refine_tile(
        &mut self,
        job: &Job,
        program: &[Item],
        tile: Block,
        open: Mask,
        levels: &mut Levels,
    ) {
        self.false_alarms = 0;
        self.refine(job, program, tile, open, levels);
    }

    /// `program` is specialised to the block.
    fn refine(
        &mut self,
        job: &Job,
        program: &[Item],
        block: Block,
        open: Mask,
        levels: &mut Levels,
    ) {
        let mut fill = |pixels: Mask, level| pixels.for_each_one(|pixel| levels[pixel] = level);
        if block.width() == 1 {
            let level = self.level(job, program, block);
            self.false_alarms += if matches!(level, 0 | u8::MAX) { 1 } else { -1 };
            return fill(open, level);
        }
        if block.width() == PROBED && self.is_murky(program) {
            return match self.probe(job, program, block) {
                Some(inside) => fill(open, u8::from(inside) * u8::MAX),
                None => open.for_each_one(|pixel| {
                    levels[pixel] = self.level(job, program, block.in_tiles().pixel(pixel));
                }),
            };
        }
        for quarter in block.halves(1).into_iter().flat_map(|half| half.halves(1)) {
            let open = open & quarter.mask();
            if open.is_empty() {
                continue;
            }
            match job.narrow(&mut self.specializer, program, quarter) {
                Residual::Constant(inside) => {
                    open.for_each_one(|pixel| levels[pixel] = u8::from(inside) * u8::MAX);
                }
                Residual::Program(rest) => {
                    self.refine(job, &rest, quarter, open, levels);
                    self.specializer.recycle(rest);
                }
            }
        }
    }

    /// Intervals grow with each step of a formula, and after a long loop they decide nothing. There,
    /// a block of formulas is taken to be plain if one batch of samples finds it so.
    fn is_murky(&self, program: &[Item]) -> bool {
        let is_formula = |item: &Item| matches!(item.kind, Kind::Formula | Kind::Any | Kind::Odd);
        self.false_alarms >= FALSE_ALARMS && program.iter().all(is_formula)
    }

    fn probe(&mut self, job: &Job, program: &[Item], block: Block) -> Option<bool> {
        let (frame, batch) = (Frame::Local(block.area()), &mut Self::batches(&mut self.batches)[1]);
        let mask = self.runner.run(&job.scene, &job.library, program, frame, batch);
        (mask == Mask::splat(mask.has(0))).then_some(mask.has(0))
    }

    /// Paths answer from their edges, and each subtree between them is one kernel.
    fn run(&mut self, job: &Job, program: &[Item], block: Block) -> Mask {
        let (Job { scene, library, layout, .. }, item) = (job, program[0]);
        let is_path = |item: &Item| matches!(item.kind, Kind::Path | Kind::Trace);
        if scene.paths.is_empty() || !program.iter().any(is_path) {
            let frame = match job.bounds(block) {
                centers if !job.antialias => Frame::Exact(centers),
                pixel if scene.ops.is_empty() || !has_kind(program, Kind::Formula) => {
                    Frame::Pixel(pixel)
                }
                pixel => Frame::Local(pixel),
            };
            let batch = &mut Self::batches(&mut self.batches)[0];
            return self.runner.run(scene, library, program, frame, batch);
        }
        self.runner.stats.edge_samples += u64::from(is_path(&item)) * Mask::LEN as u64;
        let mask = match item.kind {
            Kind::Path => {
                return centers::path_mask(&mut self.specializer, scene, *layout, program, block);
            }
            Kind::Trace => {
                self.winder.mask(library.level, &scene.edges, &self.tracer, item.index(), block)
            }
            _ => {
                let join = if item.kind == Kind::Any { BitOr::bitor } else { BitXor::bitxor };
                let masks = operands(program).map(|operand| self.run(job, operand, block));
                let all = || masks.fold(Mask::NONE, join);
                if program.len() <= 32 { all() } else { deeper(all) }
            }
        };
        mask ^ Mask::splat(item.negated)
    }
}
