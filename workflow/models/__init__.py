from workflow.models.jobs import Job
from workflow.models.notices import Notice
from workflow.models.orders import Order, OrderEvent
from workflow.models.outlooks import Outlook, OutlookResult
from workflow.models.reviews import Acceptance, Comment, FiledReport, Remark, ReviewEvent
from workflow.models.runs import RatingRun, RunResult
from workflow.models.status import Status
from workflow.models.studies import Study, StudyResult

__all__ = [
    "Acceptance",
    "Comment",
    "FiledReport",
    "Job",
    "Notice",
    "Order",
    "OrderEvent",
    "Outlook",
    "OutlookResult",
    "RatingRun",
    "Remark",
    "ReviewEvent",
    "RunResult",
    "Status",
    "Study",
    "StudyResult",
]
