//! Timing, weighing and tabulating.

use std::hint::black_box;
use std::time::{Duration, Instant};

use peak_alloc::PeakAlloc;

#[cfg_attr(feature = "heap", global_allocator)]
static HEAP: PeakAlloc = PeakAlloc;

pub const WEIGHS: bool = cfg!(feature = "heap");

/// The median time of each contender, in milliseconds. They take turns, so that a busy moment of the
/// machine slows them all.
pub fn race(contenders: &mut [&mut dyn FnMut()]) -> Vec<f64> {
    /// Each turn repeats for this long, so that a contender is timed with its threads awake.
    const TURN: Duration = Duration::from_millis(25);
    const TURNS: usize = 15;
    /// Slow contenders get fewer turns, but at least three.
    const PATIENCE: Duration = Duration::from_secs(3);

    if WEIGHS {
        return vec![1.0; contenders.len()];
    }
    let mut times = vec![Vec::new(); contenders.len()];
    let race = Instant::now();
    for _ in (0..TURNS).take_while(|&turn| turn < 3 || race.elapsed() < PATIENCE) {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let start = Instant::now();
                contender();
                times.push(start.elapsed().as_secs_f64() * 1e3);
            }
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    times.into_iter().map(median).collect()
}

/// The result of `work`, and the most heap that it took beyond what was in use, in megabytes.
pub fn weigh<T>(work: impl FnOnce() -> T) -> (T, f64) {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    let result = black_box(work());
    (result, HEAP.peak_usage().saturating_sub(before) as f64 / 1e6)
}

/// Keeps a result from being optimised away.
pub fn keep<T>(result: T) {
    black_box(result);
}

/// The index and the value of the least time.
pub fn fastest(times: &[f64]) -> (usize, f64) {
    times.iter().copied().enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// A number to about three significant digits.
pub fn short(value: f64) -> String {
    let decimals = [100.0, 10.0].iter().filter(|&&limit| value < limit).count();
    format!("{value:.decimals$}")
}

/// Prints a line of the tables of times.
pub fn line(text: &str) {
    if !WEIGHS {
        println!("{text}");
    }
}

/// A heading and the head of a Markdown table.
pub fn head(title: &str, columns: &[&str]) -> String {
    format!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()))
}

pub fn table(title: &str, columns: &[&str]) {
    line(&head(title, columns));
}

pub fn row(cells: &[String]) {
    line(&format!("| {} |", cells.join(" | ")));
}

/// Prints a row of the table of heaps.
pub fn heaps(job: &str, ours: f64, other: f64) {
    if WEIGHS {
        println!("| {job} | {ours:.1} | {other:.1} |");
    }
}

/// A repeatable stream of numbers from 0 to 1: SplitMix64.
pub fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed >> 11) as f64 / (1_u64 << 53) as f64
    }
}
