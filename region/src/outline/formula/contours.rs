//! The steps from a formula to its rings.

use region_units::Unit;

use super::cells::Cells;
use super::field::Field;
use super::fit::Fitter;
use super::trail::trails;
use crate::geometry::{Aabb, Bounds, Ring};
use crate::outline::error::OutlineError;
use crate::outline::options::Budget;
use crate::tree::RegExp;

/// How closely a formula is followed within `window`.
pub(crate) fn tolerance(window: Aabb, grain: f64, budget: Budget) -> f64 {
    /// However small a drawing is beside the tolerance, it is followed to this share of its size.
    const COARSEST: f64 = 2e-4;

    budget.tolerance.min(COARSEST * window.size()).max(16.0 * grain)
}

/// Rings that wind positively around the region's points within `window`. They close outside it.
pub(crate) fn contours<U: Unit>(
    region: &RegExp<U>,
    window: Aabb,
    grain: f64,
    budget: Budget,
) -> Result<Vec<Ring>, OutlineError> {
    let tolerance = tolerance(window, grain, budget);
    let domain = window.inflate(16.0 * tolerance);
    let field = Field::new(&(region & &RegExp::from(Bounds::from_raw(domain))), domain, budget)?;
    let cells = Cells::new(&field, tolerance, budget)?;
    let fitter = Fitter { field: &field, tolerance, grain };
    Ok(trails(&field, &cells, tolerance, budget)?.iter().map(|trail| fitter.ring(trail)).collect())
}
