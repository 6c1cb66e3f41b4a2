"""What-ifs. Expected values are invariants, closed forms, or the culvert's own search, as each test says."""

from dataclasses import replace

import pytest

import rating
from rating.bridge_file.problems import dotted
from rating.bridges import EXAMPLES, parse_bridge, validate_bridge
from rating.profiles.library import load_profile
from rating.structures.metal_culvert import METAL_CULVERT
from rating.what_if import sweep
from rating.what_if.slots import slots
from tests.records import example
from tests.support import case_data, lowest, rate_data

PIPE = {"type": "metal_culvert", "shape": "round", "span_ft": 8, "corrugation": "6x2", "gauge": 12, "fill_ft": 3}


def pipe(vehicles=("TYPE3",), more=None, **structure):
    options = {"method": "LRFR", "vehicles": list(vehicles)}
    return {"format": 1, "id": "1", "name": "Pipe", "structure": PIPE | structure, "rating": options, **(more or {})}


def milford(*vehicles):
    data = parse_bridge(example("milford")).model_dump(mode="json", exclude_unset=True)
    data["rating"]["vehicles"] = list(vehicles)
    return data


def vary(data, key, *range_and_steps, **options):
    return rating.rate_what_if(validate_bridge(data), key, *range_and_steps, **options)


def inputs(data):
    return {each.key: each for each in rating.numeric_inputs(validate_bridge(data))}


def test_inputs_are_typed_default_worked_out_and_empty_numbers_that_the_rating_uses():
    data = milford("TYPE3") | {"year_built": 1965}
    del data["structure"]["fc_ksi"]
    found, by_year_ksi = inputs(data), next(each.value for each in rate_data(data).assumptions if each.key == "fc_ksi")
    expected = {
        "structure.spans_ft.1": (27.349, "given", "ft"),
        "structure.left_edge.dead_loads.1.load_klf": (0.081, "given", "kip/ft"),
        "structure.concrete_unit_weight_kcf": (0.15, "default", "kcf"),
        "structure.fc_ksi": (by_year_ksi, "default", "ksi"),
        "rating.impact": (None, "empty", ""),
        "section_loss.slab.bottom.bar_area_loss_pct": (0, "default", "%"),
    }
    assert {key: (found[key].value, found[key].origin, found[key].unit) for key in expected} == expected
    # A strip has no Poisson's ratio, and this slab no top bars to lose.
    assert not {"format", "structure.poisson_ratio", "section_loss.slab.top.bar_area_loss_pct"} & found.keys()
    assert found["structure.bars.1.size"].replaces == "bar_area_in2"
    assert found["structure.thickness_in"].group == "Plan and elevation"


@pytest.mark.parametrize(
    "data",
    [
        *(parse_bridge(example(path.stem)).model_dump(mode="json", exclude_unset=True) for path in EXAMPLES.iterdir()),
        case_data("concrete-arch", "bibb-graves-v-damaged"),
    ],
    ids=lambda data: data["id"],
)
def test_each_input_is_written_back_where_it_was_read_and_has_a_range_that_is_taken(data):
    """Invariant: an input set to its own value leaves the bridge as it was."""
    bridge = validate_bridge(data)
    for key, slot in slots(bridge).items():
        assert sweep.checked_range(slot.input, None, None, 10) == slot.input.suggested, key
        if slot.input.value is not None and slot.bridge is bridge:
            assert slot.bridge_with(slot.input.value).model_dump() == bridge.model_dump(), key


def test_only_the_one_number_changes_in_a_named_table_a_nested_row_and_a_list_of_pairs():
    data = case_data("concrete-arch", "bibb-graves-v-damaged")
    found, structure = slots(validate_bridge(data)), data["structure"]
    places = {
        "structure.floor_beams.typical.depth_in": (structure["floor_beams"]["typical"], "depth_in"),
        "structure.floor_beams.deep.stirrups.1.spacing_in": (
            structure["floor_beams"]["deep"]["stirrups"][0],
            "spacing_in",
        ),
        "structure.axis_points_ft.2.2": (structure["axis_points_ft"][1], 1),
        "vehicle.1.axles_kip.2": (data["vehicle"][0]["axles_kip"], 1),
    }
    for key, (holder, name) in places.items():
        before = holder[name]
        holder[name] = before - 0.01
        assert found[key].bridge_with(before - 0.01) == validate_bridge(data), key
        holder[name] = before


def test_the_threshold_of_a_live_load_factor_is_the_closed_form_rounded_to_the_safe_side():
    """RF is inversely proportional to the factor, so it is 1 where the factor equals the RF at a factor of 1."""
    data = milford("SU7", "EV3")
    at_one = rate_data(data | {"rating": data["rating"] | {"live_load_factor": 1.0}})
    found = vary(data, "rating.live_load_factor", 1, 2, 2)
    (any_sign,), (trucks,) = found.thresholds, found.truck_thresholds
    for threshold, vehicle in ((any_sign, "EV3"), (trucks, "SU7")):
        assert 0 <= lowest(at_one, vehicle=vehicle).rf - threshold.value < 0.001
        assert (threshold.restricted_side, threshold.governing.vehicle) == ("above", vehicle)
    assert (
        found.headline == f"Posting is needed above {any_sign.value:g}, with a reservation elsewhere"
    )  # unrated trucks
    for trial in found.trials:
        assert trial.lowest.rf == pytest.approx(lowest(at_one, vehicle="EV3").rf / trial.value)


