"""matplotlib and ezdxf each cache a list of fonts, and its state must stop no drawing."""

import os
import subprocess
import sys

import pytest
from matplotlib import font_manager

DRAW = """
import io, os
before = dict(os.environ)
from coldframe.exports.dxf_library import ezdxf, offset_vertices_2d
assert dict(os.environ) == before
drawing, text = ezdxf.new("R2010"), io.StringIO()
drawing.modelspace().add_lwpolyline(offset_vertices_2d([(0, 0), (7, 0)], 2))
drawing.write(text)
print(ezdxf.read(io.StringIO(text.getvalue())).modelspace()[0].get_points("xy") == [(0, 2), (7, 2)])

from coldframe.sections.plotting import Figure
figure, picture = Figure(figsize=(1, 1)), io.BytesIO()
figure.suptitle("C200")
figure.savefig(picture, format="svg")
print(b"DejaVuSans" in picture.getvalue())
"""
NO_HOME = "import pwd; pwd.getpwuid = {}.__getitem__"


def drawn(folder, script, **variables):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("HOME", "XDG_", "MPL"))}
    command = [sys.executable, "-c", script]
    run = subprocess.run(command, cwd=folder, env=kept | variables, capture_output=True, text=True)
    return run.stdout.split(), run.stderr


def test_damaged_lists_of_fonts_are_done_without(tmp_path):
    (tmp_path / "ezdxf").mkdir()
    (tmp_path / "ezdxf/font_manager_cache.json").write_bytes(b"\xff\xfe\x81")
    fonts = tmp_path / f"fontlist-v{font_manager.FontManager.__version__}.json"
    font_manager.json_dump(font_manager.fontManager, fonts)
    fonts.write_text(fonts.read_text().replace('"ttflist"', '"ttflisu"'))
    folders = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "MPLCONFIGDIR"), str(tmp_path))
    assert drawn(tmp_path, DRAW, **folders) == (["True", "True"], "")


@pytest.mark.skipif(sys.platform == "win32", reason="it has no list of users to be missing from")
def test_a_user_without_a_home_can_draw(tmp_path):
    assert drawn(tmp_path, NO_HOME + DRAW) == (["True", "True"], "")
    assert not list(tmp_path.iterdir())
