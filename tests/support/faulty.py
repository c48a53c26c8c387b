"""The faulty driver: Mesa behind EGL, with one planted fault."""

from harness import program

# Queries give the right answers; only the coordinates of a draw are wrong.
DRAW_FAULTS = {
    "no-mixing": "beside generated components, the supplied ones become (0, 0, 0, 1)",
    "q-zero": "q is 0 when other components are generated and Q is not",
    "r-q-swapped": "R uses the planes of Q, and Q those of R",
    "t-follows-s": "T uses the mode of S",
    "eye-plane-at-draw": "the eye plane is transformed by the modelview of the draw",
    "stale-plane": "a plane given after glEnable is ignored until texgen is switched off and on",
    "plane-off": "the x coefficient of the object plane of S is 0.5% too large",
    "always-normalize": "normals are normalized without GL_NORMALIZE",
    "never-normalize": "GL_NORMALIZE is ignored",
    "never-rescale": "GL_RESCALE_NORMAL is ignored",
    "reflection-negated": "GL_REFLECTION_MAP gives -r",
    "indexed-draws": "glDrawElements and glDrawRangeElements skip texgen",
    "matrix-transposed": "the texture matrix is transposed where texgen is on",
    "planes-of-unit-0": "the other units use the planes of unit 0",
}
STATE_FAULTS = {
    "shared-planes": "giving an object plane gives the eye plane too, and the other way round",
    "eye-plane-transposed": "an eye plane is stored times the transposed inverse modelview",
    "stale-active-texture": "the query of GL_ACTIVE_TEXTURE always says GL_TEXTURE0",
    "client-unit": "glTexGen acts on the client active unit",
    "eye-plane-on-pop": "popping GL_TEXTURE_BIT transforms the active unit's eye planes again",
    "pop-keeps-enables": "popping GL_ENABLE_BIT does not switch texgen off",
}
ERROR_FAULTS = {
    "missing-error": "GL_SPHERE_MAP on R is ignored without an error",
    "spurious-error": "GL_NORMAL_MAP on R works, but raises GL_INVALID_ENUM",
}
# The coordinates are right, and only a sampled texture shows the fault.
SAMPLING_FAULTS = {
    "no-q-division": "fixed-function texturing takes a generated Q for 1",
    "cube-faces-swapped": "glTexImage2D exchanges a cube map's two faces along y",
}
# These can end or stall the process.
FATAL_FAULTS = {
    "mode-reads-four": "glTexGen*v reads four values for a mode, which shows at the end of a page",
    "crash": "glTexGeniv(GL_Q, GL_EYE_PLANE) raises SIGSEGV",
    "hang": "glTexGeniv(GL_Q, GL_EYE_PLANE) never returns",
}
LASTING_FAULTS = {
    "spoilt-process": "once the process has given R GL_NORMAL_MAP, GL_SPHERE_MAP raises an error",
}
FAULTS = {**DRAW_FAULTS, **STATE_FAULTS, **ERROR_FAULTS, **SAMPLING_FAULTS, **FATAL_FAULTS,
          **LASTING_FAULTS}

# What poor drivers lack. Any number of them go with any fault.
LIMITS = {
    "gl-1.5": "OpenGL 1.5 with the extensions of 2001; every later function raises an error",
    "no-pbuffers": "eglCreatePbufferSurface fails",
    "crashing-pbuffers": "eglCreatePbufferSurface raises SIGSEGV",
    "no-limit-queries": "GL_MAX_ATTRIB_STACK_DEPTH and three of its kind raise GL_INVALID_ENUM",
    "one-context": "eglCreateContext fails once the process has made a context",
    "8-bit-floats": "GL_RGBA32F and GL_RGBA16F are GL_RGBA8, without an error",
    "no-logic-op": "every logical operation is GL_COPY, without an error",
    "feedback-refused": "glRenderMode(GL_FEEDBACK) raises an error",
    "feedback-ignored": "glRenderMode(GL_FEEDBACK) does nothing, so draws reach the picture",
    "feedback-silent": "feedback mode says that it wrote nothing",
    "feedback-hangs": "leaving feedback mode never returns",
}
OLD = ("gl-1.5", "feedback-refused")
POOR = (*OLD, "no-pbuffers")
OLD_MESA = {"MESA_GL_VERSION_OVERRIDE": "1.5", "MESA_EXTENSION_MAX_YEAR": "2001"}

HINDRANCES = {
    "refuse": "the call raises an error and does nothing",
    "ignore": "the call does nothing",
    "stale": "the query repeats its first answer",
    "wrong": "the query's first value is off by one",
}


def environment(fault, *limits):
    """The variables that give an EGL program this fault and these limits. None plants no fault."""
    assert (fault is None or fault in FAULTS) and set(limits) <= set(LIMITS), (fault, limits)
    vendor = program("faulty_driver.json")
    assert program("libfaulty_driver.so").exists(), "build the target faulty_driver"
    return {"__EGL_VENDOR_LIBRARY_FILENAMES": str(vendor), "FAULTY_DRIVER_FAULT": fault or "",
            "FAULTY_DRIVER_LIMITS": ",".join(limits), **(OLD_MESA if "gl-1.5" in limits else {})}


def hindering(how, function, first=0, second=0):
    """More variables, which hinder the calls of a function whose first enums are these."""
    assert how in HINDRANCES, how
    return {"FAULTY_DRIVER_HINDRANCE": how,
            "FAULTY_DRIVER_CALL": f"{function}:{first:04x}:{second:04x}"}
