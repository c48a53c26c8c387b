"""The models and pictures that OpenSceneGraph's examples load, which Debian does not package."""

import math
import struct
from pathlib import Path

from harness import execute

NEVERBALL_TEXTURES = Path("/usr/share/games/neverball/textures/mtrl")
JPEGS = {
    "Cubemap_snow/posx.jpg": "carpet.jpg", "Cubemap_snow/negx.jpg": "crate.jpg",
    "Cubemap_snow/posy.jpg": "plank.jpg", "Cubemap_snow/negy.jpg": "turf-disco.jpg",
    "Cubemap_snow/posz.jpg": "coin-red.jpg", "Cubemap_snow/negz.jpg": "marble-purple.jpg",
    "Images/skymap.jpg": "marble-grey.jpg",
}
SGI_IMAGES = ["Images/lz.rgb", "Images/reflect.rgb", "Images/tank.rgb"]
SIDE = 64
RINGS = 12


def sgi_image(shade):
    """Red grows with s and green with t, so that any change of coordinates shows."""
    header = struct.pack(">HBBHHHHii", 474, 0, 1, 3, SIDE, SIDE, 3, 0, 255).ljust(512, b"\0")
    ramp = range(0, 256, 256 // SIDE)
    red = bytes(ramp) * SIDE
    green = bytes(level for level in ramp for _ in ramp)
    return header + red + green + bytes([shade]) * SIDE ** 2


def torus():
    """A Wavefront model with normals and no texture coordinates."""
    rows = []
    for around in range(RINGS):
        for across in range(RINGS):
            a, b = (2 * math.pi * step / RINGS for step in (around, across))
            x, y, z = math.cos(a) * math.cos(b), math.sin(a) * math.cos(b), math.sin(b)
            rows += [f"v {2 * math.cos(a) + x:f} {2 * math.sin(a) + y:f} {z:f}",
                     f"vn {x:f} {y:f} {z:f}"]
    for around in range(RINGS):
        for across in range(RINGS):
            corners = [(around + i) % RINGS * RINGS + (across + j) % RINGS + 1
                       for i, j in [(0, 0), (1, 0), (1, 1), (0, 1)]]
            rows.append("f " + " ".join(f"{corner}//{corner}" for corner in corners))
    return "\n".join(rows) + "\n"


def provide(folder):
    for name in ("Images", "Cubemap_snow"):
        (folder / name).mkdir(exist_ok=True)
    for name, texture in JPEGS.items():
        (folder / name).write_bytes((NEVERBALL_TEXTURES / texture).read_bytes())
    for index, name in enumerate(SGI_IMAGES):
        (folder / name).write_bytes(sgi_image(100 * index))
    (folder / "torus.obj").write_text(torus())
    if not (folder / "cessna.osgt").exists():
        execute("osgconv", "torus.obj", "cessna.osgt", cwd=folder, check=True)
