"""The error for a section or a steel that cannot be used."""


class SectionError(ValueError):
    """A section or steel that is malformed, impossible or outside the rules. The message gives the cause."""


class OtherShapeError(SectionError):
    """The section is a Z, a hat or the like."""
