"""A filled arch's keys in the order of its plans."""

from rating.form_layout import Entry, Rows, Section, how_to_rate, identity, surfacing

_RANGES = "From and To are horizontal, from the left springing."
_BAR_KEYS = ("face", "size", "bar_area_in2", "spacing_in", "clear_cover_in", "from_ft", "to_ft", "bar_diameter_in")
_LOSS_KEYS = ("face", "from_ft", "to_ft", "bar_area_loss_pct", "concrete_loss_in", Entry("location", wide=True))

FORM = (
    identity(),
    Section(
        "Ring",
        [
            "structure.shape",
            "structure.span_ft",
            "structure.rise_ft",
            "structure.supports",
            Entry("structure.crown_thickness_in", wide=True),
            Entry("structure.springing_thickness_in", wide=True),
            "structure.barrels",
            "structure.length_ft",
            "structure.skew_deg",
        ],
    ),
    Section(
        "Materials", ["structure.fc_ksi", "structure.fy_ksi", Entry("structure.concrete_unit_weight_kcf", wide=True)]
    ),
    Section(
        "Reinforcement",
        [Rows("structure.bars", "bar layer", _BAR_KEYS, start_with_one=True)],
        hint=f"The bars along the arc. Layers add up. Give a bar size or a bar area. {_RANGES}",
    ),
    Section(
        "Fill and surfacing",
        [
            "structure.fill_ft",
            "structure.max_fill_ft",
            "structure.soil.unit_weight_kcf",
            "structure.soil.friction_angle_deg",
            surfacing(),
        ],
        hint="Level from the top of the ring at the crown to the road surface, not to a headwall or the shoulder.",
        folded=[Entry(f"structure.soil.lateral_{end}_kcf", wide=True) for end in ("max", "min")],
        folded_title="Lateral pressure, if not that of earth at rest",
    ),
    Section(
        "Section loss",
        [Rows("section_loss", "loss", _LOSS_KEYS, constant={"member": "ring"})],
        hint=f"What the inspection measured. {_RANGES}",
    ),
    *how_to_rate(
        [
            "rating.analysis",
            *(
                Entry(f"structure.soil.{key}", shown_if=("rating.analysis", ("continuum",)))
                for key in ("modulus_ksi", "poisson_ratio")
            ),
        ],
        ["rating.earth_load_modifier", "rating.min_lateral_factor"],
    ),
)
