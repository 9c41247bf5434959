//! Kernels: tapes with whatever has been compiled of them, shared by all who run that shape.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use fearless_simd::Level;
use foldhash::HashMap;
use kurbo::Point;

use super::batch::Batch;
use super::cost::{Entry, break_even};
use super::crossing::Crossing;
use super::fixed;
use super::jit::Code;
use super::mask::Mask;
use super::schedule::Schedule;
use super::sketch::{Frame, Sketch, Token};
use super::tape::Tape;
use crate::kernel::model::{Item, Scene};
use crate::kernel::options::{Engine, Stats};

/// A cache is emptied at this many steps, so that its memory does not grow with the image.
const CACHED_STEPS: usize = 1 << 19;

type Compiler = fn(&Tape, Entry) -> Result<(Code, Duration), String>;

#[derive(Debug)]
struct Kernel {
    tape: Arc<Tape>,
    schedule: OnceLock<Schedule>,
    entry: Entry,
    /// How many runs to interpret before compiling, and how many have been.
    patience: u32,
    runs: AtomicU32,
    /// Holds `None` if compiling failed.
    code: OnceLock<Option<Code>>,
}

impl Kernel {
    /// The machine code, if there is some by now. While one thread compiles, the others interpret,
    /// unless they were told to compile everything. Callers count their `runs` as they see fit.
    #[inline]
    fn code(&self, library: &Library, runs: u32) -> Option<&Code> {
        if let Some(code) = self.code.get() {
            return code.as_ref();
        }
        let is_due = match self.patience {
            0 => true,
            u32::MAX => false,
            _ if runs == 0 => false,
            patience => patience.wrapping_sub(self.runs.fetch_add(runs, Relaxed)) < runs,
        };
        is_due.then(|| self.code.get_or_init(|| library.compile(self)).as_ref())?
    }

    #[inline]
    fn schedule(&self) -> &Schedule {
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
    kernels: HashMap<Arc<Tape>, Arc<Kernel>>,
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

    fn kernel(&self, tape: &Tape) -> Arc<Kernel> {
        let Cache { kernels, steps } =
            &mut *self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kernel) = kernels.get(tape) {
            return Arc::clone(kernel);
        }
        *steps += tape.ops().len();
        if *steps > CACHED_STEPS {
            (*kernels, *steps) = Default::default();
        }
        let patience = match self.engine {
            Engine::Auto => break_even(tape, self.entry, self.level),
            Engine::Jit => 0,
            Engine::Interp => u32::MAX,
        };
        let (tape, (schedule, runs, code)) = (Arc::new(tape.clone()), Default::default());
        let kernel =
            Kernel { tape: Arc::clone(&tape), schedule, entry: self.entry, patience, runs, code };
        Arc::clone(kernels.entry(tape).or_insert(Arc::new(kernel)))
    }

    #[cold]
    fn compile(&self, kernel: &Kernel) -> Option<Code> {
        let (code, compile_time) = (self.compiler)(&kernel.tape, kernel.entry).ok()?;
        self.record(Stats { compiled_kernels: 1, compile_time, ..Stats::default() });
        Some(code)
    }
}

/// A kernel, and the numbers to run it with.
#[derive(Debug)]
pub(crate) struct Call {
    kernel: Arc<Kernel>,
    parameters: Box<[f64]>,
}

impl Call {
    #[inline]
    pub(crate) fn holds(&self, p: Point, scene: &Scene, library: &Library) -> bool {
        let compiled = self
            .kernel
            .code(library, 1)
            .and_then(|code| code.run_point(p, &self.parameters, &scene.oracles));
        compiled.unwrap_or_else(|| self.kernel.tape.holds(p, &self.parameters, &scene.oracles))
    }
}

