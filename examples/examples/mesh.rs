//! Cuts a part into triangles, and prints them as a Wavefront OBJ file.
//!
//! `cargo run --example mesh > bracket.obj`

use region_dsl::{circle, mm, rounded_rect};
use region_render::Mesh;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let hole = |x| circle(mm(3.0)).translate(mm(x), mm(0.0));
    let bracket = rounded_rect(mm(50.0), mm(14.0), mm(4.0)) - hole(-17.0) - hole(17.0);
    let mesh = Mesh::new(&bracket.outline()?)?;

    for vertex in mesh.vertices() {
        println!("v {} {} 0", vertex.x.get(), vertex.y.get());
    }
    for [a, b, c] in mesh.triangles() {
        // OBJ counts from 1.
        println!("f {} {} {}", a + 1, b + 1, c + 1);
    }
    Ok(())
}
