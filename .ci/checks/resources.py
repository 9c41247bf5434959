#!/usr/bin/env python3
"""Runs the command under caps on memory and processor time. Needs it in $REGION."""

import os
import struct
import subprocess
import tempfile
import zlib
from pathlib import Path

REGION = Path(os.environ["REGION"]).resolve()
MEMORY_CAP_KB = 1 << 20

# Each source, under the limit that must refuse it.
RUNAWAYS = {
    "nesting": "(" * 200_000 + "circle(1mm)" + ")" * 200_000,
    "steps": "union(for i in 0..1e13 { circle(1mm) })",
    "expanded-size": "fold(0..80, circle(1mm), |r, i| r | r.translate(pow(2, i) * 3mm, 0))",
    "image-size": "circle(10000000m)",
}


def render(source: str, seconds: int) -> tuple[int, str, float]:
    """The exit status, the messages, and the peak of resident memory in megabytes."""
    script = (
        f'ulimit -d {MEMORY_CAP_KB} && ulimit -t {seconds} && exec "$0" render a.region'
    )
    Path("a.region").write_text(source)
    with open("log", "w") as log:
        child = subprocess.Popen(["sh", "-c", script, REGION], stderr=log)
    _, status, usage = os.wait4(child.pid, 0)
    return (
        os.waitstatus_to_exitcode(status),
        Path("log").read_text(),
        usage.ru_maxrss / 1024,
    )


def unpacked_size(png: bytes) -> int:
    """The length of a PNG's pixel data. zlib checks it against its checksum on the way."""
    stream, size, at = zlib.decompressobj(), 0, 8
    while at < len(png):
        length, kind = struct.unpack_from(">I4s", png, at)
        if kind == b"IDAT":
            size += len(stream.decompress(png[at + 8 : at + 8 + length]))
        at += length + 12
    assert stream.eof
    return size


def main() -> None:
    for limit, source in RUNAWAYS.items():
        status, messages, _ = render(source, seconds=5)
        assert status == 1 and f"--limit {limit}=" in messages, (
            f"{limit}: {status} {messages}"
        )
        assert not Path("a.png").exists()

    status, messages, megabytes = render(
        "circle(20000px) - circle(15000px)", seconds=120
    )
    print(f"a PNG of 40,000 px square took {megabytes:.0f} MB")
    assert status == 0 and megabytes < 256, messages
    assert unpacked_size(Path("a.png").read_bytes()) == 40_000 * 40_001


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
