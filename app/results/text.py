"""How a user's own text and values are shown. The writers follow the same rules as the readers."""

from coldframe.reading.errors import printable
from coldframe.reading.files.spreadsheet_text import guarded
from coldframe.reading.study import label_of, value_text

__all__ = ["guarded", "label_of", "printable", "value_text"]
