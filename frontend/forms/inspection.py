"""An inspection's own fields, and its files. Its losses are in `frontend.forms.losses`."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.forms import BoundField

from frontend.forms.action import ActionForm, day_field, note_field
from inventory import uploads
from inventory.attachments import MOST_BYTES
from inventory.errors import RefusedError
from inventory.inspections import Findings
from inventory.models import Attachment, Bridge, Inspection
from inventory.models.inspections import COMPONENTS
from inventory.uploads import Upload
from rating.losses.condition import CONDITION_NAMES
from rating.losses.entries import Entry

_NONE = "N"
_RATINGS = [(str(rated), f"{rated} {name.capitalize()}") for rated, name in reversed(list(enumerate(CONDITION_NAMES)))]
_READERS: dict[str, Callable[["UploadedFile[bytes]"], Upload]] = {
    "photographs": uploads.photograph,
    "documents": uploads.document,
}


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesForm(ActionForm):
    """The files of a refused form wait on the server, each under a ticked box named `waiting`."""

    photographs = forms.Field(
        required=False,
        help_text="JPEG, PNG or WebP.",
        widget=_FilesInput(attrs={"accept": "image/jpeg,image/png,image/webp", "multiple": True}),
    )
    documents = forms.Field(
        required=False,
        help_text=f"Of any kind. One saving takes up to 100 files, and {MOST_BYTES // 10**6} MB in all.",
        widget=_FilesInput(attrs={"multiple": True, "data-most-bytes": MOST_BYTES}),
    )

    def __init__(self, data: Any, files: Any, **options: Any) -> None:
        super().__init__(data, files if data is not None else None, use_required_attribute=False, **options)
        self.uploads: list[Upload] = []

    def clean(self) -> None:
        for receipt in self.data.getlist("waiting"):  # type: ignore[attr-defined]
            with self.showing_refusals():
                self.uploads.append(uploads.kept(receipt))
        for name, read in _READERS.items():
            for file in self.cleaned_data.get(name) or ():
                with self.showing_refusals():
                    self.uploads.append(read(file))
        self.uploads = list(dict.fromkeys(self.uploads))

    def keep_files(self) -> list[tuple[str, str]]:
        """For a form that is to be shown again: each file's receipt and name."""
        waiting = []
        for upload in self.uploads:
            with self.showing_refusals():
                waiting.append((uploads.keep(upload), upload.name))
        return waiting


class InspectionForm(FilesForm):
    started_from = forms.IntegerField(widget=forms.HiddenInput)
    inspected_on = day_field("Date")
    inspector = forms.CharField(max_length=200, help_text="Or the team's leader.")
    notes = note_field("Notes")
    reason = note_field(
        "Reason for a lesser loss", "Needed where a loss is less than last time, or gone: the repair, or the mistake."
    )

    def __init__(self, bridge: Bridge, corrects: Inspection | None, data: Any, files: Any) -> None:
        last = corrects or bridge.inspection
        initial: dict[str, Any] = {"started_from": bridge.inspection_id or 0}
        if last:
            initial |= {name: _NONE if rated is None else rated for name, rated in last.conditions.items()}
        if corrects:
            initial |= {name: getattr(corrects, name) for name in ("inspected_on", "inspector", "notes")}
        super().__init__(data, files, initial=initial)
        choices = [("", "Choose…"), *_RATINGS, (_NONE, "N Not applicable")]
        for name in COMPONENTS:
            self.fields[name] = forms.ChoiceField(choices=choices, error_messages={"required": "Give 0 to 9, or N."})
        self._files = {str(each.pk): each.attachment for each in corrects.files.all()} if corrects else {}
        if self._files:
            names = [(key, each.name) for key, each in self._files.items()]
            self.fields["kept"] = forms.MultipleChoiceField(
                label="Files to keep", choices=names, required=False, widget=forms.CheckboxSelectMultiple
            )
            self.initial["kept"] = list(self._files)
        if corrects:
            self.fields["reason"] = note_field("What was wrong", required=True)

    @property
    def conditions(self) -> list[BoundField]:
        return [self[name] for name in COMPONENTS]

    @property
    def kept_files(self) -> list[Attachment]:
        return [self._files[key] for key in self.cleaned_data.get("kept", ())]

    def findings(self, losses: list[tuple[int | None, Entry]]) -> Findings:
        typed = self.cleaned_data
        return Findings(
            **{name: typed[name] for name in ("inspected_on", "inspector", "notes", "reason")},
            conditions={name: None if typed[name] == _NONE else int(typed[name]) for name in COMPONENTS},
            losses=losses,
        )

    def overtaken(self, error: RefusedError, current: int | None) -> None:
        """Now that the page says so, saving it again goes through."""
        self.add_error(None, f"{error} Then save again.")
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["started_from"] = current
