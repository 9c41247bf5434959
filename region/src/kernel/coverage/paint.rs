//! The levels of a tile's pixels, as far as closed forms give them.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x64};
use kurbo::Point;

use super::closed_form::{TileDisc, TileSlabs};
use super::easel::{Easel, quantize};
use super::lanes::solid;
use super::paths::Tracer;
use super::rim::Rim;
use super::tile::TILE;
use crate::kernel::machine::{Listed, Mask};
use crate::kernel::model::{Item, Kind, Scene};
use crate::kernel::sieve::{Dealer, Verdict};

pub(super) struct Painter<'a, S> {
    pub(super) simd: S,
    pub(super) scene: &'a Scene,
    pub(super) tracer: &'a mut Tracer,
    pub(super) listed: &'a mut Listed,
    pub(super) rims: &'a [Rim],
    /// The tile's place in its strip, and its corner.
    pub(super) tile: usize,
    pub(super) corner: Point,
    pub(super) easel: &'a mut Easel,
}

impl<S: Simd> Painter<'_, S> {
    /// What is known of a leaf in each pixel.
    #[inline(always)]
    pub(super) fn judge(&mut self, leaf: Item) -> Verdict {
        let (simd, index) = (self.simd, leaf.index());
        match leaf.kind {
            Kind::Disc => self.rims[leaf.place_in_strip()].verdict(simd, self.tile),
            Kind::Slabs => TileSlabs::new(&self.scene.slabs[index], self.corner).verdict(simd),
            Kind::Trace => self.tracer.trace(index).sweep(simd),
            _ => Verdict::UNKNOWN,
        }
    }

    /// Paints some pixels by a shape's closed form. They are packed together, so that no lane is
    /// wasted on the rest of the tile.
    #[inline(always)]
    fn paint_shape(&mut self, leaf: Item, at: Mask, inversion: u8) {
        let (simd, lanes, index) = (self.simd, S::f32s::LEN, leaf.index());
        let count = at.count() as usize;
        if leaf.kind == Kind::Disc {
            let disc = TileDisc::new(&self.scene.discs[index], self.corner);
            for (first, pixels) in
                (0..count).step_by(lanes).zip(at.list(self.listed).chunks_exact(lanes))
            {
                let (pixels, column, row) = locate(simd, pixels);
                self.easel.queue::<S>(
                    pixels,
                    disc.arcs(simd, column, row),
                    lanes.min(count - first),
                    inversion,
                );
            }
        } else {
            let (slabs, out) =
                (TileSlabs::new(&self.scene.slabs[index], self.corner), self.easel.levels());
            for pixels in at.list(self.listed).chunks_exact(lanes).take(count.div_ceil(lanes)) {
                let (_, column, row) = locate(simd, pixels);
                let levels = quantize(slabs.shares(simd, column, row)).bitcast::<S::i32s>()
                    ^ i32::from(inversion);
                for (&pixel, &level) in pixels.iter().zip(levels.as_slice()) {
                    out[usize::from(pixel)] = level as u8;
                }
            }
        }
    }

    /// Paints some pixels from a trace, which has the shares of all.
    #[inline(always)]
    fn paint_trace(&mut self, at: Mask, flip: Mask, index: usize) {
        let (simd, shown) = (self.simd, self.tracer.trace(index).levels());
        for (word, out) in self.easel.levels().as_chunks_mut().0.iter_mut().enumerate() {
            let shown = u8x64::from_slice(simd, &shown[word * 64..][..64]);
            let (shown, before) =
                (shown ^ solid(simd, flip.0[word]), u8x64::load_array_ref(simd, out));
            mask8x64::from_bitmask(simd, at.0[word]).select(shown, before).store_array(out);
        }
    }
}

impl<S: Simd> Dealer for Painter<'_, S> {
    #[inline(always)]
    fn take(&mut self, leaf: Item, alone: Mask, flip: Mask) -> Mask {
        match leaf.kind {
            _ if alone.is_empty() => {}
            Kind::Disc | Kind::Slabs => {
                for inversion in [0, u8::MAX] {
                    let at = alone & (flip ^ Mask::splat(inversion == 0));
                    if !at.is_empty() {
                        self.paint_shape(leaf, at, inversion);
                    }
                }
            }
            Kind::Trace => self.paint_trace(alone, flip, leaf.index()),
            _ => return Mask::NONE,
        }
        alone
    }
}

/// Some pixels of a tile, and their columns and rows.
#[inline(always)]
fn locate<S: Simd>(simd: S, pixels: &[u8]) -> (S::i32s, S::f32s, S::f32s) {
    let pixels = S::i32s::from_fn(
        simd,
        #[inline(always)]
        |lane| pixels[lane].into(),
    );
    (pixels, (pixels & (TILE as i32 - 1)).to_float(), (pixels >> TILE.ilog2()).to_float())
}
