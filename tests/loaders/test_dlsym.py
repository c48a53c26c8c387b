"""dlsym finds and misses what it would without the shim, whoever asks, in the same words."""

import pytest
from harness import program
from tests.hosts.common.comparison import compare

pytestmark = pytest.mark.every_case
ASKING = program("loader_asking")


@pytest.mark.parametrize("scope", ["local", "global"])
@pytest.mark.parametrize("library", ["libGL.so.1", "libOSMesa.so.8", "libasker_library.so",
                                     "libasker_plug_in.so", "libasker_parent.so"])
def test_the_answers_are_the_same(tmp_path, scope, library):
    checked = compare(tmp_path, ASKING, scope, program(library) if "asker" in library else library)
    assert checked.stdout.startswith(f"default glTexGeni: missing, errno 18, {ASKING}: undefined")
    brings_gl = library != "libasker_library.so"
    in_view = brings_gl and (scope == "global" or "asker" in library)
    assert ("default glTexGeni: found" in checked.stdout) == in_view
    assert checked.status == 3


def test_a_hook_that_comes_after_the_shim_gets_the_same_answers(tmp_path):
    libraries = f"{program('libasker_library.so')}:libGL.so.1"
    checked = compare(tmp_path, ASKING, "local", program("libasker_library.so"),
                      env={"LD_PRELOAD": libraries})
    assert "next glTexGeni: found" in checked.stdout


@pytest.mark.parametrize("name, seen", [("loader_weak", "0 0 0\n"), ("loader_weak_gl", "0 1 1\n")])
def test_a_weak_reference_finds_only_what_a_library_provides(tmp_path, name, seen):
    assert compare(tmp_path, program(name)).stdout == seen
