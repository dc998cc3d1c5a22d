"""ezdxf, whose own import fails if its cached list of fonts is damaged, or if the user has no home."""

import importlib
import os
import sys

from coldframe.sections.formulas.cache_files import unlogged

_FOLDERS = ("HOME", "USERPROFILE", "XDG_CACHE_HOME", "XDG_CONFIG_HOME")


def _import_without_a_cache() -> None:
    for name in [name for name in sys.modules if name.partition(".")[0] == "ezdxf"]:
        del sys.modules[name]
    before = {name: os.environ[name] for name in _FOLDERS if name in os.environ}
    os.environ.update(dict.fromkeys(_FOLDERS, __file__))  # nothing is found or made under a file
    try:
        importlib.import_module("ezdxf")
    finally:
        for name in _FOLDERS:
            del os.environ[name]
        os.environ.update(before)


with unlogged("ezdxf"):
    try:
        importlib.import_module("ezdxf")
    except Exception:
        _import_without_a_cache()
    import ezdxf
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.math import offset_vertices_2d

__all__ = ["TextEntityAlignment", "ezdxf", "offset_vertices_2d"]
