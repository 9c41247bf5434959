#!/usr/bin/env python3
"""Imports SVG files that other people made, and our own, and compares them with librsvg.

Needs the command in $REGION and the public data in $SHARED; librsvg2-bin from Debian; and ezdxf,
numpy and pillow from PyPI.
"""

import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from ezdxf import recover
from PIL import Image

REGION = Path(os.environ["REGION"]).resolve()
FILES = Path(os.environ["SHARED"]).resolve() / "data" / "svg"
WIDTH = 512
MILLIMETERS = {
    "": 25.4 / 96,
    "px": 25.4 / 96,
    "pt": 25.4 / 72,
    "mm": 1,
    "cm": 10,
    "in": 25.4,
}

# Files on which the two readers differ, and why.
DIFFERENT = {
    "resvg/shapes/rect/invalid-coordinates.svg": "librsvg drops a shape whose x is not valid",
}

# The contours of each plate: its rim, the holes for its keys, and those for screws.
PLATES = {
    "SofleKeyboardBottomPlate_ShapeOnly.svg": 1,
    "SofleKeyboardTopPlate_ShapeOnly.svg": 1 + 30,
    "Sofle_Pico-brd_bottom.svg": 1 + 9,
    "Sofle_Pico-brd_keyplates.svg": 1 + 30 + 12,
}

EXPORTS = [
    "rect(100mm, 60mm, radius: 5mm) - circle(7mm).translate(20mm, 3mm) - sector(9mm, 10deg, 200deg)",
    "(circle(3mm) - rect(1mm, 2mm).rotate(20deg)).translate(80000m, -60000m)",
    'text("Rev B", 8mm) | ellipse(9mm, 2mm).translate(0, -5mm)',
    "union(for i in 0..9 { circle(0.2mm).translate(1e9mm + i * 1mm, 0) })",
]


def run(*arguments: str | Path) -> str:
    done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{arguments}: {done.stderr}"
    return done.stdout


def region(source: str, command: str, *options: str) -> str:
    Path("a.region").write_text(source, encoding="utf-8")
    return run(REGION, command, "a.region", *options)


def page(path: Path) -> tuple[float, float, float, float]:
    """The left, top, width and height of what a viewer shows, in millimetres with y down."""
    root = ElementTree.parse(path).getroot()
    x, y, w, h = map(float, root.attrib["viewBox"].replace(",", " ").split())

    def side(name: str, default: float) -> float:
        found = re.fullmatch(r"([\d.]+)([a-z]*)", root.get(name, ""))
        return (
            float(found[1]) * MILLIMETERS[found[2]]
            if found
            else default * MILLIMETERS[""]
        )

    width, height = side("width", w), side("height", h)
    scale = min(width / w, height / h)
    return (
        (x + w / 2) * scale - width / 2,
        (y + h / 2) * scale - height / 2,
        width,
        height,
    )


def draw_painted_area(path: Path) -> None:
    """Has librsvg draw a file as a region sees it: opaque, and without text or filters."""
    text = re.sub(
        r"<text\b.*?</text>", "", path.read_text(encoding="utf-8"), flags=re.DOTALL
    )
    text = re.sub(r'(opacity(?::|=")\s*)0?\.\d*[1-9]\d*', r"\g<1>1", text)
    Path("opaque.svg").write_text(
        re.sub(r"filter:url\([^)]*\)", "", text), encoding="utf-8"
    )
    run("rsvg-convert", "-w", str(WIDTH), "-a", "-o", "theirs.png", "opaque.svg")


def check_masks() -> None:
    errors = {}
    for path in sorted(FILES.rglob("*.svg")):
        draw_painted_area(path)
        theirs = np.asarray(Image.open("theirs.png").convert("RGBA"), dtype=float)[
            ..., 3
        ]
        left, top, width, _ = page(path)
        bottom = top + width * theirs.shape[0] / WIDTH
        view = f"--view={left:.9f}mm,{-bottom:.9f}mm,{left + width:.9f}mm,{-top:.9f}mm"
        source = f"import_svg({json.dumps(str(path))})"
        region(
            source, "render", view, "--width", str(WIDTH), "--mask", "-o", "ours.png"
        )
        ours = np.asarray(Image.open("ours.png"), dtype=float)
        errors[path.relative_to(FILES).as_posix()] = float(np.abs(ours - theirs).mean())
    different = {name: error for name, error in errors.items() if error > 1}
    assert different.keys() <= DIFFERENT.keys(), different
    worst = max(error for name, error in errors.items() if name not in DIFFERENT)
    print(
        f"{len(errors) - len(different)} of {len(errors)} masks match, the worst by {worst:.2f}"
    )


def check_plates() -> None:
    for name, contours in PLATES.items():
        path = FILES / "sofle" / name
        run("rsvg-convert", "-d", "254", "-p", "254", "-o", "theirs.png", path)
        ink = Image.open("theirs.png").getchannel("A").getbbox()
        assert ink, name
        size = np.subtract(ink[2:], ink[:2]) / 10
        source = f'import_svg({json.dumps(str(path))}, area: "enclosed")'
        info = json.loads(region(source, "info", "--json"))
        x0, y0, x1, y1 = info["bounds"]
        # The ink is larger by the width of the lines, and by up to a pixel on each side.
        assert np.allclose(size - [x1 - x0, y1 - y0], 0.25, rtol=0, atol=0.2), (
            name,
            size,
            info,
        )
        assert info["contours"] == contours, (name, info)
        region(source, "render", "-o", "plate.dxf")
        drawing, auditor = recover.readfile("plate.dxf")
        assert not auditor.has_errors and len(drawing.modelspace()) == contours, name
    print(f"{len(PLATES)} plates have their size, and go out as DXF")


def check_exports() -> None:
    for source in EXPORTS:
        before = json.loads(region(source, "info", "--json"))
        region(source, "render", "-o", "out.svg")
        for area in ["painted", "enclosed"]:
            after = json.loads(
                region(f'import_svg("out.svg", area: "{area}")', "info", "--json")
            )
            assert np.allclose(before["bounds"], after["bounds"], rtol=0, atol=1e-5), (
                source,
                after,
            )
            assert np.isclose(before["area"], after["area"], rtol=1e-5), (source, after)
            assert before["contours"] == after["contours"], (source, after)
    print(f"{len(EXPORTS)} exports come back where they were")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        check_exports()
        check_plates()
        check_masks()
