"""Every command of Khronos' registry that may change what is followed is wrapped, or listed in
unwrapped.txt with a reason."""

import re
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from harness import BUILD, SHIM, execute

# A word of each kind of state that the shadow follows.
GL_KINDS = re.compile(
    "Tex|Sampler|Mipmap|Image|VDPAU|Matri|Rotate|Scale|Translate|Frustum|Ortho|Vertex|Normal|Array"
    "|Element|Draw|Rect|Eval|Map|Begin|End|Enable|Disable|Push|Pop|List|Buffer|Program|Shader"
    "|Feedback|RenderMode|Restart|Weight|Attrib|Bind|Delete")
GLX_KINDS = re.compile("Context|Current|Swap|TexImage|Font|ProcAddress")


def commands(path, apis):
    root = ElementTree.parse(path).getroot()
    parts = [part for part in root.findall("feature") + root.findall("extensions/extension")
             if apis & set(part.get("api", part.get("supported", "")).split("|"))]
    return {node.get("name") for part in parts for block in part.findall("require")
            if block.get("api") in {None, *apis} for node in block.findall("command")}


@pytest.fixture(scope="module")
def unwrapped():
    gl_xml = Path((BUILD / "tests" / "registry_path.txt").read_text())
    relevant = {*filter(GL_KINDS.search, commands(gl_xml, {"gl", "gles1"})),
                *filter(GLX_KINDS.search, commands(gl_xml.with_name("glx.xml"), {"glx"}))}
    assert {"glBindTextureUnit", "glDeleteProgramPipelines", "glXUseXFont"} <= relevant
    exported = execute("nm", "--dynamic", "--defined-only", "--format=just-symbols", SHIM).stdout
    return relevant - set(exported.split())


@pytest.fixture(scope="module")
def excuses():
    """Each paragraph of the list is a reason, then the patterns that it excuses."""
    patterns = []
    for paragraph in Path(__file__).with_name("unwrapped.txt").read_text().split("\n\n")[1:]:
        assert paragraph.startswith("# "), f"no reason is given for {paragraph}"
        patterns += re.sub("#.*", "", paragraph).split()
    return [re.compile(f"gl(?:{pattern})(?:[A-Z]{{2,}})?") for pattern in patterns]


def test_each_command_is_wrapped_or_has_a_reason(unwrapped, excuses):
    assert sorted(name for name in unwrapped
                  if not any(excuse.fullmatch(name) for excuse in excuses)) == []


def test_each_reason_is_needed(unwrapped, excuses):
    assert [excuse.pattern for excuse in excuses if not any(map(excuse.fullmatch, unwrapped))] == []
