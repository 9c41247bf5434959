//! One thread's work: from a block of tiles down to strips, and from those to pixels.

use fearless_simd::{Simd, dispatch};

use super::canvas::Canvas;
use super::easel::Easel;
use super::job::Job;
use super::lanes;
use super::paint::Painter;
use super::paths::Union;
use super::rim::Rim;
use super::sampler::Sampler;
use super::tile::{Block, TILE};
use crate::kernel::machine::{Listed, Mask};
use crate::kernel::model::{Item, Kind, Residual, has_kind};
use crate::kernel::options::Stats;
use crate::kernel::sieve::{Dealer, Sieve};
use crate::kernel::strip::Strip;

/// The most items times tiles in a strip, unless it is one tile. Its fragments take memory in proportion.
const STRIP_LOAD: usize = 1 << 17;

#[derive(Debug, Default)]
pub(super) struct Worker {
    tiles: Sieve,
    pixels: Pixels,
}

/// What works on one tile.
#[derive(Debug, Default)]
struct Pixels {
    sieve: Sieve,
    easel: Box<Easel>,
    listed: Listed,
    /// Those of the strip's discs.
    rims: Vec<Rim>,
    union: Union,
    sampler: Sampler,
}

impl Worker {
    pub(super) fn take_stats(&mut self) -> Stats {
        std::mem::take(&mut self.pixels.sampler.runner.stats)
    }

    #[inline]
    pub(super) fn narrow(&mut self, job: &Job, program: &[Item], block: Block) -> Residual {
        job.narrow(&mut self.pixels.sampler.specializer, program, block)
    }

    /// Fills a block of whole tiles, to which `program` is specialised.
    pub(super) fn fill(&mut self, job: &Job, program: &[Item], block: Block, canvas: &mut Canvas) {
        // Only a box can decide a formula, so strips are no use to one.
        let has_strips = job.antialias && job.scene.ops.is_empty();
        let widest = if has_strips { (STRIP_LOAD / program.len()).clamp(1, Mask::LEN) } else { 1 };
        let (is_low, is_short) =
            (block.height() as usize == TILE, block.width() as usize / TILE <= widest);
        if is_low && is_short && job.antialias {
            return dispatch!(job.library.level, simd => self.strip(simd, job, program, block, canvas));
        } else if is_low && is_short {
            let mut levels = [0; _];
            let inside = self.pixels.sampler.centers(job, program, block);
            dispatch!(job.library.level, simd => lanes::fill(simd, inside, &mut levels));
            return canvas.copy(block, &[0], &[levels]);
        }
        // Rows go first, so that the strips do not depend on the bands.
        let halve = if has_strips && !is_low { Block::upper_and_lower } else { Block::halves };
        for half in halve(block, TILE as u32) {
            match self.narrow(job, program, half) {
                Residual::Constant(inside) => canvas.fill(half, inside),
                Residual::Program(rest) => {
                    self.fill(job, &rest, half, canvas);
                    self.pixels.sampler.specializer.recycle(rest);
                }
            }
        }
    }

    #[inline(always)]
    fn strip<S: Simd>(
        &mut self,
        simd: S,
        job: &Job,
        program: &[Item],
        strip: Block,
        canvas: &mut Canvas,
    ) {
        let (Self { tiles, pixels }, scene) = (self, &job.scene);
        let (tracer, rims) = (&mut pixels.sampler.tracer, &mut pixels.rims);
        rims.clear();
        tracer.begin(strip);
        let row = Strip { area: strip.area(), cells_per_unit: 1.0 / TILE as f64, overlap: 0.0 };
        let verdict = tiles.judge(
            program,
            #[inline(always)]
            |leaf| match leaf[0].kind {
                Kind::Path => tracer.draw(simd, scene, leaf, strip),
                Kind::Disc => {
                    let (item, verdict) = (leaf[0].placed(rims.len()), row.judge(scene, leaf[0]));
                    rims.push(Rim::new(simd, scene.discs[item.index()], strip.origin()));
                    (item, verdict)
                }
                _ => (leaf[0], row.judge(scene, leaf[0])),
            },
        );
        let all = Mask::first(strip.width() as usize / TILE);
        canvas.fill_strip(strip, verdict.inside() & all);
        tiles.deal(all, &mut ()).for_each_one(
            #[inline(always)]
            |index| {
                let program = tiles.program(index);
                pixels.sampler.tracer.focus(simd, program, index);
                pixels.paint(simd, job, program, strip, index);
                program.clear();
                pixels.easel.next(simd, index, strip, canvas);
            },
        );
        pixels.easel.finish(simd, strip, canvas);
    }
}

impl Pixels {
    #[inline(always)]
    fn paint<S: Simd>(&mut self, simd: S, job: &Job, program: &[Item], strip: Block, index: usize) {
        let (Self { sieve, easel, listed, rims, union, sampler }, scene, tile) =
            (self, &job.scene, strip.tile(index));
        let tracer = &mut sampler.tracer;
        if let Some(sampled) = union.paint(simd, tracer, program, easel.levels()) {
            sampler.runner.stats.edge_samples += u64::from(sampled) * Mask::LEN as u64;
            return;
        }
        let mut painter = Painter {
            simd,
            scene,
            tracer,
            listed,
            rims,
            tile: index,
            corner: tile.origin(),
            easel,
        };
        let verdict = sieve.judge(
            program,
            #[inline(always)]
            |leaf| (leaf[0], painter.judge(leaf[0])),
        );
        lanes::fill(simd, verdict.inside(), painter.easel.levels());
        // Most tiles have one edge, and nothing to sieve.
        if let &[leaf] = program
            && (verdict.crowded & verdict.open).is_empty()
        {
            painter.take(leaf, verdict.open, verdict.value);
            return;
        }
        if !scene.ops.is_empty() && has_kind(program, Kind::Formula) {
            return sampler.refine_tile(job, program, tile, verdict.open, easel.levels());
        }
        sieve.deal(Mask::ALL, &mut painter).for_each_one(
            #[inline(always)]
            |pixel| {
                let program = sieve.program(pixel);
                easel.levels()[pixel] = sampler.level(job, program, tile.pixel(pixel));
                program.clear();
            },
        );
    }
}
