"""Telling people what waits for them."""

from collections.abc import Iterable

from django.conf import settings
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone

from inventory.access import in_reach
from inventory.models import Bridge
from workflow.models import Notice


def tell(
    people: Iterable[User], bridge: Bridge, topic: Notice.Topic, text: str, path: str, but: User | None = None
) -> None:
    """`but` is the person who acted, and so knows."""
    mail_at = timezone.now() if settings.SENDS_MAIL else None
    Notice.objects.bulk_create(
        Notice(user=user, bridge=bridge, topic=topic, text=text, path=path, mail_at=mail_at if user.email else None)
        for user in people
        if user != but
    )


def settle(bridge: Bridge, *topics: Notice.Topic) -> None:
    """What someone has dealt with no longer waits for the others."""
    Notice.objects.filter(bridge=bridge, topic__in=topics, unread=True).update(unread=False)


def visible_notices(user: User) -> QuerySet[Notice]:
    return user.notices.filter(in_reach(user)).select_related("bridge")
