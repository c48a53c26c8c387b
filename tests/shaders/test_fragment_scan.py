"""The units that a fragment stage reads, by the scan and by what changes the driver's pixel."""

import pytest
from harness import execute, program

pytestmark = pytest.mark.every_case
ALL = "01234567"


def main(body, before="", version=130):
    return (f"#version {version}\nuniform int u;\n{before}\n"
            f"void main() {{ vec4 c = vec4(0.1);\n{body}\ngl_FragColor = c; }}")


# The text, the units that it surely reads, and the further ones that it perhaps reads.
EXAMPLES = {
    "literal": (main("c = gl_TexCoord[0] + gl_TexCoord [ 0x3 ];"), "03", ""),
    "comments": (main("c = gl_TexCoord[/* 2 */ 1]; // gl_TexCoord[3]"), "1", ""),
    "macro": (main("c = gl_TexCoord[UNIT];", "#define UNIT (BASE + 1)\n#define BASE 2"), "3", ""),
    "arguments": (main("c = AT(ADD(1, ADD(1, 2)));",
                       "#define ADD(a, b) a + b\n#define AT(i) gl_TexCoord[i]"), "4", ""),
    "pasting": (main("c = JOIN(gl_Tex, Coord)[JOIN(, 2)];", "#define JOIN(a, b) a##b"), "2", ""),
    "own name": (main("const int i = 1;\n#define i i + 1\nc = gl_TexCoord[ID(i)];",
                      "#define ID(a) a"), "2", ""),
    "continued line": (main("c = gl_Tex\\\nCoord[5];"), "5", ""),
    "ifdef": (main("#ifdef SHINY\nc = gl_TexCoord[1];\n#else\nc = gl_TexCoord[0];\n#endif"),
              "0", ""),
    "elif": (main("#if N == 1 || defined(M)\nc = gl_TexCoord[1];\n#elif N * 2 > 3 && !defined M\n"
                  "#if 0\n#else\nc = gl_TexCoord[2];\n#endif\n#else\nc = gl_TexCoord[3];\n#endif",
                  "#define M\n#undef M\n#define N 2"), "2", ""),
    "version": (main("#if __VERSION__ < 130 || defined GL_ES\nc = gl_TexCoord[1];\n#endif"),
                "", ""),
    "driver's macro": (main("c = gl_TexCoord[0];\n#ifdef GL_ARB_texture_rectangle\n"
                            "c += gl_TexCoord[1];\n#endif"), "0", "1"),
    "driver's index": (main("c = gl_TexCoord[UNIT];", "#if GL_NV_none\n#define UNIT 1\n#else\n"
                            "#define UNIT 2\n#endif"), "", "12"),
    "required macro": (main("#ifdef GL_ARB_texture_rectangle\nc = gl_TexCoord[1];\n#else\n"
                            "#error none\n#endif"), "1", ""),
    "redeclaration": (main("c = gl_TexCoord[0];", "varying vec4 gl_TexCoord[1];", 120), "0", ""),
    "constant": (main("c = gl_TexCoord[two - 1];", "const int two = 2;"), "1", ""),
    "uniform index": (main("c = gl_TexCoord[u];", "in vec4 gl_TexCoord[3];"), "", "012"),
    "whole array": (main("vec4 all[2] = gl_TexCoord; c = all[1];", "in vec4 gl_TexCoord[2];"),
                    "", "01"),
    "counted loop": (main("for (int i = 1; i < 3; ++i) c += gl_TexCoord[i];",
                          "in vec4 gl_TexCoord[8];"), "12", ""),
    "long loop": (main("for (int i = 0; i < 20; i++) c += gl_TexCoord[4] / 20.0;"), "4", ""),
    "open loop": (main("for (int i = 0; i < u; i++) c += gl_TexCoord[i];",
                       "in vec4 gl_TexCoord[8];"), "", ALL),
    "do": (main("do c += gl_TexCoord[1]; while (u > 1);"), "1", ""),
    "break": (main("while (true) { if (u == 0) break; c = gl_TexCoord[1]; break; }"), "", "1"),
    "continue": (main("for (int i = 0; i < 1; i++) { if (u == 0) continue; c = gl_TexCoord[1]; }"),
                 "", "1"),
    "branch": (main("vec4 early = gl_TexCoord[1]; if (u == 1) c = early;"), "", "1"),
    "both branches": (main("if (u == 1) c = gl_TexCoord[1]; else c += gl_TexCoord[1];"), "1", ""),
    "dead branch": (main("if (on && u == 1) c = gl_TexCoord[1];", "const bool on = false;"),
                    "", ""),
    "real division": (main("float one = 1; if (one / 2 > 0) c = gl_TexCoord[1];"), "", "1"),
    "choice": (main("c = gl_TexCoord[0] + (u == 1 ? gl_TexCoord[1] : gl_TexCoord[2]);"), "0", "12"),
    "switch": (main("switch (u) { case 1: c = gl_TexCoord[1]; case 2: break; default: c *= 2; }"),
               "", "1"),
    "early return": (main("gl_FragColor = c; if (u == 0) return; c = gl_TexCoord[1];"), "", "1"),
    "discard": (main("if (gl_TexCoord[2].s > 0.2) discard;"), "2", ""),
    "overwritten": (main("c = gl_TexCoord[1]; c = gl_TexCoord[0];"), "0", "1"),
    "uncalled": (main("", "vec4 f(void) { return gl_TexCoord[1]; }"), "", ""),
    "called": (main("f(c, 2);", "in vec4 gl_TexCoord[8];"
                    "void f(out vec4 v, int i) { v = gl_TexCoord[i]; }"), "2", ""),
    "other field": (main("S s = S(gl_TexCoord[0], gl_TexCoord[1]); c = s.a;",
                         "struct S { vec4 a, b; };"), "", "01"),
    "other half": (main("vec4 both = vec4(gl_TexCoord[0].st, gl_TexCoord[1].st); c = both.xyxy;"),
                   "", "01"),
    "assembly": ("!!ARBfp1.0 # fragment.texcoord[3]\nATTRIB unused = fragment.texcoord[4];"
                 "ATTRIB a = fragment.texcoord [ 2 ]; TEMP r; MOV r, fragment.texcoord[5];"
                 "ADD_SAT r.xy, a, fragment.texcoord; MOV result.color, r.xyxy; END", "02", ""),
}


def units(digits):
    return sum(1 << int(digit) for digit in digits)


@pytest.fixture(scope="module")
def answers():
    done = execute(program("shaders_fragment"), *(text for text, _, _ in EXAMPLES.values()),
                   env={"GALLIUM_DRIVER": "softpipe"})
    assert done.returncode == 0, done.stderr
    return dict(zip(EXAMPLES, ([*map(int, line.split())] for line in done.stdout.splitlines())))


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_scan_brackets_the_driver(answers, name):
    _, sure, perhaps = EXAMPLES[name]
    reads, may_read, *by_driver = answers[name]
    assert (reads, may_read) == (units(sure), units(sure + perhaps))
    for real in by_driver:
        assert reads & ~real == 0 and real & ~may_read == 0
