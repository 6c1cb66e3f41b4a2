"""Photographs and documents on their way to an inspection.

A browser forgets the files of a form that is refused, so they wait in the data folder, and the form holds a receipt.
"""

import hashlib
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.core import signing
from django.core.files.uploadedfile import UploadedFile

from inventory.attachments import MOST_BYTES, photograph_type
from inventory.errors import RefusedError
from rating.data_folder import data_folder, write_whole

_KEPT_S = 2 * 24 * 3600
_SALT = "waiting upload"


class Upload(NamedTuple):
    name: str
    media_type: str
    content: bytes


def photograph(file: "UploadedFile[bytes]") -> Upload:
    name, content = _read(file, "photographs")
    try:
        return Upload(name, photograph_type(content), content)
    except RefusedError as error:
        raise RefusedError(f"{name}: {error}", "photographs") from None


def document(file: "UploadedFile[bytes]") -> Upload:
    """Only a PDF is shown in the browser. Anything else is downloaded, so that no page can come in as a file."""
    name, content = _read(file, "documents")
    return Upload(name, "application/pdf" if content.startswith(b"%PDF-") else "application/octet-stream", content)


def keep(upload: Upload) -> str:
    """Returns the receipt."""
    digest = hashlib.sha256(upload.content).hexdigest()
    for old in _folder().glob("*"):
        with suppress(OSError):  # another server may be at it too
            if old.stat().st_mtime < time.time() - _KEPT_S:
                old.unlink()
    try:
        write_whole(_folder() / digest, upload.content)
    except OSError as error:
        raise RefusedError(f"{upload.name} could not be kept: {error.strerror}. Choose it again.") from None
    return signing.dumps([upload.name, upload.media_type, digest], salt=_SALT)


def kept(receipt: str) -> Upload:
    name = "A file"
    try:
        name, media_type, digest = signing.loads(receipt, salt=_SALT)
        return Upload(name, media_type, (_folder() / digest).read_bytes())
    except (signing.BadSignature, OSError):
        raise RefusedError(f"{name} is no longer kept. Choose it again.") from None


def _read(file: "UploadedFile[bytes]", field: str) -> tuple[str, bytes]:
    name, content = file.name or "file", file.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise RefusedError(f"{name} is larger than the limit of {MOST_BYTES // 10**6} MB.", field)
    if not content:
        raise RefusedError(f"{name} is empty.", field)
    return name, content


def _folder() -> Path:
    return data_folder() / "waiting-uploads"