def test_the_threshold_of_a_new_loss_is_the_culverts_own():
    """The culvert finds its own by rating every hundredth of a percent, with no bisection."""
    own = next(each.values for each in rate_data(pipe()).findings if each.code == "posting_loss")
    (threshold,) = vary(pipe(), "section_loss.wall.thickness_loss_pct", 0, 90, 3).thresholds
    assert (threshold.value, threshold.governing.limit_state) == (own["loss_pct"], own["limit_state"])


def test_a_curve_that_rises_and_falls_has_two_thresholds_at_which_the_rating_factor_is_one():
    """Invariant. Wheels govern a corroded pipe under little fill, and earth under much."""
    corroded = {"section_loss": [{"member": "wall", "thickness_loss_pct": 70}]}
    found = vary(pipe(more=corroded), "structure.fill_ft", 1, 20, 4)
    shallow, deep = found.thresholds
    assert found.headline.replace("\xa0", " ").startswith(
        f"Posting is needed below {shallow.value:g} ft and above {deep.value:g} ft"
    )
    assert any("rises and falls" in sentence for sentence in found.explanation)
    for threshold in found.thresholds:
        free, posted = (
            rate_data(pipe(more=corroded, fill_ft=fill_ft)) for fill_ft in (threshold.value, threshold.restricted_value)
        )
        assert lowest(posted).rf < 1 <= lowest(free).rf
        assert abs(threshold.value - threshold.restricted_value) == pytest.approx(0.01)


def test_a_refused_value_is_a_gap_and_a_passing_reservation_is_kept():
    """The least fill cannot pass the greatest. The least cover is an eighth of the span (LRFD Table 12.6.6.3-1)."""
    found = vary(pipe(span_ft=12, gauge=1, max_fill_ft=3.5), "structure.fill_ft", 1, 5, 2)
    assert [trial.value > 3.5 for trial in found.trials] == [bool(trial.refusal) for trial in found.trials]
    assert "Greatest fill: Less than the least fill." in found.explanation[-1]
    assert found.headline.startswith("No posting is needed at any value that could be rated")
    cover = next(each for each in found.caveats if each.code == "minimum_cover_not_met")
    assert (cover.ranges, cover.needs_acceptance, cover.throughout) == (((1, 1.499),), True, False)


def test_years_are_whole_and_a_jump_is_found_where_the_profiles_table_steps():
    data = milford("TYPE3")
    del data["structure"]["fy_ksi"]
    found, table = vary(data, "year_built", 1940, 1970, 3), load_profile(None).materials.bar_fy_ksi
    year = next(year for year in range(1940, 1970) if table.value(year) != table.value(year + 1))
    assert all(trial.value.is_integer() for trial in found.trials)
    assert any(f"at {year} to " in each and each.endswith(f"at {year + 1}.") for each in found.explanation)


def test_a_products_gauges_are_the_only_ones_tried():
    found = vary(pipe(), "structure.gauge", 7, 12)
    assert [(trial.value, trial.refusal) for trial in found.trials] == [(7, ""), (8, ""), (10, ""), (12, "")]


def test_the_axle_that_a_permit_may_have_is_the_closed_form():
    """The thrust of one axle is proportional to it, so RF is 1 at the axle's load times its RF."""
    crane = {"name": "CRANE", "category": "permit", "permit_type": "single_trip", "axles_kip": [100]}
    data = pipe(["CRANE"], {"vehicle": [crane]})
    found = vary(data, "vehicle.1.axles_kip.1", 50, 900, 2)
    assert 0 <= 100 * lowest(rate_data(data)).rf - found.permit_thresholds[0].value < 0.1
    assert (found.headline, found.thresholds) == ("No posting decision", ())


def test_a_types_measures_are_kept_and_a_trial_that_breaks_down_is_a_gap(monkeypatch):
    def measures(evaluation):
        return {"Inverse": 1 / (evaluation.bridge.structure.span_ft - 6)}

    monkeypatch.setattr(sweep, "type_of", lambda _: replace(METAL_CULVERT, measures=measures))
    by_span = {trial.value: trial for trial in vary(pipe(), "structure.span_ft", 4, 8, 2).trials}
    assert (by_span[4].measures, by_span[8].measures) == ({"Inverse": -0.5}, {"Inverse": 0.5})
    assert "ZeroDivisionError" in by_span[6].refusal


def test_progress_never_runs_backward_and_stops_the_work_by_raising():
    fractions = []

    def watch(fraction, doing):
        fractions.append(fraction)
        if "closing in" in doing:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        vary(pipe(), "section_loss.wall.thickness_loss_pct", 0, 90, 2, progress=watch)
    assert fractions == sorted(fractions)
    assert 0 == fractions[0] < fractions[-1] < 1


@pytest.mark.parametrize(
    ("asked", "key", "said"),
    [
        (["structure.fil_ft"], "key", "Did you mean structure.fill_ft?"),
        (["structure.skew_deg"], "key", "changes nothing"),
        (["structure.fill_ft", 0.5, 3], "low", "or more"),
        (["structure.fill_ft", 3, 3], "high", "Give more than"),
        (["structure.fill_ft", 1, float("nan")], "high", "Give a number"),
        (["structure.barrels", 1, 2.5], "high", "whole number"),
        (["structure.fill_ft", 1, 3, 51], "steps", "2 to 50"),
    ],
)
def test_a_question_that_cannot_be_asked_names_its_fault(asked, key, said):
    with pytest.raises(rating.InputError, match=said.replace("?", r"\?")) as refusal:
        vary(pipe(), *asked)
    assert [dotted(each.key) for each in refusal.value.problems] == [key]
