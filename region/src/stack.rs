//! Recursion that cannot overflow the stack.

/// Runs `step`, on a fresh piece of stack if little is left of this one.
///
/// Each recursion over a tree of the user's making passes through here.
#[inline]
pub(crate) fn deeper<T>(step: impl FnOnce() -> T) -> T {
    /// More than any code between two calls needs, unoptimised.
    const RESERVE: usize = 128 << 10;
    const PIECE: usize = 4 << 20;

    stacker::maybe_grow(RESERVE, PIECE, step)
}
