"""The frame as a stand-alone OpenSeesPy script, written from the commands that coldframe itself runs."""

from collections.abc import Iterator, Sequence
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from coldframe.frame.results.frame import Command, FrameResult
from coldframe.results.calculation import Calculation
from coldframe.results.result_data import deflection_key

_EI = 7  # its place in a beam's command


class _Code(str):
    """An argument that is written as it stands."""


def _literal(value: object) -> str:
    """Text goes through `ascii`, so that no name can become code."""
    if isinstance(value, str):
        return value if isinstance(value, _Code) else ascii(value)
    return (
        f"{value + 0.0:.10g}{'.0' * f'{value:.10g}'.lstrip('-').isdigit()}"
        if isinstance(value, float)
        else str(value)
    )


def _call(command: Command) -> str:
    return f"ops.{command[0]}({', '.join(map(_literal, command[1:]))})"


def _by_order(second: Sequence[Command], first: Sequence[Command]) -> Iterator[str]:
    for one, other in zip(second, first, strict=True):
        if one == other:
            yield _call(one)
        else:
            yield from ("if second_order:", f"    {_call(one)}", "else:", f"    {_call(other)}")


def _by_slot(frame: FrameResult, tags: Sequence[Sequence[int]], struts: bool) -> dict[str, list[list[int]]]:
    """Each member's nodes or elements: those of the struts, or those of the rest."""
    found: dict[str, list[list[int]]] = {}
    for member, own in zip(frame.members, tags, strict=True):
        if (member.role == "strut") == struts:
            found.setdefault(member.slot, []).append(list(own))
    return found


def _structure(frame: FrameResult) -> Iterator[str]:
    """With each member's bending stiffness by name, since it differs between the limit states."""
    beams = _by_slot(frame, frame.opensees.elements, struts=False)
    owners = {tag: slot for slot, members in beams.items() for member in members for tag in member}
    for command in frame.opensees.structure:
        if command[:2] == ("element", "elasticBeamColumn") and command[2] in owners:
            command = (*command[:_EI], _Code(f"EI[{owners[command[2]]!r}]"), *command[_EI + 1 :])
        yield _call(command)


def opensees_script(calculation: Calculation) -> str:
    frame, model = calculation.frame, calculation.frame.opensees
    beams = [member for member in frame.members if member.role != "strut"]
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    environment.filters |= {"literal": _literal, "call": _call}
    template = files("coldframe.exports").joinpath("frame_opensees.py.j2").read_text("utf-8")
    return environment.from_string(template).render(
        title=calculation.case.name,
        stiffness={state.upper(): {m.slot: m.stiffness[state] for m in beams} for state in ("uls", "sls")},
        deflections=[(deflection_key(d.name), d.measure, d.slot, d.slip) for d in frame.deflections],
        tables={
            "NODES": _by_slot(frame, model.nodes, struts=False),
            "ELEMENTS": _by_slot(frame, model.elements, struts=False),
            "STRUTS": _by_slot(frame, model.elements, struts=True),
        },
        start=_by_order(*model.start),
        structure=_structure(frame),
        patterns=[(load.name, commands) for load, commands in zip(frame.loads, model.loads, strict=True)],
        analysis=_by_order(*model.analysis),
        combinations=[(row.name, [float(f"{x:.7g}") for x in row.intensities]) for row in frame.combinations],
    )
