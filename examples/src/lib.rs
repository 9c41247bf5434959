//! Runnable examples and the gallery. The Rust in the manual runs here, as doctests.

// These cross threads, though the evaluator that makes some of them uses `Rc` within.
const _: () = {
    use region_dsl::{Boundary, Pixel, import, lang};
    use region_render::{Drawing, Error, Mesh, Raster, Sheet};

    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(lang::Compiler, lang::Program, lang::Output, lang::Error, import::Font)>();
    crosses_threads::<(Boundary<Pixel>, Drawing<Pixel>, Mesh<Pixel>, Sheet<Pixel>, Raster, Error)>(
    );
};

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Library;
