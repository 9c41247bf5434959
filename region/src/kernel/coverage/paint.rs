//! The levels of a tile's pixels, as far as closed forms give them.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask8x64, u8x64};
use kurbo::Point;

use super::closed_form::{TileDisc, TileSlabs};
use super::lanes::{low_bytes, quantize, solid};
use super::tile::{Levels, TILE};
use super::trace::Tracer;
use crate::kernel::machine::Mask;
use crate::kernel::model::{Item, Kind, Scene};
use crate::kernel::sieve::{Dealer, Verdict};

/// Room for a value for each pixel, and for a whole vector after the last.
type Packed = [u8; Mask::LEN + 64];

/// The pixels on an edge are few. They are packed together, so that no lane is wasted on the rest.
#[derive(Debug)]
pub(super) struct Scratch {
    pixels: Packed,
    levels: Packed,
}

impl Default for Scratch {
    fn default() -> Self {
        Self { pixels: [0; _], levels: [0; _] }
    }
}

pub(super) struct Painter<'a, S> {
    pub(super) simd: S,
    pub(super) scene: &'a Scene,
    pub(super) tracer: &'a mut Tracer,
    pub(super) scratch: &'a mut Scratch,
    pub(super) corner: Point,
    pub(super) levels: &'a mut Levels,
}

impl<S: Simd> Painter<'_, S> {
    /// What is known of a leaf in each pixel.
    #[inline(always)]
    pub(super) fn judge(&mut self, leaf: Item) -> Verdict {
        let (simd, index) = (self.simd, leaf.index());
        match leaf.kind {
            Kind::Disc => TileDisc::new(&self.scene.discs[index], self.corner).verdict(simd),
            Kind::Slabs => TileSlabs::new(&self.scene.slabs[index], self.corner).verdict(simd),
            Kind::Trace => self.tracer.trace_mut(index).sweep(simd),
            _ => Verdict::UNKNOWN,
        }
    }

    /// Makes the pixels `inside` solid, and all others blank.
    #[inline(always)]
    pub(super) fn prime(&mut self, inside: Mask) {
        for (levels, bits) in self.levels.as_chunks_mut().0.iter_mut().zip(inside.0) {
            solid(self.simd, bits).store_array(levels);
        }
    }

    /// Paints some pixels by a function of their columns and rows.
    #[inline(always)]
    fn paint(&mut self, at: Mask, flip: Mask, shares: impl Fn(f32x16<S>, f32x16<S>) -> f32x16<S>) {
        let (simd, Scratch { pixels, levels }) = (self.simd, &mut *self.scratch);
        let (mut count, mut firsts) = (0, [0; 4]);
        for (word, bits) in at.0.into_iter().enumerate() {
            let all = u8x64::from_fn(
                simd,
                #[inline(always)]
                |lane| (word * 64 + lane) as u8,
            );
            let chosen = all.compress(mask8x64::from_bitmask(simd, bits));
            chosen.store_slice(&mut pixels[count..][..64]);
            (firsts[word], count) = (count, count + bits.count_ones() as usize);
        }
        let packed = pixels.as_chunks::<TILE>().0.iter().zip(levels.as_chunks_mut().0);
        for (pixels, levels) in packed.take(count.div_ceil(TILE)) {
            let pixels = i32x16::from_fn(
                simd,
                #[inline(always)]
                |lane| pixels[lane].into(),
            );
            let (column, row) = (pixels & (TILE as i32 - 1), pixels >> TILE.ilog2());
            let found = low_bytes([quantize(shares(column.to_float(), row.to_float())); 4]);
            found.split().0.split().0.store_array(levels);
        }
        for (word, out) in self.levels.as_chunks_mut().0.iter_mut().enumerate() {
            let packed = u8x64::from_slice(simd, &levels[firsts[word]..][..64]);
            let spread = packed.expand(mask8x64::from_bitmask(simd, at.0[word]));
            overwrite(simd, out, spread, at.0[word], flip.0[word]);
        }
    }

    /// Paints some pixels from a trace, which has the shares of all.
    #[inline(always)]
    fn paint_trace(&mut self, at: Mask, flip: Mask, index: usize) {
        let (simd, shown) = (self.simd, self.tracer.trace(index).levels());
        for (word, out) in self.levels.as_chunks_mut().0.iter_mut().enumerate() {
            let shown = u8x64::from_slice(simd, &shown[word * 64..][..64]);
            overwrite(simd, out, shown, at.0[word], flip.0[word]);
        }
    }
}

impl<S: Simd> Dealer for Painter<'_, S> {
    #[inline(always)]
    fn take(&mut self, leaf: Item, alone: Mask, flip: Mask) -> Mask {
        let (simd, index) = (self.simd, leaf.index());
        match leaf.kind {
            _ if alone.is_empty() => {}
            Kind::Disc => {
                let disc = TileDisc::new(&self.scene.discs[index], self.corner);
                self.paint(
                    alone,
                    flip,
                    #[inline(always)]
                    |column, row| disc.shares(column, row),
                );
            }
            Kind::Slabs => {
                let slabs = TileSlabs::new(&self.scene.slabs[index], self.corner);
                self.paint(
                    alone,
                    flip,
                    #[inline(always)]
                    |column, row| slabs.shares(simd, column, row),
                );
            }
            Kind::Trace => self.paint_trace(alone, flip, index),
            _ => return Mask::NONE,
        }
        alone
    }
}

/// Writes the levels whose bit of `at` is set, inverted where that of `flip` is.
#[inline(always)]
fn overwrite<S: Simd>(simd: S, out: &mut [u8; 64], levels: u8x64<S>, at: u64, flip: u64) {
    let before = u8x64::load_array_ref(simd, out);
    mask8x64::from_bitmask(simd, at).select(levels ^ solid(simd, flip), before).store_array(out);
}
