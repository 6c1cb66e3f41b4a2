"""The examples with losses of a test's choosing."""

from datetime import date

from rating.bridges import file_data
from rating.losses.entries import bridge_with
from rating.losses.history import Survey
from rating.losses.outlook import search_losses
from rating.profiles.library import load_profile
from tests.records import example

SOUND_SLAB = file_data(example("milford").replace("thickness_in = 16.5", "thickness_in = 20"))
"""One span of 27.35 ft that needs no posting as built."""


def data_of(name, **options):
    data = file_data(example(name))
    return data | {"rating": data["rating"] | options}


def searched(data, *entries, **options):
    bridge = bridge_with(data, entries)
    survey = Survey(on=date(2026, 1, 1), entries=dict(enumerate(entries, 1)))
    return search_losses(bridge, load_profile(bridge.rating.agency), [survey], **options).tracks
