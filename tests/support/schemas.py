"""The published schemas."""

import json
from functools import cache

import jsonschema
from harness import ROOT


@cache
def validator(name):
    path = ROOT / "docs" / "schema" / f"{name}.schema.json"
    schema = json.loads(path.read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(
        schema, resolver=jsonschema.RefResolver(path.as_uri(), schema))
