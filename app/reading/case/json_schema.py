"""The JSON Schema of a case, for editors. Renew the published one with:

python -m coldframe.reading.case.json_schema > cases/case.schema.json
"""

import json
import sys
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from coldframe.reading.case.keys import Keys, plain
from coldframe.reading.case.schema import Case

FILE_NAME = "case.schema.json"
_SAVED_KEYS = {
    "version": {"description": "The coldframe that saved this case. It is not read."},
    "defaults_taken": {
        "description": "In a saved case, the keys whose values are defaults.",
        "type": "array",
        "items": {"type": "string"},
    },
}
# Their defaults follow from other keys, so an editor must not offer the placeholder.
_DERIVED = ("hole_clearance_mm", "slip_mm", "secondary_per_kg", "fittings_per_kg")


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        described, default = self.generate_inner(schema["schema"]), schema.get("default")
        return (
            described
            if default is None or isinstance(default, Keys)
            else {**described, "default": plain(default)}
        )


def case_schema() -> dict[str, Any]:
    schema = Case.model_json_schema(schema_generator=_Generator)
    schema["properties"] |= _SAVED_KEYS
    for group in schema["$defs"].values():
        for key in group["properties"].keys() & _DERIVED:
            del group["properties"][key]["default"]
    wind = schema["$defs"]["LoadKeys"]["properties"]["wind"]
    wind["anyOf"] = [{"$ref": wind.pop("$ref")}, {"const": 0}]
    return {"$schema": _Generator.schema_dialect, **schema, "title": "coldframe case"}


def schema_text() -> str:
    return json.dumps(case_schema(), indent=1) + "\n"


if __name__ == "__main__":
    sys.stdout.write(schema_text())
