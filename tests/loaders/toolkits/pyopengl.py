"""A draw and a mistake through PyOpenGL, which raises the driver's error as an exception."""

from OpenGL import GL, GLUT, error

GLUT.glutInit()
GLUT.glutCreateWindow(b"scene")
GL.glEnable(GL.GL_TEXTURE_2D)
GL.glEnable(GL.GL_TEXTURE_GEN_S)
GL.glRectf(-1, -1, 1, 1)
GL.glActiveTexture(GL.GL_TEXTURE1)
try:
    GL.glTexGeni(GL.GL_R, GL.GL_TEXTURE_GEN_MODE, GL.GL_SPHERE_MAP)
except error.GLError as raised:
    print(f"error {raised.err:#x}")
