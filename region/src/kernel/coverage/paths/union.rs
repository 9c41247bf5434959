//! Tiles that have a union of paths and nothing else, as those of maps and text do.
//!
//! A sieve would give the same levels. But every path here is dealt with alike, so it is quicker to
//! go path by path than pixel by pixel.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::tracer::Tracer;
use crate::kernel::coverage::tile::{Levels, level_of};
use crate::kernel::machine::Mask;
use crate::kernel::model::{Item, Kind};

/// For each pixel, the samples that the paths so far hold. Between tiles there are none.
#[derive(Debug, Default)]
pub(in crate::kernel::coverage) struct Union(Vec<Mask>);

impl Union {
    /// Paints the tile in focus, and gives how many times it sampled a path. `None` if the program is
    /// of another kind.
    #[inline(always)]
    pub(in crate::kernel::coverage) fn paint<S: Simd>(
        &mut self,
        simd: S,
        tracer: &mut Tracer,
        program: &[Item],
        out: &mut Levels,
    ) -> Option<u32> {
        let (paths, negated) = match program[0].kind {
            Kind::Any => (&program[1..], program[0].negated),
            _ => (program, false),
        };
        if paths.iter().any(|item| item.kind != Kind::Trace) {
            return None;
        }
        let inversion = |negated| u8::MAX * u8::from(negated);
        let [mut inside, mut open, mut crowded] = [Mask::NONE; 3];
        let mut greatest = [u8x64::splat(simd, 0); 4];
        for path in paths {
            let trace = tracer.trace(path.index());
            let verdict = trace.sweep(simd);
            inside = inside | ((verdict.value ^ Mask::splat(path.negated)) & !verdict.open);
            crowded = crowded | ((open | verdict.crowded) & verdict.open);
            open = open | verdict.open;
            for (greatest, levels) in greatest.iter_mut().zip(trace.levels().as_chunks().0) {
                *greatest =
                    greatest.max(u8x64::load_array_ref(simd, levels) ^ inversion(path.negated));
            }
        }
        for (greatest, out) in greatest.into_iter().zip(out.as_chunks_mut().0) {
            (greatest ^ inversion(negated)).store_array(out);
        }

        let (sampled, mut count) = (crowded & !inside, 0);
        if !sampled.is_empty() {
            self.0.resize(Mask::LEN, Mask::NONE);
            for &path in paths {
                (tracer.trace(path.index()).open & sampled).for_each_one(
                    #[inline(always)]
                    |pixel| {
                        self.0[pixel] = self.0[pixel] | tracer.samples(simd, path, pixel);
                        count += 1;
                    },
                );
            }
            sampled.for_each_one(
                #[inline(always)]
                |pixel| out[pixel] = level_of(std::mem::take(&mut self.0[pixel]).count(), negated),
            );
        }
        Some(count)
    }
}
