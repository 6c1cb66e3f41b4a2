"""A slab's model: strips, or a plate with strips for what a plate cannot rate."""

from dataclasses import replace

from rating.checks import Model
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from rating.structures.slab.limits import not_rated, warnings
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.sections import SlabSections
from rating.structures.slab.strip_checks import strip_checks


def build(bridge: SlabBridge, profile: Profile, progress: Progress) -> Model:
    sections = SlabSections(bridge, profile)
    model = Model(checks=[])
    if bridge.rating.analysis == "plate":
        from rating.structures.slab.plate.model import plate_model

        model = plate_model(sections, progress)
    return replace(
        model,
        checks=[*model.checks, *strip_checks(sections)],
        warnings=[*model.warnings, *warnings(sections)],
        defaults=[*sections.fc.assumed, *sections.fy.assumed],
        not_rated=[*model.not_rated, *not_rated(bridge)],
    )
