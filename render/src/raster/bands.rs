//! Sharing an image's rows among threads.

use std::ops::Range;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};
use region_dsl::Coverage;

use super::coat::Coat;
use crate::error::Error;

/// A band has at least about this many pixels. In thinner ones, intervals would decide less.
const FEWEST_PIXELS: u32 = 1 << 16;

/// The rows in each band of a file but the last. They do not depend on the threads, and so no file
/// does. A large image has larger bands, up to what the L2 cache holds, for each starts a compressor.
pub(super) fn rows_per_band(width: u32, height: u32) -> u32 {
    const MOST_PIXELS: u32 = 1 << 18;
    const BANDS: u32 = 32;

    rows_of(width.saturating_mul(height / BANDS).clamp(FEWEST_PIXELS, MOST_PIXELS), width)
}

/// The rows in a band that is not compressed.
pub(super) fn rows_in_memory(width: u32) -> u32 {
    rows_of(FEWEST_PIXELS, width)
}

fn rows_of(pixels: u32, width: u32) -> u32 {
    pixels.div_ceil(width).next_multiple_of(Coverage::TILE)
}

/// The threads that paint.
#[derive(Clone, Debug)]
pub(super) enum Workers {
    Caller,
    CurrentPool,
    OwnPool(Arc<ThreadPool>),
}

impl Workers {
    /// `threads` as [`RasterOptions::threads`](crate::RasterOptions::threads) has it.
    pub(super) fn new(threads: usize, bands: usize) -> Self {
        /// More than any machine has cores. Starting a thread for each of a million bands would fail.
        const MOST: usize = 1024;

        match threads {
            _ if bands == 1 => Self::Caller,
            0 => Self::CurrentPool,
            1 => Self::Caller,
            // Where threads cannot be had, the caller's still gives the same image.
            _ => ThreadPoolBuilder::new()
                .num_threads(threads.min(bands).min(MOST))
                .build()
                .map_or(Self::Caller, |pool| Self::OwnPool(Arc::new(pool))),
        }
    }

    pub(super) fn count(&self) -> usize {
        match self {
            Self::Caller => 1,
            Self::CurrentPool => rayon::current_num_threads(),
            Self::OwnPool(pool) => pool.current_num_threads(),
        }
    }

    fn join<R: Send>(&self, a: impl FnOnce() -> R + Send, b: impl FnOnce() -> R + Send) -> (R, R) {
        match self {
            Self::Caller => (a(), b()),
            Self::CurrentPool => rayon::join(a, b),
            Self::OwnPool(pool) => pool.join(a, b),
        }
    }

    /// Calls `work` with each band of `rows`, the coats specialised to it, and its own slot.
    ///
    /// Halving lets each step specialise what the last one left, so no band pays for the whole scene.
    pub(super) fn each_band<S: Send>(
        &self,
        coats: &[Coat],
        rows: Range<u32>,
        rows_per_band: u32,
        slots: &mut [S],
        work: &(impl Fn(Range<u32>, &[Coat], &mut S) -> Result<(), Error> + Sync),
    ) -> Result<(), Error> {
        let coats: Vec<_> = coats.iter().map(|coat| coat.band(&rows)).collect();
        if let [slot] = slots {
            return work(rows, &coats, slot);
        }
        let (upper, lower) = slots.split_at_mut(slots.len() / 2);
        let middle = rows.start + upper.len() as u32 * rows_per_band;
        let (upper, lower) = self.join(
            || self.each_band(&coats, rows.start..middle, rows_per_band, upper, work),
            || self.each_band(&coats, middle..rows.end, rows_per_band, lower, work),
        );
        upper.and(lower)
    }
}
