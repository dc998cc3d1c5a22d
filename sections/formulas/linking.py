"""A numba pipeline for the functions inside a kernel, which are only ever linked into it.

numba would optimise each of them and make machine code of it, with all that it calls, and then do both again
for the kernel. Leaving that out saves a third of the time to compile. It rests on numba's internals, so it is
used only with the versions that it was tried with.
"""

from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

NEWEST_TRIED = (0, 68)


class _NoEnvironment:
    """A code generator that has no machine code to give a Python environment to."""

    def __init__(self, codegen: Any) -> None:
        self._codegen = codegen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._codegen, name)

    def set_env(self, *_: object) -> None:
        pass


class _LinkOnlyLibrary(JITCodeLibrary):
    @property
    def codegen(self) -> Any:
        return _NoEnvironment(self._codegen)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()  # type: ignore[no-untyped-call]
        self._finalized = True


class _LinkOnly(Compiler):
    def compile_extra(self, function: Any) -> Any:
        library: Any = _LinkOnlyLibrary
        self.state.library = library(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)  # type: ignore[no-untyped-call]


INNER_PIPELINE = _LinkOnly if numba.version_info.short <= NEWEST_TRIED else Compiler
