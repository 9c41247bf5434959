//! Anti-aliased images, beside vello_cpu.

use region_dsl::{Bounds, Millimeter, Sampling};
use region_render::{Drawing, PixelFormat, Raster, RasterOptions};
use vello_cpu::color::palette::css::{BLACK, WHITE};
use vello_cpu::kurbo::{Affine, BezPath, Point, Vec2};
use vello_cpu::{Pixmap, RenderContext, RenderSettings, Resources};

use crate::measure::{fastest, geometric_mean, heaps, keep, line, race, row, short, table, weigh};
use crate::scenes::{Region, Scene};
use crate::{Result, hit};

/// Compiles a region for an image: all that we do before the first pixel.
pub fn prepare(
    region: &Region,
    view: Bounds<Millimeter>,
    width: u32,
    mask: bool,
    sampling: Sampling,
) -> Raster {
    let options = RasterOptions::default().width(width).mask(mask).sampling(sampling);
    Raster::new(Drawing::from(region).view(view), &options).expect("the scenes are valid")
}

pub fn render(raster: &Raster, format: PixelFormat, pixels: &mut [u8]) {
    raster.render_into(format, pixels).expect("the buffer fits");
}

/// One way to use vello_cpu. It has no booleans, so cuts are painted over in black.
struct Peer {
    context: RenderContext,
    resources: Resources,
    pixmap: Pixmap,
    to_pixels: Affine,
    fills: Vec<(bool, BezPath)>,
}

impl Peer {
    /// `merged` fills each stratum as one path rather than shape by shape.
    fn new(scene: &Scene, width: u16, height: u16, num_threads: u16, merged: bool) -> Self {
        let scale = f64::from(width) / scene.view.width();
        let mut fills = Vec::new();
        for stratum in &scene.strata {
            let paths = stratum.shapes.iter().map(|shape| shape.to_path(0.1 / scale));
            if merged {
                fills.push((stratum.adds, paths.flatten().collect()));
            } else {
                fills.extend(paths.map(|path| (stratum.adds, path)));
            }
        }
        Self {
            context: RenderContext::new_with(
                width,
                height,
                RenderSettings { num_threads, ..RenderSettings::default() },
            ),
            resources: Resources::new(),
            pixmap: Pixmap::new(width, height),
            to_pixels: Affine::scale_non_uniform(scale, -scale)
                .pre_translate(-Vec2::new(scene.view.x0, scene.view.y1)),
            fills,
        }
    }

    fn render(&mut self) {
        self.context.reset();
        self.context.set_transform(self.to_pixels);
        for (adds, path) in &self.fills {
            self.context.set_paint(if *adds { WHITE } else { BLACK });
            self.context.fill_path(path);
        }
        self.context.flush();
        self.context.render(&mut self.pixmap, &mut self.resources);
    }
}

/// The mean and the worst error of each mask, in levels, at 300 of the pixels that are partly covered
/// in any of them. The truth is a count of points by the hit test's peer.
fn errors(scene: &Scene, width: usize, masks: [&[u8]; 2]) -> [String; 2] {
    const LATTICE: (u32, u32) = (2584, 1597);

    let (truth, pitch) = (hit::Peer::new(scene), scene.view.width() / width as f64);
    let partial: Vec<_> =
        (0..masks[0].len()).filter(|&i| masks.iter().any(|mask| mask[i] % 255 != 0)).collect();
    let exact = |index: usize| {
        let offset = |k: u32| (f64::from(k % LATTICE.0) + 0.5) / f64::from(LATTICE.0);
        let point = |k| {
            ((index % width) as f64 + offset(k), (index / width) as f64 + offset(k * LATTICE.1))
        };
        let holds = |&(x, y): &(f64, f64)| {
            truth.contains(Point::new(scene.view.x0 + x * pitch, scene.view.y1 - y * pitch))
        };
        (0..LATTICE.0).map(point).filter(holds).count() as f64 * 255.0 / f64::from(LATTICE.0)
    };
    let checked: Vec<_> =
        partial.iter().step_by(partial.len() / 300 + 1).map(|&i| (i, exact(i))).collect();
    masks.map(|mask| {
        let errors = || checked.iter().map(|&(i, exact)| (f64::from(mask[i]) - exact).abs());
        format!(
            "{:.1} / {:.0}",
            errors().sum::<f64>() / checked.len() as f64,
            errors().fold(0.0, f64::max)
        )
    })
}

pub fn run(scenes: &[Scene]) -> Result {
    let columns = [
        "Scene",
        "Width",
        "Mask, ms",
        "RGBA, ms",
        "Of which build, ms",
        "vello_cpu, ms",
        "Mask ratio",
        "RGBA ratio",
        "Our error: mean / worst",
        "Peer's error",
    ];
    table("Anti-aliased images", &columns);
    let (mut mask_ratios, mut rgba_ratios) = (Vec::new(), Vec::new());
    for (scene, width) in scenes.iter().flat_map(|scene| [(scene, 1024), (scene, 4096)]) {
        let build = |mask| prepare(&scene.region, scene.bounds(), width, mask, Sampling::default());
        let height = build(true).height();
        let (mut mask, mut rgba) =
            (vec![0; (width * height) as usize], vec![0; (4 * width * height) as usize]);
        let peer = |&(threads, merged): &(u16, bool)| {
            Peer::new(scene, width as u16, height as u16, threads, merged)
        };
        let ways = [(0, false), (1, false), (2, false), (0, true), (2, true)];
        let time = |way| {
            let mut peer = peer(way);
            race(&mut [&mut || peer.render()])[0]
        };
        let mut peer = peer(&ways[fastest(&ways.each_ref().map(time)).0]);

        let ((), heap) = weigh(|| render(&build(true), PixelFormat::Gray, &mut mask));
        let ((), peer_heap) = weigh(|| peer.render());
        heaps(&format!("Mask of {}, {width} wide", scene.name), heap, peer_heap);
        let theirs: Vec<_> = peer.pixmap.data().iter().map(|pixel| pixel.r).collect();
        let difference =
            mask.iter().zip(&theirs).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>()
                / mask.len() as f64;
        // The peer's own error, at every edge of a dense scene, comes to several levels.
        if difference > 10.0 {
            return Err(
                format!("{}: the images differ by {difference:.1} levels", scene.name).into()
            );
        }
        let [error, peer_error] = errors(scene, width as usize, [&mask, &theirs]);

        let times = race(&mut [
            &mut || render(&build(true), PixelFormat::Gray, &mut mask),
            &mut || render(&build(false), PixelFormat::Rgba, &mut rgba),
            &mut || keep(build(true)),
            &mut || peer.render(),
        ]);
        let ratios = [times[3] / times[0], times[3] / times[1]];
        if scene.is_standard {
            mask_ratios.push(ratios[0]);
            rgba_ratios.push(ratios[1]);
        }
        let figures = times.iter().chain(&ratios).map(|&figure| short(figure));
        let last = [error, peer_error];
        row(&[scene.name.to_owned(), width.to_string()]
            .into_iter()
            .chain(figures)
            .chain(last)
            .collect::<Vec<_>>());
    }
    let [mask, rgba] = [mask_ratios, rgba_ratios].map(|ratios| short(geometric_mean(&ratios)));
    line(&format!(
        "\nGeometric means on the four standard scenes: {mask} for masks, {rgba} for RGBA"
    ));
    Ok(())
}
