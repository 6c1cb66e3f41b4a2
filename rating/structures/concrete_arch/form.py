"""A rib arch's keys in the order of its plans."""

from dataclasses import replace

from rating.form_layout import NAME, Entry, Rows, Section, how_to_rate, identity, surfacing

_PASTE = "Cells copied from a spreadsheet can be pasted into any table, with or without their headings."
_NAME = Entry("name", wide=True)
_X = ("station", "distance")
_GIRDER_KEYS = (
    "width_in",
    "depth_in",
    "bottom_steel_in2",
    "bottom_inset_in",
    "top_steel_in2",
    "top_inset_in",
    "composite",
)


def _zones(key: str, noun: str, hint: str) -> Rows:
    entries: list[str | Entry] = [Entry("stirrup_area_in2", headings=("area",)), "spacing_in", "to_ft"]
    return Rows(key, f"{noun} zone", entries, as_table=True, title=f"{noun.capitalize()}s", hint=hint)


def _loads(key: str, noun: str, title: str, *entries: str | Entry) -> Rows:
    return Rows(key, noun, [_NAME, *entries, "kind"], as_table=True, title=title)


_AXIS = Rows(
    "structure.axis_points_ft",
    "axis point",
    [
        Entry("x_ft", title="x", required=True, headings=_X),
        Entry("y_ft", title="Height", required=True, headings=("ordinate", "axis height")),
    ],
    start_with_one=True,
    as_table=True,
    title="Axis points",
    hint="From springing to springing. Left empty, the axis is a parabola, which can misjudge the springings.",
)
_STATIONS = Rows(
    "structure.rib.stations",
    "rib station",
    [
        Entry("x_ft", headings=_X),
        Entry("depth_in", headings=("rib depth", "h")),
        Entry("top_steel_in2", headings=("As top",)),
        Entry("bottom_steel_in2", headings=("As bottom",)),
        "top_inset_in",
        "bottom_inset_in",
    ],
    start_with_one=True,
    as_table=True,
    title="Rib stations",
    hint="From springing to springing, or from the crown if symmetric. Between two, the depth is linear and the "
    "lesser steel counts.",
)
_FLOOR_BEAMS = Rows(
    "structure.floor_beams",
    "floor beam",
    [NAME, "length_ft", *_GIRDER_KEYS],
    start_with_one=True,
    within=[
        _zones("stirrups", "stirrup", "Zones run outward from the centreline."),
        _loads("dead_loads", "beam load", "Loads on the beam", "load_kip", "from_ft", "to_ft"),
    ],
)
_POSTS = Rows(
    "structure.posts",
    "post",
    [replace(NAME, wide=True), "width_in", "depth_in", "steel_in2", "inset_in", Entry("offsets_ft", wide=True)],
    start_with_one=True,
    as_table=True,
)
_FRAMES = Rows(
    "structure.frames",
    "frame",
    [
        Entry("name", wide=True, headings=("frame",)),
        Entry("x_ft", headings=_X),
        Entry("floor_beam", wide=True, names_from=_FLOOR_BEAMS.key, headings=("beam", "floorbeam")),
        Entry("post", wide=True, names_from=_POSTS.key),
        Entry("outer_post_cracked", headings=("cracked",)),
    ],
    start_with_one=True,
    as_table=True,
)
_LOSSES = Rows(
    "section_loss",
    "loss",
    ["from_ft", "to_ft", "face", "bar_area_loss_pct", "concrete_loss_in", "fc_ksi", Entry("location", wide=True)],
    constant={"member": "rib"},
)
_STRAINS = Rows(
    "structure.imposed_strains",
    "imposed strain",
    [_NAME, "strain_microstrain", "from_ft", "to_ft"],
    as_table=True,
    hint="Each is studied beside the ratings, and does not change them.",
)

FORM = (
    identity(),
    Section(
        "Span and axis",
        [
            "structure.span_ft",
            "structure.rise_ft",
            "structure.supports",
            "structure.symmetric",
            _AXIS,
        ],
        hint=f"x runs along the bridge from the middle of the span, and heights from the springing line. {_PASTE}",
    ),
    Section(
        "Materials",
        ["structure.fc_ksi", "structure.fy_ksi", "structure.stirrup_fy_ksi"],
        folded=[
            Entry("structure.concrete_unit_weight_kcf", wide=True),
            "structure.ec_ksi",
            "structure.creep_coefficient",
        ],
    ),
    Section(
        "Ribs",
        [
            "structure.rib_offsets_ft",
            "structure.rib.width_in",
            _STATIONS,
            _zones("structure.rib.stirrups", "hoop", "Zones run from the left springing, or the crown if symmetric."),
        ],
        folded=[_loads("structure.rib.dead_loads", "rib load", "", "load_kip", Entry("at_ft", headings=("x",)))],
        folded_title="Loads straight on a rib: struts, seats, ornament",
    ),
    Section(
        "Deck",
        [
            "structure.roadway_width_ft",
            "structure.deck.thickness_in",
            "structure.deck.elevation_ft",
            "structure.deck.ends_x_ft",
            Entry("structure.deck.joints_x_ft", wide=True),
            "structure.skew_deg",
            replace(surfacing(), as_table=True, title="Surfacing"),
            _loads("structure.deck.dead_loads", "deck load", "Sidewalks and railings", "load_klf", "from_ft", "to_ft"),
        ],
        folded=[
            Entry("structure.stringers.offsets_ft", wide=True),
            *(f"structure.stringers.{key}" for key in _GIRDER_KEYS),
            _zones("structure.stringers.stirrups", "stirrup", "Zones run from each support toward mid-panel."),
        ],
        folded_title="Stringers: leave these empty if the slab spans between floor beams",
    ),
    Section("Floor beams", [_FLOOR_BEAMS], hint="Describe each kind once, under a name of your own."),
    Section("Columns and hangers", [_POSTS], hint="Describe each kind of post once, under a name of your own."),
    Section(
        "Frames",
        [_FRAMES],
        hint="Each floor beam that loads the ribs, with its posts. A post is a hanger where the rib is above the deck.",
    ),
    Section(
        "Section loss",
        [_LOSSES],
        hint="What the inspection measured on the ribs. A loss is taken on every rib, and is never mirrored.",
        folded=[_STRAINS],
        folded_title="Imposed strains: temperature, shrinkage, ASR",
    ),
    *how_to_rate(
        ["rating.analysis", Entry("rating.deck_analysis", wide=True)],
        [
            "rating.stiffness_factor",
            Entry("rating.unsupported_length_ft", shown_if=("rating.analysis", ("magnifier",))),
        ],
    ),
)
