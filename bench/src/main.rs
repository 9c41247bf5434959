//! Times region beside its peers, in one process and on the same geometry, and prints the tables of
//! `docs/performance.md`. No ratio is given until the answers agree.

mod engines;
mod formula;
mod hit;
mod leak;
mod measure;
mod outline;
mod process;
mod raster;
mod scaling;
mod scenes;
mod stages;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
struct Arguments {
    /// A folder with countries/ne_50m_admin_0_countries.geojson and prospero/prospero.vm
    data: PathBuf,
    /// The `region` binary, for timing whole processes
    #[arg(long)]
    command: Option<PathBuf>,
    /// Run just these jobs
    #[arg(long, value_delimiter = ',')]
    only: Vec<Job>,
    /// Use just these scenes
    #[arg(long, value_delimiter = ',')]
    scene: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Job {
    Leak,
    Raster,
    Formula,
    Hit,
    Outline,
    Stages,
    Engines,
    Scaling,
    Process,
}

fn main() -> Result {
    let Arguments { data, command, only, scene } = Arguments::parse();
    let mut scenes = scenes::all(&data)?;
    scenes.retain(|each| scene.is_empty() || scene.iter().any(|name| name == each.name));
    let prospero = formula::Prospero::load(&data)?;
    if measure::WEIGHS {
        println!("{}", measure::head("Peak heap, in MB", &["Job", "Ours", "The other"]));
    }
    for job in Job::value_variants().iter().filter(|job| only.is_empty() || only.contains(job)) {
        match (job, &command) {
            (Job::Leak | Job::Stages | Job::Engines | Job::Process, _) if measure::WEIGHS => {}
            (Job::Raster, _) => raster::run(&scenes)?,
            (Job::Formula, _) => formula::run(&prospero)?,
            (Job::Hit, _) => hit::run(&scenes)?,
            (Job::Outline, _) => outline::run(&scenes)?,
            (Job::Stages, _) => stages::run()?,
            (Job::Engines, _) => engines::run(&scenes, &prospero)?,
            (Job::Process, Some(command)) => process::run(command, &scenes, &prospero)?,
            (Job::Process, None) => {}
            (Job::Scaling, _) => scaling::run(&scenes)?,
            (Job::Leak, _) => leak::run()?,
        }
    }
    Ok(())
}
