//! Kernels: tapes with whatever has been compiled of them, shared by all who run that shape.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use fearless_simd::Level;
use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::cost::{Entry, break_even};
use super::jit::Code;
use super::schedule::Schedule;
use super::tape::Tape;
use crate::kernel::options::{Engine, Stats};

/// A cache is emptied at this many steps, so that its memory does not grow with the image.
pub(super) const CACHED_STEPS: usize = 1 << 19;

/// No kernel repays compiling sooner. Most are run less, and need not be weighed.
const FEWEST_RUNS: u32 = 32;

type Compiler = fn(&Tape, Entry) -> Result<(Code, Duration), String>;

#[derive(Debug)]
pub(super) struct Kernel {
    pub(super) tape: Tape,
    schedule: OnceLock<Schedule>,
    /// How many runs to interpret before compiling, and how many have been.
    patience: OnceLock<u32>,
    runs: AtomicU32,
    /// Holds `None` if compiling failed.
    code: OnceLock<Option<Code>>,
}

impl Kernel {
    /// The machine code, if there is some by now. While one thread compiles, the others interpret,
    /// unless they were told to compile everything. Callers count their `runs` as they see fit.
    #[inline]
    pub(super) fn code(&self, library: &Library, runs: u32) -> Option<&Code> {
        if let Some(code) = self.code.get() {
            return code.as_ref();
        }
        let is_due = match self.patience.get() {
            Some(0) => true,
            Some(&u32::MAX) => false,
            _ if runs == 0 => false,
            _ => {
                let before = self.runs.fetch_add(runs, Relaxed);
                let weigh =
                    || break_even(&self.tape, library.entry, library.level).max(FEWEST_RUNS);
                before.saturating_add(runs) > FEWEST_RUNS
                    && self.patience.get_or_init(weigh).wrapping_sub(before) < runs
            }
        };
        is_due.then(|| self.code.get_or_init(|| library.compile(self)).as_ref())?
    }

    #[inline]
    pub(super) fn schedule(&self) -> &Schedule {
        self.schedule.get_or_init(|| Schedule::new(&self.tape))
    }
}

/// The kernels of one scene.
#[derive(Debug)]
pub(crate) struct Library {
    engine: Engine,
    entry: Entry,
    pub(crate) level: Level,
    compiler: Compiler,
    cache: Mutex<Cache>,
    stats: Mutex<Stats>,
}

#[derive(Debug, Default)]
struct Cache {
    /// By their tapes' hashes. Of two with one hash, the later stays.
    kernels: HashMap<u64, Arc<Kernel>>,
    /// How many steps they have in all.
    steps: usize,
}

impl Library {
    pub(crate) fn new(engine: Engine, entry: Entry) -> Self {
        let (cache, stats) = Default::default();
        Self { engine, entry, level: Level::new(), compiler: Code::compile, cache, stats }
    }

    pub(crate) fn stats(&self) -> Stats {
        *self.stats.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn record(&self, stats: Stats) {
        *self.stats.lock().unwrap_or_else(PoisonError::into_inner) += stats;
    }

    pub(super) fn kernel(&self, tape: &Tape) -> Arc<Kernel> {
        let hash = FixedState::default().hash_one(tape);
        let Cache { kernels, steps } =
            &mut *self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kernel) = kernels.get(&hash).filter(|kernel| kernel.tape == *tape) {
            return Arc::clone(kernel);
        }
        *steps += tape.ops().len();
        if *steps > CACHED_STEPS {
            (*kernels, *steps) = Default::default();
        }
        let patience = match self.engine {
            Engine::Auto => OnceLock::new(),
            Engine::Jit => 0.into(),
            Engine::Interp => u32::MAX.into(),
        };
        let (schedule, runs, code) = Default::default();
        let kernel = Arc::new(Kernel { tape: tape.clone(), schedule, patience, runs, code });
        kernels.insert(hash, Arc::clone(&kernel));
        kernel
    }

    #[cold]
    fn compile(&self, kernel: &Kernel) -> Option<Code> {
        let (code, compile_time) = (self.compiler)(&kernel.tape, self.entry).ok()?;
        self.record(Stats { compiled_kernels: 1, compile_time, ..Stats::default() });
        Some(code)
    }
}

#[cfg(test)]
mod tests {
    use region_units::mm;

    use super::*;
    use crate::geometry::Aabb;
    use crate::kernel::machine::{Batch, Frame, Mask, Runner};
    use crate::kernel::model::{Target, lower};
    use crate::kernel::options::Sampling;
    use crate::tree::{circle, implicit};

    /// Runs a region on a square of points, and checks each answer.
    fn run(library: &Library) -> Stats {
        let wave = implicit(|x, y| (x % mm(3.0)).min(y.abs()).le((x * y).sqrt()));
        let (region, bounds) = (circle(mm(5.0)) ^ wave, Aabb::new(-8.0, -8.0, 8.0, 8.0));
        let (scene, program) =
            lower(&region, Target::Points(bounds), Sampling::default(), |_, _| unreachable!())
                .unwrap();
        let point = |index: usize| ((index % 16) as f64 - 8.0, (index / 16) as f64 - 8.0);
        let (mut runner, mut batch) = (Runner::default(), Batch::of(|index| point(index).into()));

        let mask = runner.run(&scene, library, &program, Frame::Exact(bounds), &mut batch);
        for (index, (x, y)) in (0..Mask::LEN).map(point).enumerate() {
            assert_eq!(mask.has(index), region.contains(mm(x), mm(y)), "({x}, {y})");
        }
        runner.stats
    }

    #[cfg(feature = "jit")]
    #[test]
    fn the_interpreter_takes_over_where_memory_is_refused() {
        let library = || Library::new(Engine::Jit, Entry::Batch);
        assert_eq!(run(&library()).compiled_samples, 256);

        let compiler: Compiler = |tape, entry| {
            // An arena of one page, which is taken.
            let mut arena = cranelift_jit::ArenaMemoryProvider::new_with_size(1).unwrap();
            while cranelift_jit::JITMemoryProvider::allocate(
                &mut arena,
                64,
                1,
                cranelift_jit::JITMemoryKind::Writable,
            )
            .is_ok()
            {}
            Ok((Code::compile_into(tape, entry, Box::new(arena))?, Duration::ZERO))
        };
        let stats = run(&Library { compiler, ..library() });
        assert_eq!((stats.compiled_samples, stats.interpreted_samples), (0, 256));
    }

    #[test]
    fn the_narrowest_and_the_widest_simd_agree() {
        for level in [Level::baseline(), Level::new()] {
            let stats = run(&Library { level, ..Library::new(Engine::Interp, Entry::Batch) });
            assert_eq!(stats.interpreted_samples, 256);
        }
    }
}
