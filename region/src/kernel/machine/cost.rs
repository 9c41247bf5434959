//! When machine code repays the time that it takes to compile.
//!
//! The figures are nanoseconds on the machine that `docs/performance.md` names. Only their ratios
//! matter.

use fearless_simd::Level;

use super::tape::Tape;
use crate::formula::{Binary, Op, Unary};

/// Which of a tape's two functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// The one that takes a point.
    Point,
    /// The one that takes a batch.
    Batch,
}

const COMPILE_FUNCTION: f64 = 100_000.0;
const COMPILE_STEP: f64 = 4_000.0;

/// After how many interpreted runs the time lost equals the time to compile. Compiling then is never
/// more than twice as costly as the best choice in hindsight.
pub(super) fn break_even(tape: &Tape, entry: Entry, level: Level) -> u32 {
    let saved: f64 = tape.ops().iter().map(|&op| saving(op, entry, level)).sum();
    let compile = COMPILE_FUNCTION + COMPILE_STEP * tape.ops().len() as f64;
    if saved > 0.0 { (compile / saved) as u32 } else { u32::MAX }
}

/// What machine code saves on one step in one run.
fn saving(op: Op, entry: Entry, level: Level) -> f64 {
    if entry == Entry::Point {
        return 1.2;
    }
    // Machine code has two lanes, but keeps its values in registers.
    let lanes = lanes(level);
    match op {
        Op::X | Op::Y | Op::Number(_) | Op::Truth(_) | Op::Contains(..) => 0.0,
        Op::Not(_) | Op::And(..) | Op::Or(..) => -5.0,
        Op::Unary(Unary::Sqrt, _) | Op::Binary(Binary::Div, ..) => 400.0 / lanes - 200.0,
        _ => 4.0 + 80.0 / lanes - 10.0,
    }
}

fn lanes(level: Level) -> f64 {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    match (level.as_avx512(), level.as_avx2()) {
        (Some(_), _) => return 8.0,
        (_, Some(_)) => return 4.0,
        _ => {}
    }
    let _ = level;
    2.0
}
