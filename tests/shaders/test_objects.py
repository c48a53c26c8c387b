"""The shadow knows which program the driver runs, whatever calls fail on the way."""

import os

import pytest
from harness import check, program, records

SEEDS = range(int(os.environ.get("FIRST_SEED", 1)), int(os.environ.get("LAST_SEED", 4)) + 1)
SOFTPIPE = {"GALLIUM_DRIVER": "softpipe"}
CHECKED = (["non-unit-normal"], {})
BYPASSED = (["shader-bypass"], {"vertex-shader": 1})
REPLACED = ([], {"vertex-shader": 1})
SCENES = {
    "surely_read": CHECKED,
    "perhaps_read": ([], {"fragment-shader": 1}),
    "not_read": ([], {}),
    "source_not_compiled": BYPASSED,
    "deleted_shader_recompiled": REPLACED,
    "linked_by_core_context": BYPASSED,
    "syntax_error": REPLACED,
    "listed_string": BYPASSED,
    "list_not_called": REPLACED,
    "listed_syntax_error": REPLACED,
    "assembly_deleted": BYPASSED,
    "assembly_of_other_target": BYPASSED,
    "ati_reads": CHECKED,
    "ati_reads_another": ([], {}),
    "lacking_extension": CHECKED,
}


@pytest.mark.parametrize("scene", SCENES)
def test_scene(tmp_path, scene):
    checked = check(tmp_path, program("shaders_scenes"), scene, env=SOFTPIPE)
    assert (checked.rules, checked.stats["skipped"]) == SCENES[scene]
    assert checked.stats["texgen_draws"] == 1


@pytest.mark.parametrize("seed", SEEDS)
def test_random_calls_leave_the_same_stage_as_in_mesa(tmp_path, seed):
    checked = check(tmp_path, program("shaders_random_objects"), seed, 1500,
                    flags=["--dump-coords"], env=SOFTPIPE)
    recomputed = {record["draw"] for record in records(checked.log, "coords")}
    by_shadow = "".join("?" if real == "?" else str(int(draw in recomputed))
                        for draw, real in enumerate(checked.stdout))
    assert by_shadow == checked.stdout
    assert len(by_shadow) == 1500 and min(map(by_shadow.count, "01")) > 100
