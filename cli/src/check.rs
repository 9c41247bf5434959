//! `region check`.

use region_dsl::lang::FileLoader;

use crate::failure::Failure;
use crate::messages::counted;
use crate::output::print;
use crate::source::{Source, evaluate};
use crate::stages::Stages;

/// Show a file's errors and warnings, its type and its size
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  region check flange.region -D bolts=8")]
pub(crate) struct Check {
    #[command(flatten)]
    source: Source,
}

impl Check {
    pub(crate) fn run(&self) -> Result<(), Failure> {
        let stages = Stages::new();
        let program = self.source.check(&FileLoader::new(), &stages)?;
        let size = counted(evaluate(&program, &stages)?.primitive_count(), "primitive");
        print(format_args!("{}: {}, {size}", self.source.name().display(), program.result_type()))
    }
}
