from inventory.models.append_only import AppendOnly
from inventory.models.attachments import Attachment
from inventory.models.bridges import Area, Bridge, Revision
from inventory.models.deadlines import Deadline
from inventory.models.events import Event
from inventory.models.inspections import Inspection, InspectionFile
from inventory.models.tokens import Token

__all__ = [
    "AppendOnly",
    "Area",
    "Attachment",
    "Bridge",
    "Deadline",
    "Event",
    "Inspection",
    "InspectionFile",
    "Revision",
    "Token",
]
