"""A user's national parameters, from a file or from the case, in the spelling that `loads.national` takes."""

from collections.abc import Mapping
from typing import Any

from coldframe.loads.errors import LoadError
from coldframe.loads.national import ANNEXES, ROOT, national_parameters
from coldframe.reading.case.fields import Choice, InnerError, Several, Switch, described
from coldframe.reading.files.document import Document, folded
from coldframe.reading.files.quantities import Quantity

ANNEX = Choice(ANNEXES)
_UNITS = {"_kN_m2": "kN/m2", "_kg_m3": "kg/m3", "_kN": "kN", "_deg": "deg", "_m": "m"}


def national_overrides(written: object, document: Document, key: str) -> dict[str, Any]:
    """The mapping under the document's key, checked, with the `base` that it is laid over."""
    prefix = f"{key}." if key else ""
    if not isinstance(written, Mapping):
        cause = f"expected national parameters such as `gamma_Q: 1.5`, not {described(written)}"
        raise document.error(key, cause)
    given = {folded(name): value for name, value in written.items() if value is not None}
    try:
        base = ANNEX.read_part("base", given.pop("base", ANNEXES[0]))
        overrides = _like(national_parameters(base).to_dict(), given, "")
        national_parameters(base, overrides)
    except InnerError as error:
        raise document.error(prefix + error.part, str(error)) from None
    except LoadError as error:
        raise document.error(prefix + error.key.removeprefix(f"{ROOT}."), str(error)) from None
    return {"base": base, **overrides}


def _like(shipped: Any, value: Any, unit: str) -> Any:
    """The value, read as the kind of thing that it replaces. Its limits are for `loads.national` to check."""
    if isinstance(shipped, bool):
        return Switch().read(value)
    if not isinstance(shipped, Mapping):
        number = Quantity(unit, -100, 100)
        return (
            list(Several(number, 30).read(value)) if isinstance(value, list | tuple) else number.read(value)
        )
    if not isinstance(value, Mapping):
        return value
    names = {folded(name): name for name in shipped}
    result = {}
    for written, inner in value.items():
        name = names.get(folded(written), str(written))
        inner_unit = next((found for ending, found in _UNITS.items() if name.endswith(ending)), unit)
        try:
            if inner is not None:
                result[name] = _like(shipped[name], inner, inner_unit) if name in shipped else inner
        except ValueError as error:
            raise InnerError(name, error) from None
    return result
