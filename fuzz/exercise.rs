//! What the targets do with a region once they have one.

use region_dsl::{
    Bounds, Coverage, Extent, Mag, OutlineOptions, PixelGrid, RegExp, Sampling, Unit,
};

/// Small enough that no honest input takes a second.
pub const MAX_SIZE: u64 = 2000;

/// Renders, hit-tests and outlines a region. Any of them may refuse, but none may panic or hang.
pub fn exercise<U: Unit>(region: &RegExp<U>) {
    const SIDE: u32 = 24;

    let view = match region.extent() {
        Extent::Within(bounds) => bounds,
        _ => Bounds::new((Mag::new(-9.0), Mag::new(-9.0)), (Mag::new(11.0), Mag::new(11.0))),
    };
    let sampling = Sampling::default().max_size(MAX_SIZE);
    let Ok(tester) = region.compile_with(sampling) else { return };
    tester.contains_each(&[view.min(), view.center(), view.max()]);
    if let Ok(grid) = PixelGrid::new(view, SIDE, SIDE)
        && let Ok(coverage) = Coverage::new(region, &grid, sampling)
    {
        coverage.fill(&mut [0; (SIDE * SIDE) as usize]).unwrap();
    }
    let tolerance = view.width().max(view.height()) / 200.0;
    let options = OutlineOptions::default().view(view).tolerance(tolerance);
    if let Ok(outline) = region.outline_with(options.max_segments(MAX_SIZE)) {
        assert!(!outline.perimeter().get().is_nan());
    }
}
