//! What all the threads of one image share.

use super::centers;
use super::grid::Layout;
use super::tile::Block;
use crate::geometry::Aabb;
use crate::kernel::machine::Library;
use crate::kernel::model::{Item, Residual, Scene, Specializer};

#[derive(Debug)]
pub(super) struct Job {
    /// In pixels if anti-aliased, and otherwise in the region's own coordinates.
    pub(super) scene: Scene,
    pub(super) library: Library,
    pub(super) layout: Layout,
    pub(super) antialias: bool,
}

impl Job {
    /// The box in the scene that a block's pixels depend on.
    #[inline]
    pub(super) fn bounds(&self, block: Block) -> Aabb {
        if self.antialias { block.area() } else { centers::span(self.layout, block) }
    }

    #[inline]
    pub(super) fn narrow(
        &self,
        specializer: &mut Specializer,
        program: &[Item],
        block: Block,
    ) -> Residual {
        let bounds = self.bounds(block);
        specializer.narrow(&self.scene, program, bounds, bounds.size())
    }
}
