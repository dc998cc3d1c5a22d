"""What each module of the package imports, wherever in it the import stands."""

import ast
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDERS = "sections", "loads", "frame", "optim", "cases", "app"


def module_of(path):
    """As it is installed, such as coldframe.frame.model.mesh."""
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(["coldframe", *parts[parts[0] == "app" :]]).removesuffix(".__init__")


SOURCES = {module_of(path): path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))}


def place(module):
    """Its path from the root without the ending, such as frame/model/mesh."""
    return SOURCES[module].relative_to(ROOT).with_suffix("").as_posix()


@cache
def names_imported(module):
    names, path = set(), SOURCES[module]
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {name.name for name in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{origin}.{name.name}" for name in node.names}
    return names


def graph():
    """For each module's place, those of the package's modules that it imports."""
    return {
        place(module): {
            place(name if name in SOURCES else name.rpartition(".")[0])
            for name in names_imported(module)
            if name.partition(".")[0] == "coldframe"
        }
        for module in SOURCES
    }


def within(path, *folders):
    return any(f"{path}/".startswith(f"{folder}/") for folder in folders)
