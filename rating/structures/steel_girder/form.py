"""A steel girder bridge's keys in the order of its plans."""

from rating.form_layout import Section, how_to_rate, identity

FORM = (
    identity(),
    Section("Framing", ["structure.spans_ft", "structure.girder_count", "structure.girder_spacing_ft"]),
    *how_to_rate([], []),
)
