"""matplotlib, loaded in silence whatever the state of its cached list of fonts."""

from coldframe.sections.formulas.cache_files import unlogged

with unlogged("matplotlib"):
    from matplotlib import colormaps, font_manager, rc_context
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    try:
        font_manager.findfont("DejaVu Sans", fallback_to_default=False)  # which matplotlib ships
    except Exception:  # the list was damaged, but still read as JSON
        vars(font_manager.fontManager).update(vars(font_manager.FontManager()))

__all__ = ["Axes", "Figure", "colormaps", "rc_context"]
