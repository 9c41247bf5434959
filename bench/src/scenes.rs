//! The scenes: each as a region, and again as the list of shapes that the peers take.

use std::path::Path;

use region_dsl::import::GeoJson;
use region_dsl::lang::{self, Program};
use region_dsl::{Bounds, FillRule, Millimeter, Node, RegExp, mm, union};
use vello_cpu::kurbo::{Affine, BezPath, Circle, PathEl, Point, Rect, Shape as _, Vec2, flatten};

use crate::Result;
use crate::measure::noise;

pub type Region = RegExp<Millimeter>;

pub enum Shape {
    Disc(Circle),
    Path(BezPath),
}

/// Shapes that are added to all below them, or cut from it.
pub struct Stratum {
    pub adds: bool,
    pub shapes: Vec<Shape>,
}

pub struct Scene {
    pub name: &'static str,
    /// Whether it is one of the four that the targets are set on.
    pub is_standard: bool,
    pub source: String,
    pub region: Region,
    pub view: Rect,
    pub strata: Vec<Stratum>,
}

impl Scene {
    pub fn bounds(&self) -> Bounds<Millimeter> {
        bounds(self.view)
    }
}

pub fn bounds(view: Rect) -> Bounds<Millimeter> {
    Bounds::new((mm(view.x0), mm(view.y0)), (mm(view.x1), mm(view.y1)))
}

impl Shape {
    /// Béziers within `tolerance` of the shape.
    pub fn to_path(&self, tolerance: f64) -> BezPath {
        match self {
            Self::Disc(disc) => disc.to_path(tolerance),
            Self::Path(path) => path.clone(),
        }
    }

    /// Polygons within `tolerance` of the shape.
    pub fn rings(&self, tolerance: f64) -> Vec<Vec<[f64; 2]>> {
        match self {
            Self::Disc(Circle { center, radius }) => {
                let sides = (std::f64::consts::PI / (1.0 - tolerance / radius).acos()).ceil();
                let vertex = |index| {
                    *center
                        + Vec2::from_angle(f64::from(index) / sides * std::f64::consts::TAU)
                            * *radius
                };
                vec![(0..sides as u32).map(vertex).map(|p| [p.x, p.y]).collect()]
            }
            Self::Path(path) => {
                let mut rings: Vec<Vec<_>> = Vec::new();
                flatten(path, tolerance, |element| match (element, rings.last_mut()) {
                    (PathEl::MoveTo(p), _) => rings.push(vec![[p.x, p.y]]),
                    (PathEl::LineTo(p), Some(ring)) => ring.push([p.x, p.y]),
                    _ => {}
                });
                rings
            }
        }
    }
}

pub const GASKET: &str = include_str!("../scenes/gasket.region");
pub const METABALLS: &str = include_str!("../scenes/metaballs.region");
pub const SMALL_VIEW: Rect = Rect::new(-50.0, -50.0, 50.0, 50.0);
const LARGE_VIEW: Rect = Rect::new(0.0, 0.0, 300.0, 300.0);

pub fn evaluate(source: &str) -> Result<Region> {
    match Program::parse(source)?.evaluate()?.into_scene() {
        lang::Scene::Physical(figure) => Ok(figure.region().clone()),
        _ => Err("the scene is not in physical units".into()),
    }
}

pub fn all(data: &Path) -> Result<Vec<Scene>> {
    let written = |name, source: &str, view, strata| -> Result<Scene> {
        Ok(Scene {
            name,
            is_standard: name != "strata",
            source: source.to_owned(),
            region: evaluate(source)?,
            view,
            strata,
        })
    };
    Ok(vec![
        written("gasket", GASKET, SMALL_VIEW, gasket())?,
        written("plate", include_str!("../scenes/plate.region"), LARGE_VIEW, plate())?,
        written("foam", include_str!("../scenes/foam.region"), LARGE_VIEW, foam())?,
        world(data)?,
        written("strata", include_str!("../scenes/strata.region"), LARGE_VIEW, strata())?,
        hair()?,
    ])
}

fn disc(center: Vec2, radius: f64) -> Shape {
    Shape::Disc(Circle::new(center.to_point(), radius))
}

fn bar(center: Vec2, width: f64, height: f64, degrees: f64) -> Shape {
    let upright = Rect::from_center_size(Point::ZERO, (width, height)).to_path(0.0);
    Shape::Path(Affine::rotate(degrees.to_radians()).then_translate(center) * upright)
}

fn cut(added: Vec<Shape>, removed: impl Iterator<Item = Shape>) -> Vec<Stratum> {
    vec![Stratum { adds: true, shapes: added }, Stratum { adds: false, shapes: removed.collect() }]
}

/// The `noise` of the scenes' sources.
fn hash(i: u32, k: u64) -> f64 {
    let i = u64::from(i);
    ((i * i * k + i * 104_729) % 1_000_003) as f64 / 1_000_003.0
}

fn gasket() -> Vec<Stratum> {
    let polar = |radius: f64, degrees: f64| Vec2::from_angle(degrees.to_radians()) * radius;
    let around = (0..12).map(|i| f64::from(i) * 30.0).flat_map(|angle| {
        [disc(polar(40.0, angle), 3.0), bar(polar(28.0, angle + 15.0), 10.0, 2.0, angle + 15.0)]
    });
    cut(vec![disc(Vec2::ZERO, 48.0)], around.chain([disc(Vec2::ZERO, 19.05)]))
}