/// One thread's way to a library's kernels.
#[derive(Debug, Default)]
pub(crate) struct Runner {
    sketch: Sketch,
    tape: Tape,
    /// For each sketch seen, its row in `bound`.
    seen: HashMap<Box<[Token]>, usize>,
    /// Kernels with their formulas' constants.
    bound: Vec<(Arc<Kernel>, Vec<f64>)>,
    steps: usize,
    crossing: Crossing,
    /// For each key seen, its kernel and how often that was run here. There can be only so many.
    crossings: HashMap<u64, (Arc<Kernel>, u32)>,
    registers: fixed::Registers,
    answer: Mask,
    pub(crate) stats: Stats,
}

impl Runner {
    /// Finds the kernel for a program without paths, and leaves its parameters in the sketch.
    #[inline]
    fn bind(&mut self, scene: &Scene, library: &Library, program: &[Item], frame: Frame) -> usize {
        self.sketch.draw(scene, program, frame);
        let seen = self.seen.get(&self.sketch.tokens[..]);
        let row = seen.copied().unwrap_or_else(|| self.learn(scene, library));
        self.sketch.numbers.extend_from_slice(&self.bound[row].1);
        row
    }

    #[inline(never)]
    fn learn(&mut self, scene: &Scene, library: &Library) -> usize {
        let constants = self.sketch.expand(scene, &mut self.tape);
        self.steps += self.tape.ops().len();
        if self.steps > CACHED_STEPS {
            (self.seen, self.bound, self.steps) = Default::default();
        }
        self.seen.insert(self.sketch.tokens[..].into(), self.bound.len());
        self.bound.push((library.kernel(&self.tape), constants));
        self.bound.len() - 1
    }

    /// A call that stands for a program without paths.
    pub(crate) fn call(
        &mut self,
        scene: &Scene,
        library: &Library,
        program: &[Item],
        frame: Frame,
    ) -> Call {
        let row = self.bind(scene, library, program, frame);
        Call { kernel: Arc::clone(&self.bound[row].0), parameters: self.sketch.numbers[..].into() }
    }

    /// Runs a program without paths on the points of a batch.
    pub(crate) fn run(
        &mut self,
        scene: &Scene,
        library: &Library,
        program: &[Item],
        frame: Frame,
        batch: &mut Batch,
    ) -> Mask {
        let row = self.bind(scene, library, program, frame);
        let (kernel, parameters) = (&self.bound[row].0, &self.sketch.numbers);
        let (code, mut mask) = (kernel.code(library, 1), Mask::NONE);
        if code.is_some_and(|code| code.run_batch(batch, parameters, &scene.oracles, &mut mask)) {
            self.stats.compiled_samples += Mask::LEN as u64;
            return mask;
        }
        self.stats.interpreted_samples += Mask::LEN as u64;
        batch.run(library.level, kernel.schedule(), parameters, &scene.oracles)
    }

    /// Takes in a short program of discs and slabs that all cross a pixel. False for any other.
    #[inline(always)]
    pub(crate) fn load_pixel(&mut self, scene: &Scene, program: &[Item], pixel: Point) -> bool {
        self.crossing.draw(scene, program, pixel)
    }

    /// Runs what was taken in on the pixel's grid of samples, as if its first item were not negated.
    #[inline(always)]
    pub(crate) fn run_pixel(&mut self, library: &Library) -> &Mask {
        /// Runs this short are reported together, or threads would fight over the counter.
        const REPORTED: u32 = 64;

        let Self { crossing, crossings, tape, registers, answer, stats, .. } = self;
        let (kernel, runs) = match crossings.get_mut(&crossing.key) {
            Some(known) => known,
            None => {
                crossing.expand(tape);
                crossings.entry(crossing.key).or_insert((library.kernel(tape), 0))
            }
        };
        *runs = runs.wrapping_add(1);
        let code = kernel.code(library, if *runs % REPORTED == 0 { REPORTED } else { 0 });
        if code.is_some_and(|code| code.run_fixed(crossing.parameters(), answer)) {
            stats.compiled_samples += Mask::LEN as u64;
            return answer;
        }
        stats.interpreted_samples += Mask::LEN as u64;
        registers.run(library.level, kernel.schedule(), crossing.parameters())
    }
}

#[cfg(test)]
mod tests {
    use region_units::mm;

    use super::*;
    use crate::geometry::Aabb;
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
