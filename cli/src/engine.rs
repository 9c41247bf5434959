//! The `--engine` option.

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(crate) enum Engine {
    /// Whichever is faster for each part
    Auto,
    /// Machine code
    Jit,
    /// The batch interpreter
    Interp,
}

impl From<Engine> for region_dsl::Engine {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Auto => Self::Auto,
            Engine::Jit => Self::Jit,
            Engine::Interp => Self::Interp,
        }
    }
}
