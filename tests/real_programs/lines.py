"""Groups a capture's texgen and texture-matrix calls as source lines would make them."""

import re

MATRIX_CALL = re.compile(
    r"gl((Load|Mult)(Transpose)?Matrix|LoadIdentity|PushMatrix|PopMatrix|"
    r"Translate|Rotate|Scale|Ortho|Frustum)")
SAVES_MODE = re.compile("GL_TRANSFORM_BIT|GL_ALL_ATTRIB_BITS")


class MatrixMode:
    """Follows the matrix mode. A display list is read as if it ran where it is compiled."""

    def __init__(self):
        self.current = "GL_MODELVIEW"
        self.pushed = []
        self.before_list = None

    def follow(self, call):
        if call.function == "glMatrixMode" and call.enums:
            self.current = call.enums[0]
        elif call.function == "glPushAttrib":
            self.pushed.append(SAVES_MODE.search(call.arguments) and self.current)
        elif call.function == "glPopAttrib" and self.pushed:
            self.current = self.pushed.pop() or self.current
        elif call.function == "glNewList":
            self.before_list = "GL_COMPILE" in call.enums and self.current
        elif call.function == "glEndList":
            self.current = self.before_list or self.current


def is_studied(call, matrix_mode):
    if call.function in ("glEnable", "glDisable"):
        return "GL_TEXTURE_GEN_" in call.arguments
    if call.function == "glMatrixMode":
        return "GL_TEXTURE" in (matrix_mode, *call.enums)
    if MATRIX_CALL.match(call.function):
        return matrix_mode == "GL_TEXTURE"
    return call.function.startswith("glTexGen")


def source_lines(calls):
    """Lists of the calls that have the same function, enums and neighbours."""
    shapes = [None, *(call.shape for call in calls), None]
    mode = MatrixMode()
    lines = {}
    for index, call in enumerate(calls):
        if is_studied(call, mode.current):
            lines.setdefault(tuple(shapes[index:index + 3]), []).append(call)
        mode.follow(call)
    return list(lines.values())
