//! Whether machine code is given back.

use region_dsl::{Engine, Sampling, circle, implicit, mm};

use crate::Result;
use crate::measure::{row, table};

/// In megabytes. Executable pages are not on the heap, so the system is asked.
fn resident() -> Result<f64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
    Ok(line.trim().trim_end_matches(" kB").parse::<f64>()? / 1e3)
}

pub fn run() -> Result {
    table("Compiling and dropping regions", &["Regions", "Kernels compiled", "Resident, MB"]);
    let mut kernels = 0;
    for count in 1..=10_000 {
        let radius = mm(f64::from(count));
        let region = implicit(|x, y| x.hypot(y).lt(radius)) & !circle(radius / 2.0);
        let tester = region.compile_with(Sampling::default().engine(Engine::Jit))?;
        if !tester.contains(radius * 0.999, mm(0.0)) {
            return Err("a point of the ring is missing".into());
        }
        kernels += tester.stats().compiled_kernels;
        if [100, 1000, 10_000].contains(&count) {
            row(&[count.to_string(), kernels.to_string(), format!("{:.1}", resident()?)]);
        }
    }
    Ok(())
}
