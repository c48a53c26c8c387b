"""Mistakes through PyOpenGL, or with the argument `ctypes` through nothing else."""

import ctypes
import sys
import threading

TEXTURE_2D, RGBA, UNSIGNED_BYTE, TEXTURE_GEN_Q = 0x0DE1, 0x1908, 0x1401, 0x0C63
TRIANGLES = 4


class Window(ctypes.Structure):
    _fields_ = [("handles", ctypes.c_void_p * 4)]


headless = ctypes.CDLL(sys.argv[1])
headless.headless_open.restype = Window
if sys.argv[2:] == ["ctypes"]:
    GL = ctypes.CDLL("libGL.so.1")
else:
    from OpenGL import GL


def draw_ball():
    GL.glBegin(TRIANGLES)  # the ball
    for corner in range(3):
        GL.glVertex2i(corner, corner % 2)
    GL.glEnd()


class Teapot:
    def dräw(self):
        GL.glBegin(TRIANGLES)  # the teapot
        for corner in range(3):
            GL.glVertex2i(corner % 2, corner)
        GL.glEnd()


def play():
    headless.headless_open()
    GL.glTexImage2D(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA, UNSIGNED_BYTE, b"abcd")
    GL.glEnable(TEXTURE_2D)
    GL.glEnable(TEXTURE_GEN_Q)  # q is enabled
    for _ in range(30):
        draw_ball()  # often
    Teapot().dräw()  # once


worker = threading.Thread(target=play)
worker.start()
worker.join()
print("played")
