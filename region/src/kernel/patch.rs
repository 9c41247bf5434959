//! A region within a box, for those who search the plane for its edge.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use kurbo::Point;
use region_units::Unit;

use super::index::Index;
use super::machine::{Call, Entry, Frame, Library, Runner};
use super::model::{Item, Kind, Residual, Scene, Specializer, Target, has_kind, lower};
use super::options::{CompileError, Engine, Sampling};
use crate::geometry::Aabb;
use crate::tree::RegExp;

#[derive(Debug)]
struct Shared {
    scene: Scene,
    library: Library,
    specializer: RefCell<Specializer>,
    runner: RefCell<Runner>,
}

#[derive(Debug)]
pub(crate) struct Patch {
    shared: Rc<Shared>,
    bounds: Aabb,
    residual: Residual,
    call: OnceCell<Call>,
}

impl Patch {
    /// The domain must be finite.
    pub(crate) fn new<U: Unit>(region: &RegExp<U>, domain: Aabb) -> Result<Self, CompileError> {
        let (scene, program) =
            lower(region, Target::Points(domain), Sampling::default(), Index::oracle)?;
        let (library, (specializer, runner)) =
            (Library::new(Engine::Auto, Entry::Point), Default::default());
        let shared = Rc::new(Shared { scene, library, specializer, runner });
        let whole = Self {
            shared,
            bounds: domain,
            residual: Residual::Program(program),
            call: OnceCell::new(),
        };
        Ok(whole.narrow(domain))
    }

    /// The region within a box that lies in this patch's.
    pub(crate) fn narrow(&self, bounds: Aabb) -> Self {
        let Shared { scene, specializer, .. } = &*self.shared;
        let residual = match &self.residual {
            Residual::Program(program) => {
                specializer.borrow_mut().narrow(scene, program, bounds, bounds.size())
            }
            constant => constant.clone(),
        };
        Self { shared: Rc::clone(&self.shared), bounds, residual, call: OnceCell::new() }
    }

    /// The answer throughout the box, if intervals show that there is just one.
    pub(crate) fn constant(&self) -> Option<bool> {
        if let Residual::Constant(value) = self.residual { Some(value) } else { None }
    }

    /// The answer at a point of the box.
    pub(crate) fn contains(&self, p: Point) -> bool {
        let Shared { scene, library, runner, .. } = &*self.shared;
        let call = |program: &[Item]| {
            runner.borrow_mut().call(scene, library, program, Frame::Exact(self.bounds))
        };
        match &self.residual {
            Residual::Constant(value) => *value,
            Residual::Program(program)
                if self.call.get().is_none() && has_kind(program, Kind::Path) =>
            {
                scene.holds(program, p, &|item| {
                    call(&[Item { negated: false, ..item }]).holds(p, scene, library)
                })
            }
            Residual::Program(program) => {
                self.call.get_or_init(|| call(program)).holds(p, scene, library)
            }
        }
    }
}
