"""Every window-system command that may bear on a context, a frame or the state that the shadow
follows is wrapped, or is listed here with the reason why not."""

import re
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from harness import BUILD, SHIM, execute

BEARS_ON_US = re.compile(
    "Context|Current|Swap|Post|Present|Copy|Blit|Font|Tex|Terminate|Thread|API")
NOT_WRAPPED = {
    "only asks": r"(glX|egl|OSMesa)(Get|Query)\w+",
    "paces swaps, and makes none": r"""glXSwapInterval\w+ eglSwapInterval glXDelayBeforeSwapNV
        glX(BindSwapBarrier|JoinSwapGroup)(NV|SGIX) eglPresentationTimeANDROID""",
    "copies pixels, any number of times in a frame": """glXCopySubBufferMESA eglCopyBuffers
        glXBlitContextFramebufferAMD glXCopyImageSubDataNV""",
    "concerns the compositor's windows, not a context's state": r"eglCompositor\w+EXT",
    "feeds an external texture, which desktop fixed functions cannot sample":
        r"eglStreamConsumerGLTextureExternal\w+",
    "filters the finished picture": "OSMesaPostprocess",
    "chooses the kind of later contexts, which each is asked for": "eglBindAPI",
    "is named in docs/limits.md": "glXImportContextEXT glX(Named)?CopyBufferSubDataNV",
}


def cached(name):
    return Path(re.search(rf"^{name}:\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M)[1])


def commands():
    glx = ElementTree.parse(cached("GL_REGISTRY").with_name("glx.xml"))
    # Debian has no egl.xml, but the headers are generated from it.
    headers = execute("cc", "-E", "-DEGL_EGLEXT_PROTOTYPES", "-x", "c", "-", input="".join(
        f"#include <{header}>\n" for header in ("EGL/egl.h", "EGL/eglext.h", "GL/osmesa.h"))).stdout
    return {*(node.text for node in glx.findall("commands/command/proto/name")),
            *re.findall(r"\b((?:egl|OSMesa)[A-Z]\w+) *\(", headers)}


def test_each_command_is_wrapped_or_has_its_reason():
    every = commands()
    assert {"glXUseXFont", "eglSwapBuffersWithDamageKHR", "OSMesaMakeCurrent"} <= every
    wrapped = execute("nm", "--dynamic", "--defined-only", "--format=just-symbols", SHIM).stdout
    left = set(filter(BEARS_ON_US.search, every)) - set(wrapped.split())
    for pattern in " ".join(NOT_WRAPPED.values()).split():
        excused = set(filter(re.compile(pattern).fullmatch, left))
        assert excused, f"{pattern} excuses nothing"
        left -= excused
    assert not left
