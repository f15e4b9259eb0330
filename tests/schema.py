"""The shipped JSON Schema, closed, so that a key which it does not describe is an error."""

import json
from importlib.resources import files

from jsonschema import Draft202012Validator

SCHEMA = json.loads((files("ifcslab.report") / "results.schema.json").read_text())


def _closed(node):
    if isinstance(node, list):
        return [_closed(item) for item in node]
    if not isinstance(node, dict):
        return node
    closing = {"additionalProperties": False} if {"properties", "required"} <= set(node) else {}
    return {key: _closed(value) for key, value in node.items()} | closing


validate = Draft202012Validator(_closed(SCHEMA)).validate
