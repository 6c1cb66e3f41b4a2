"""A slab's keys in the order of its plans."""

from rating.form_layout import Entry, Rows, Section, how_to_rate, identity, surfacing

_BAR_KEYS = (
    "face",
    "size",
    "bar_area_in2",
    "spacing_in",
    "clear_cover_in",
    "from_ft",
    "to_ft",
    Entry("direction", wide=True),
)


def _edge(side: str) -> Section:
    table = f"structure.{side}_edge"
    loads = Rows(f"{table}.dead_loads", "line load", ["name", "load_klf", "offset_in", "kind"])
    keys = [f"{table}.{key}" for key in ("curb_width_in", "curb_height_in", "stripe_offset_ft")]
    return Section(f"{side.capitalize()} edge", [*keys, loads])


FORM = (
    identity(),
    Section(
        "Plan and elevation",
        ["structure.spans_ft", "structure.width_ft", "structure.thickness_in", "structure.skew_deg"],
    ),
    Section(
        "Materials",
        ["structure.fc_ksi", "structure.fy_ksi", Entry("structure.concrete_unit_weight_kcf", wide=True)],
        folded=["structure.poisson_ratio"],
    ),
    Section(
        "Reinforcement",
        [Rows("structure.bars", "bar layer", [*_BAR_KEYS, "bar_diameter_in"], start_with_one=True)],
        hint="Layers add up. Give a bar size or a bar area. From and To are stations from the first bearing, "
        "for bars that are cut off. Leave them empty where bars run into the end supports. "
        "Only a plate analysis uses transverse bars.",
    ),
    Section("Surfacing", [surfacing()], hint="Pavement, overlays and gravel between the curbs."),
    _edge("left"),
    _edge("right"),
    Section(
        "Section loss",
        [
            Rows(
                "section_loss",
                "loss",
                ["face", Entry("bar_area_loss_pct", required=True), "from_ft", "to_ft", Entry("location", wide=True)],
                constant={"member": "slab"},
            )
        ],
        hint="What the inspection measured. Where entries overlap, the worst counts.",
    ),
    *how_to_rate(
        ["rating.analysis", "rating.rate_edge_strip", "rating.rate_shear", "rating.rate_skew_flexure"],
        ["rating.truck_gap_ft", "rating.striped_lanes", "rating.tandem_pair"],
    ),
)
