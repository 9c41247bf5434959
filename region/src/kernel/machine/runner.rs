//! Finding the kernel for a residual program, and running it.

use std::sync::Arc;

use foldhash::HashMap;
use kurbo::Point;

use super::batch::Batch;
use super::crossing::Crossing;
use super::fixed;
use super::kernel::{CACHED_STEPS, Kernel, Library};
use super::mask::Mask;
use super::sketch::{Frame, Sketch, Token};
use super::tape::Tape;
use crate::kernel::model::{Item, Scene};
use crate::kernel::options::Stats;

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
