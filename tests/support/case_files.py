"""The shipped cases, and edited copies of them."""

from pathlib import Path

import pytest

from coldframe.reading.errors import InputError

ROOT = Path(__file__).parents[2]
STORE = ROOT / "cases" / "store.yaml"
REFERENCE = ROOT / "cases" / "reference.yaml"
CATALOGUE = "name,depth_mm,width_mm,lip_mm,thickness_mm\nK200,200,65,18,2.0\nK300,300,90.5,25,2.5\n"


def written(folder, content, name="case.yaml"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def edited(folder, original, old, new):
    text = original.read_text("utf-8")
    assert old in text
    return written(folder, text.replace(old, new))


def refusal(read, *arguments):
    with pytest.raises(InputError) as caught:
        read(*arguments)
    return str(caught.value)
