#!/usr/bin/env python3
"""Holds the masks of the four scenes against exact coverage, and counts the gasket's DXF entities.

Needs the command in $REGION, the scenes under $SHARED, and ezdxf, numpy, pillow and shapely.
"""

import os
import runpy
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
import shapely
from ezdxf.filemanagement import readfile
from PIL import Image

REGION = Path(os.environ["REGION"]).resolve()
SCENES = Path(os.environ["SHARED"]).resolve() / "scenes"
TRUTH = runpy.run_path(str(SCENES / "truth.py"))

# Even, so that the world's view is a whole number of pixels high.
WIDTHS = (1024, 302, 2050)
MEAN_LEVELS, WORST_LEVELS = 2, 24


def render(scene: str, *options: str) -> None:
    subprocess.run(
        [REGION, "render", SCENES / f"{scene}.region", "-q", *options], check=True
    )


def check_masks(scene: str, view: tuple[int, ...]) -> None:
    shape = TRUTH["scene"](scene)
    window = ",".join(f"{side}mm" for side in view)
    for width in WIDTHS:
        render(
            scene, "--view", window, "--width", str(width), "--mask", "-o", "mask.png"
        )
        mean, worst = TRUTH["mask_error"](shape, view, "mask.png")
        print(f"{scene} at {width}: mean error {mean:.2f}, worst {worst:.1f}")
        assert mean <= MEAN_LEVELS and worst <= WORST_LEVELS
    if scene == "world":
        check_no_borders(shape, view)


def check_no_borders(land: shapely.Geometry, view: tuple[int, ...]) -> None:
    """Each pixel of the last mask that is all land is solid, however many countries share it."""
    mask = np.asarray(Image.open("mask.png"))
    inland = TRUTH["coverage"](land, view, *mask.shape[::-1]) > 1 - 1e-9
    assert inland.any() and (mask[inland] == 255).all()


def check_gasket_entities() -> None:
    render("gasket", "-o", "gasket.dxf")
    entities = readfile("gasket.dxf").modelspace()
    assert Counter(entity.dxftype() for entity in entities) == {
        "CIRCLE": 14,
        "LWPOLYLINE": 12,
    }
    assert all(
        line.dxf.count == 4 and line.dxf.flags == 1
        for line in entities.query("LWPOLYLINE")
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        check_gasket_entities()
        for name, box in TRUTH["VIEWS"].items():
            check_masks(name, box)