fn plate() -> Vec<Stratum> {
    let hole =
        |i: u32| disc(Vec2::new((i / 100).into(), (i % 100).into()) * 3.0 + Vec2::splat(1.5), 1.0);
    cut(vec![bar(Vec2::splat(150.0), 300.0, 300.0, 0.0)], (0..10_000).map(hole))
}

fn foam() -> Vec<Stratum> {
    let spot = |i, a, b| Vec2::new(hash(i, a), hash(i, b)) * 290.0 + Vec2::splat(5.0);
    let discs = (0..10_000).map(|i| disc(spot(i, 7919, 6007), 0.5 + 2.0 * hash(i, 4999)));
    cut(
        discs.collect(),
        (0..2000).map(|i| bar(spot(i, 2003, 3001), 8.0, 0.6, 180.0 * hash(i, 1009))),
    )
}

fn strata() -> Vec<Stratum> {
    let stone = |i: u32| {
        let size = 2.0 + 14.0 * hash(i, 4999) * hash(i, 1009);
        let center = Vec2::new(hash(i, 7919), hash(i, 6007)) * 240.0 + Vec2::splat(30.0);
        if i.is_multiple_of(2) {
            disc(center, size)
        } else {
            bar(center, 3.0 * size, size, 180.0 * hash(i, 2003))
        }
    };
    let stratum = |level: u32| Stratum {
        adds: level.is_multiple_of(2),
        shapes: (20 * level..20 * level + 20).map(stone).collect(),
    };
    (0..200).map(stratum).collect()
}

/// The peers get the polygons that our importer read, with holes wound against their shells.
fn world(data: &Path) -> Result<Scene> {
    let file = data.join("countries/ne_50m_admin_0_countries.geojson").canonicalize()?;
    let region = GeoJson::new(mm(1.0)).read(&std::fs::read(&file)?)?.into_region();
    let mut shapes = Vec::new();
    polygons(&region, true, &mut shapes);
    Ok(Scene {
        name: "world",
        is_standard: true,
        source: format!("import_geojson({:?}, unit: 1mm)", file.display().to_string()),
        region,
        view: Rect::new(-180.0, -90.0, 180.0, 90.0),
        strata: vec![Stratum { adds: true, shapes: shapes.into_iter().map(Shape::Path).collect() }],
    })
}

fn polygons(region: &Region, is_shell: bool, out: &mut Vec<BezPath>) {
    match region.node() {
        Node::Union(parts) => parts.iter().for_each(|part| polygons(part, is_shell, out)),
        Node::Diff(shell, holes) => {
            polygons(shell, is_shell, out);
            polygons(holes, !is_shell, out);
        }
        Node::Path(path) => {
            for (index, contour) in path.contours().enumerate() {
                let mut points = contour
                    .segments()
                    .map(|edge| (edge.start().x.get(), edge.start().y.get()).into());
                let start = points.next().map(PathEl::MoveTo);
                let ring: BezPath = start
                    .into_iter()
                    .chain(points.map(PathEl::LineTo))
                    .chain([PathEl::ClosePath])
                    .collect();
                let is_shell = is_shell && index == 0;
                let ring =
                    if (ring.area() > 0.0) == is_shell { ring } else { ring.reverse_subpaths() };
                match out.last_mut() {
                    Some(shell) if !is_shell => shell.extend(ring),
                    _ => out.push(ring),
                }
            }
        }
        _ => {}
    }
}

/// 150 ribbons, 0.3 mm high, that each cross the view in four cubics.
fn hair() -> Result<Scene> {
    let mut random = noise(7);
    let mut ribbon = || {
        let (start, drift) = (30.0 + 240.0 * random(), 40.0 * random() - 20.0);
        let spine: Vec<_> = (0..13)
            .map(f64::from)
            .map(|i| Point::new(i * 25.0, start + drift * i / 12.0 + 18.0 * random() - 9.0))
            .collect();
        let back: Vec<_> = spine.iter().rev().map(|&p| p + Vec2::new(0.0, 0.3)).collect();
        let mut path = BezPath::new();
        path.move_to(spine[0]);
        spine[1..].chunks(3).for_each(|c| path.curve_to(c[0], c[1], c[2]));
        path.line_to(back[0]);
        back[1..].chunks(3).for_each(|c| path.curve_to(c[0], c[1], c[2]));
        path.close_path();
        path
    };
    let ribbons: Vec<_> = (0..150).map(|_| ribbon()).collect();
    let paths = ribbons.iter().map(|ribbon| {
        Ok(region_dsl::Path::from_svg(&ribbon.to_svg(), mm(1.0), FillRule::NonZero)?.into())
    });
    let region: Region = union(paths.collect::<Result<Vec<_>>>()?);
    let strata =
        vec![Stratum { adds: true, shapes: ribbons.into_iter().map(Shape::Path).collect() }];
    Ok(Scene {
        name: "hair",
        is_standard: false,
        source: region.to_string(),
        region,
        view: LARGE_VIEW,
        strata,
    })
}
