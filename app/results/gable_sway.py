"""The sway between neighbouring frames in a result: beside a bare end frame, and beside a rigid gable."""

from coldframe.frame.results.frame import FrameResult


def beside_rigid_gable(frame: FrameResult) -> float:
    return max(one.elastic + one.slip for one in frame.deflections if one.measure == "sway")


def sway_figures(frame: FrameResult) -> dict[str, float]:
    """By their keys in the envelope."""
    if frame.between_frames is None:
        return {}
    return {"between_frames_mm": frame.between_frames, "beside_rigid_gable_mm": beside_rigid_gable(frame)}


def gable_warnings(frame: FrameResult) -> list[str]:
    if frame.between_frames is None or not frame.rules.check_deflections:
        return []
    sway, over = beside_rigid_gable(frame), frame.rules.between_frames_over
    if sway <= (limit := frame.design.layout.spacing / over):
        return []
    return [
        f"Beside a rigid gable the sway between frames would be {sway:.1f} mm, over the limit of "
        f"{limit:.1f} mm (spacing / {over:g}). Sheeting or bracing that stiffens the gable would bring this "
        "about, so check that the end bays' cladding can take it, or use a stiffer frame."
    ]
