"""What each type makes of a loss record: where it is picked, whether it fits, and whether it is worse."""

import pytest

from rating import InputError
from rating.bridge_file.problems import dotted
from rating.losses.changes import changes, known_losses, losses_on, numbered
from rating.losses.entries import assessments, bridge_with
from rating.structures import STRUCTURE_TYPES, type_of
from tests.rating.losses.corroded import SOUND_SLAB, data_of
from tests.records import slab_loss

SAMPLES = {
    "metal_culvert": ("corroded-pipe-arch", {"member": "wall", "thickness_loss_pct": 10}),
    "slab": ("three-span-slab", {"member": "slab", "bar_area_loss_pct": 10}),
    "filled_arch": ("doans-creek", {"member": "ring", "bar_area_loss_pct": 10}),
    "concrete_arch": ("bibb-graves", {"member": "rib", "bar_area_loss_pct": 10}),
    "steel_girder": ("three-span-girder", {"remaining_thickness_in": 0.3}),
}
WALL, MIDDLE = {"member": "wall"}, {"from_ft": 10, "to_ft": 15}


@pytest.mark.parametrize("kind", STRUCTURE_TYPES)
def test_every_place_on_the_drawing_makes_a_loss_there_whose_measures_can_be_set(kind):
    name, amount = SAMPLES[kind]
    data = data_of(name)
    tracking = type_of(sound := bridge_with(data, ())).tracking
    places = tracking.places(sound).places
    ranges = [dict(zip(("from_ft", "to_ft"), place.range_ft or (), strict=False)) for place in places]
    entries = [amount | dict(place.keys) | range_ft for place, range_ft in zip(places, ranges, strict=True)]
    for start in range(0, len(places), 200):
        bridge = bridge_with(data, entries[start : start + 200])
        for place, assessed in zip(places[start:], assessments(bridge), strict=False):
            assert assessed.range_ft == pytest.approx(place.range_ft, abs=0.011)
            assert assessed.part == place.part or "location" in place.keys
    assert len(tracking.places(bridge).shapes) > len(tracking.places(sound).shapes)
    for position, measure in enumerate(assessments(bridge)[-1].measures):
        halved = tracking.assess(bridge, measure.leaving(measure.built / 2))
        assert halved.measures[position].left == pytest.approx(measure.built / 2)


@pytest.mark.parametrize(
    ("name", "before", "after", "worse", "better"),
    [
        ("milford", slab_loss(10, **MIDDLE), slab_loss(11, **MIDDLE), True, False),
        ("milford", slab_loss(10, **MIDDLE), slab_loss(10, to_ft=15), True, False),
        ("milford", slab_loss(10, **MIDDLE), slab_loss(20, from_ft=11, to_ft=15), True, True),
        (
            "peru-pipes",
            WALL | {"thickness_loss_pct": 9},
            WALL | {"thickness_loss_pct": 9, "at_seam": False},
            False,
            True,
        ),
        (
            "corroded-pipe-arch",
            WALL | {"thickness_loss_pct": 50},
            WALL | {"remaining_thickness_in": 0.0545},
            False,
            False,
        ),
        ("bibb-graves", {"member": "rib", "fc_ksi": 2.0}, {"member": "rib", "fc_ksi": 1.5}, True, False),
    ],
)
def test_a_record_is_worse_or_better_and_the_reverse_the_other_way(name, before, after, worse, better):
    old, new = (known_losses(data_of(name), {1: entry}) for entry in (before, after))
    assert [(each.worse, each.better) for each in (*changes(old, new), *changes(new, old))] == [
        (worse, better),
        (better, worse),
    ]


def test_the_words_of_its_place_and_a_default_spelt_out_are_no_change():
    old, new = ({1: WALL | {"thickness_loss_pct": 9} | keys} for keys in ({}, {"location": "Invert", "at_seam": True}))
    assert list(changes(*(known_losses(data_of("peru-pipes"), each) for each in (old, new)))) == []


def test_a_record_keeps_its_number_only_at_its_own_place():
    earlier = known_losses(SOUND_SLAB, {1: slab_loss(5, to_ft=5), 4: slab_loss(5, **MIDDLE), 6: slab_loss(9, **MIDDLE)})
    now = [slab_loss(6, **MIDDLE), slab_loss(6, from_ft=20), slab_loss(7, from_ft=14, to_ft=16)]
    assert numbered(losses_on(bridge_with(SOUND_SLAB, now)), [None, 1, 4], earlier, 7) == [6, 7, 4]


@pytest.mark.parametrize(("name", "loss"), [("doans-creek", ("ring", "intrados")), ("bibb-graves", ("rib", "top"))])
def test_a_loss_of_all_the_concrete_is_refused_at_its_key_before_any_rating(name, loss):
    with pytest.raises(InputError) as refusal:
        bridge_with(data_of(name), [{"member": loss[0], "face": loss[1], "concrete_loss_in": 100}])
    assert [dotted(each.key) for each in refusal.value.problems] == ["section_loss.1.concrete_loss_in"]
