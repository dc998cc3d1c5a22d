"""What can go wrong with a frame, other than failing a check."""


class DesignError(ValueError):
    """A design that cannot be built as it is written; `key` says where in it."""

    def __init__(self, cause: str, key: str) -> None:
        super().__init__(cause)
        self.key = key


class FormError(ValueError):
    """A form of frame that the solvers or the checks could not treat safely."""


class SolverError(RuntimeError):
    """OpenSeesPy cannot be used on this machine."""
