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
    "client-unit": "glTexGen acts on the client active unit",
    "eye-plane-on-pop": "popping GL_TEXTURE_BIT transforms the active unit's eye planes again",
    "pop-keeps-enables": "popping GL_ENABLE_BIT does not switch texgen off",
}
ERROR_FAULTS = {
    "missing-error": "GL_SPHERE_MAP on R is ignored without an error",
    "spurious-error": "GL_NORMAL_MAP on R works, but raises GL_INVALID_ENUM",
}
# These can end or stall the process.
FATAL_FAULTS = {
    "mode-reads-four": "glTexGen*v reads four values for a mode, which shows at the end of a page",
    "crash": "glTexGeniv(GL_Q, GL_EYE_PLANE) raises SIGSEGV",
    "hang": "glTexGeniv(GL_Q, GL_EYE_PLANE) never returns",
}
FAULTS = {**DRAW_FAULTS, **STATE_FAULTS, **ERROR_FAULTS, **FATAL_FAULTS}


def environment(fault):
    """The variables that give an EGL program this fault. None plants no fault."""
    assert fault is None or fault in FAULTS, fault
    vendor = program("faulty_driver.json")
    assert program("libfaulty_driver.so").exists(), "build the target faulty_driver"
    return {"__EGL_VENDOR_LIBRARY_FILENAMES": str(vendor), "FAULTY_DRIVER_FAULT": fault or ""}
