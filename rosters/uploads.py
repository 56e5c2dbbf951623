"""Files coming in through a form, and tables going out."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import forms
from django.http import Http404, HttpResponse

from rosters.files import limits, tables
from rosters.files.text import CODE_PAGES
from rules.values import RuleError
from ui.forms import CreateForm
from ui.pages import download


class UploadForm(CreateForm):
    file = forms.FileField(required=False, help_text="Up to 10 MB.")
    text = forms.CharField(
        label="Or paste it", required=False, strip=False, widget=forms.Textarea({"rows": 6})
    )
    encoding = forms.ChoiceField(
        choices=[("", "Work it out"), *CODE_PAGES.items()],
        required=False,
        help_text="Only needed if accented letters come out wrong.",
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        upload, pasted = data.get("file"), data.get("text", "")
        if not self.errors and bool(upload) == bool(pasted.strip()):
            raise forms.ValidationError("Choose a file or paste the text: one or the other.")
        try:
            limits.check_size(upload.size if upload else 0)
        except RuleError as error:
            raise forms.ValidationError({"file": str(error)}) from error
        data["content"] = upload.read() if upload else pasted.encode("utf-8-sig", "replace")
        return data


def table_download(rows: Iterable[Sequence[tables.Cell]], name: str, extension: str) -> HttpResponse:
    if extension not in ("csv", "xlsx"):
        raise Http404
    return download(
        tables.as_csv(rows) if extension == "csv" else tables.as_xlsx(rows, "Outrider"), name, extension
    )
