"""The demonstration: one account for each role, and the example bridges, rated by the same functions as any other."""

from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, User
from django.db import transaction
from django.utils import timezone

from inventory.access import Role
from inventory.accounts import group
from inventory.changes import Cause
from inventory.inspections import Findings
from inventory.locations import Location
from inventory.revisions import create_bridge
from rating.bridge_file.reading import read_text
from rating.bridges import EXAMPLES
from rating.losses.entries import Entry
from workflow import clocks, posting, review, tasks
from workflow.inspections import record_inspection
from workflow.items import items_of
from workflow.models import RatingRun
from workflow.runs import start_rating

PASSWORD = "spanrate-demo"
_MARK = "demonstration"  # a group of this name marks the whole database
_NOTE = "Demonstration only: no engineer has reviewed this rating."
_PE = review.Engineer("Demonstration engineer", "DEMO (not a licence)")
# Districts and owners are invented. A point is its town's, or invented with its bridge.
_LOCATIONS = {
    "atwater-avenue": Location("South", "Essex", "Town", 42.58, -70.77),
    "bradford": Location("North", "Penobscot", "State", 45.07, -68.94),
    "corroded-pipe-arch": Location("North", "Somerset", "County", 44.9, -69.9),
    "milford": Location("North", "Penobscot", "State", 44.95, -68.64),
    "peru-pipes": Location("West", "Miami", "State", 40.77, -86.07, on_nhs=True),
    "three-span-slab": Location("South", "Merrimack", "State", 43.3, -71.7),
    "bibb-graves": Location("West", "Elmore", "State", 32.54, -86.21),
}
_CORRODED_END = {"member": "girder_2", "element": "beam_end", "support": 1, "location": "Under the leaking joint"}
_GRID = {
    "grid_x_in": [2, 6, 10, 14, 18],
    "grid_y_in": [1, 3, 6],
    "readings_in": [[0.26, 0.28, 0.3, 0.33, 0.37], [0.3, 0.32, 0.34, 0.37, 0.4], [0.38, 0.39, 0.41, 0.42, 0.43]],
}
# By days ago: the superstructure's condition, and what was measured.
_STEEL_INSPECTIONS: dict[int, tuple[int, Entry]] = {
    45: (6, _GRID | {"remaining_stiffener_width_in": 3.5}),
    775: (6, {"remaining_thickness_in": 0.36, "remaining_stiffener_width_in": 3.875}),
    1505: (7, {"remaining_thickness_in": 0.4, "remaining_stiffener_width_in": 4.375}),
}


def is_installed() -> bool:
    return Group.objects.filter(name=_MARK).exists()


@transaction.atomic
def install() -> None:
    group(_MARK)
    password = make_password(PASSWORD)
    people = {
        role: User.objects.create(username=role.value, first_name=f"Demonstration {role}", password=password)
        for role in Role
    }
    for role, user in people.items():
        user.groups.add(group(role))
    engineer, reviewer, manager = people[Role.ENGINEER], people[Role.REVIEWER], people[Role.MANAGER]
    runs = {name: _rated(name, engineer) for name in _LOCATIONS}
    for name in ("bradford", "corroded-pipe-arch", "milford", "peru-pipes"):
        _adopt(runs[name], engineer, reviewer)
    _inspect_steel(engineer, reviewer)
    review.submit(runs["atwater-avenue"], engineer, pe=_PE)

    today = timezone.localdate()
    order = posting.give_order(runs["bradford"].bridge, manager, posting.Decision(posting.Choice.RECOMMENDED))
    posting.signs_in_place(order, manager, today, note="Demonstration only, so there is no photograph.")
    found = "Invented, to show a rating that is stale and overdue."
    clocks.record_change(runs["peru-pipes"].bridge, manager, Cause.CONDITION, today - timedelta(days=100), found)


def _adopt(run: RatingRun, engineer: User, reviewer: User) -> None:
    review.submit(run, engineer, pe=_PE)
    for item in items_of(run):
        review.accept(run, reviewer, item.key, _NOTE * item.needs_reason)
    review.approve(run, reviewer, _NOTE)


def _inspect_steel(engineer: User, reviewer: User) -> None:
    """The latest inspection comes first, so that only it queues a rating."""
    text, where = read_text(EXAMPLES / "three-span-girder.toml"), Location("South", "Worcester", "State", 42.3, -71.9)
    bridge = create_bridge(text, engineer, "Example", where).revision.bridge
    for days_ago, (superstructure, measured) in _STEEL_INSPECTIONS.items():
        found = Findings(
            inspected_on=timezone.localdate() - timedelta(days=days_ago),
            inspector="Demonstration inspector",
            conditions={"deck": 7, "superstructure": superstructure, "substructure": 7},
            losses=[(None, _CORRODED_END | measured)],
            notes="Invented, to show a beam end that worsens under a leaking joint.",
        )
        record_inspection(bridge, engineer, found)
    tasks.rate(bridge.runs.get().job_id)
    _adopt(bridge.runs.get(), engineer, reviewer)
    tasks.outlook(bridge.outlooks.latest("pk").job_id)


def _rated(example: str, engineer: User) -> RatingRun:
    """Rated here, so that the first page is complete. A worker that is sent the job finds it done."""
    saved = create_bridge(read_text(EXAMPLES / f"{example}.toml"), engineer, "Example", _LOCATIONS[example])
    run = start_rating(saved.revision, engineer)
    tasks.rate(run.job_id)
    return RatingRun.objects.get(pk=run.pk)
