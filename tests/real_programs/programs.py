"""Debian's programs that use texgen or a texture matrix, and how to run them unattended."""

import contextlib
import itertools
import threading
from dataclasses import dataclass, field

import stand_ins
from harness import execute

ENVIRONMENT = {
    "SDL_AUDIODRIVER": "dummy", "ALSOFT_DRIVERS": "null",
    "OSG_WINDOW": "0 0 200 150", "OSG_THREADING": "SingleThreaded",
    "OSG_VERTEX_BUFFER_HINT": "VERTEX_BUFFER_OBJECT",
}
GENERATES = "GL_TEXTURE_GEN_S"
RALLY_SETTINGS = """<config>
<video automatic="no" width="320" height="240" bpp="0" fullscreen="no" requiredepth="yes"/>
<audio enginevolume="0"/><parameters enablesound="no"/>
<datadirectory><data path="/usr/share/games/trigger-rally"/></datadirectory>
</config>"""
TO_SINGLE_RACE = ["key Return", *(f"mousemove {place} sleep 0.2 click 1"
                                  for place in ["400 319", "310 245", "545 412"])]
X3D_SHAPES = "".join(
    f"""
  Transform {{ translation {x} -1 0 children Shape {{
    appearance Appearance {{
      texture ImageTexture {{ url "Images/skymap.jpg" }}
      textureTransform TextureTransform {{ scale 0.5 0.5 }} }}
    geometry IndexedFaceSet {{
      coord Coordinate {{ point [0 0 0, 2 0 0, 2 2 0, 0 2 0, 1 1 1] }}
      coordIndex [0 1 4 -1 1 2 4 -1 2 3 4 -1 3 0 4] creaseAngle 3
      texCoord TextureCoordinateGenerator {{ mode "{mode}" }} }} }} }}"""
    for x, mode in [(-3, "SPHERE"), (-1, "COORD"), (1, "COORD-EYE")])
X3D_SCENE = """#X3D V3.2 utf8
PROFILE Interchange
DEF Clock TimeSensor { loop TRUE }
DEF Turn OrientationInterpolator { key [0 1] keyValue [0 1 0 0, 0 1 0 0.5] }
DEF Stand Transform { children [""" + X3D_SHAPES + """ ] }
ROUTE Clock.fraction_changed TO Turn.set_fraction
ROUTE Turn.value_changed TO Stand.rotation
"""


def play_until(finished, moves):
    for move in itertools.cycle(moves):
        if finished.wait(0.3):
            return
        execute("xdotool", *move.split())


@dataclass
class Program:
    name: str
    command: list
    api: str = "gl"
    # A capture ends so many frames after the first whose glEnable calls have this text.
    frames: int = 3
    scene: str = ""
    # The rules of the errors and warnings that the program has earned.
    mistakes: set = field(default_factory=set)
    # And those that show only if it stays on some screen for long enough.
    chance_mistakes: set = field(default_factory=set)
    uses_texgen: bool = True
    in_study: bool = True
    # How many times longer than the others it runs, to get past menus or a long start.
    slowness: int = 1
    # Commands for xdotool, repeated in turn to get through menus.
    moves: list = field(default_factory=list)
    env: dict = field(default_factory=dict)
    # The texts of the files that it finds in its home, by name.
    files: dict = field(default_factory=dict)

    @contextlib.contextmanager
    def surroundings(self, folder):
        """Gives the environment for a run in this folder, and plays the moves meanwhile."""
        stand_ins.provide(folder)
        for name, text in self.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        finished = threading.Event()
        player = threading.Thread(target=play_until, args=(finished, self.moves))
        player.start()
        try:
            yield {**ENVIRONMENT, "HOME": str(folder), "OSG_FILE_PATH": str(folder), **self.env}
        finally:
            finished.set()
            player.join()


def xscreensaver(name, *arguments, **details):
    command = [f"/usr/libexec/xscreensaver/{name}", "--geometry", "200x150", *arguments]
    return Program(name, command, api="egl", **details)


def rss_glx(name, *arguments, **details):
    command = [f"/usr/libexec/xscreensaver/{name}", "--vsync", "0", "--maxfps", "30", *arguments]
    return Program(name, command, **details)


def osg(name, *arguments, **details):
    return Program(name, [name, *arguments], **details)


PROGRAMS = [
    xscreensaver("atlantis", "--count", "1"),
    xscreensaver("blocktube", mistakes={"non-unit-normal"}),
    xscreensaver("bouncingcow", "--texture", "Images/skymap.jpg"),
    xscreensaver("flyingtoasters", "--speed", "20", frames=10),
    xscreensaver("jigglypuff", "--no-random", "--color", "chrome", "--complexity", "1"),
    xscreensaver("winduprobot", "--no-fade", "--count", "8"),
    xscreensaver("dymaxionmap", uses_texgen=False, slowness=2),
    xscreensaver("extrusion", "--texture", "--name", "helix2", uses_texgen=False),
    xscreensaver("gflux", "--mode", "checker", uses_texgen=False),
    xscreensaver("glplanet", uses_texgen=False),
    xscreensaver("peepers", "--mode", "xeyes", "--count", "2", uses_texgen=False),
    xscreensaver("timetunnel", "--start", "5", uses_texgen=False),
    rss_glx("helios", "--surface", "--ions", "50", "--emitters", "1", "--attracters", "2",
            scene=GENERATES, frames=2),
    # It makes ten million calls before its first generated coordinate.
    rss_glx("hyperspace", "--no-shader", "--stars", "50", "--resolution", "4", "--depth", "1",
            in_study=False, slowness=3),
    rss_glx("lattice", "--chrome", "--drawdepth", "2", frames=5),
    rss_glx("fieldlines", uses_texgen=False, in_study=False, mistakes={"begin-end-mismatch"}),
    rss_glx("pixelcity", uses_texgen=False, in_study=False,
            mistakes={"begin-end-mismatch", "inside-begin-end"}),
    Program("neverball", ["/usr/games/neverball"], frames=4,
            files={".neverball/neverballrc": "width 320\nheight 240\n"}),
    Program("trigger-rally", ["/usr/games/trigger-rally"], moves=TO_SINGLE_RACE, scene=GENERATES,
            files={".local/share/trigger-rally/trigger-rally-0.6.6.1.config": RALLY_SETTINGS},
            slowness=3, chance_mistakes={"matrix-stack"}),
    Program("view3dscene", ["view3dscene", "--debug-enable-fixed-function", "--no-sound",
                            "--hide-extras", "--hide-menu", "--geometry", "200x150", "scene.x3dv"],
            files={"scene.x3dv": X3D_SCENE}, scene=GENERATES, uses_texgen=False),
    osg("osgcubemap", "torus.obj"),
    osg("osgmultitexture", "torus.obj", mistakes={"zero-q"}),
    osg("osgprerendercubemap"),
    osg("osgshadow", "--lispsm", "-2", "--mapres", "256"),
    osg("osgspotlight"),
    osg("osgteapot", mistakes={"zero-q"}),
    osg("osgtexture1D", "torus.obj"),
    osg("osgtexture3D"),
    osg("osgtexturerectangle", uses_texgen=False),
    osg("osgvertexprogram"),
]
