//! Rendering for the tests.

use region_dsl::*;

pub(crate) const ENGINES: [Engine; 3] = [Engine::Interp, Engine::Jit, Engine::Auto];

/// The pixels of side `step` from `(x0, y0)` on, with y growing from row to row.
pub(crate) fn grid(x0: f64, y0: f64, step: f64, width: u32, height: u32) -> PixelGrid<Pixel> {
    let far = (px(x0 + step * f64::from(width)), px(y0 + step * f64::from(height)));
    PixelGrid::new(Bounds::new((px(x0), px(y0)), far), width, height).unwrap().y_down(true)
}

pub(crate) fn render(
    region: &RegExp<Pixel>,
    grid: &PixelGrid<Pixel>,
    sampling: Sampling,
) -> Vec<u8> {
    let mut levels = vec![77; (grid.width() * grid.height()) as usize];
    Coverage::new(region, grid, sampling).unwrap().fill(&mut levels).unwrap();
    levels
}

pub(crate) fn area(levels: &[u8]) -> f64 {
    levels.iter().map(|&level| f64::from(level)).sum::<f64>() / 255.0
}
