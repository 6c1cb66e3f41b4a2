"""Settings, URLs, the Celery app and the command line. Django is not imported here, so `spanrate rate` starts fast."""

import os

# The matrices are small, and jobs run side by side: a pool of threads in each would only wait for the others.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
