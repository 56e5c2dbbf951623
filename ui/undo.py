"""The message that says what was done, with a button that takes it back."""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.html import format_html

OWN_FORM = "undo-now"  # `base.html` draws it for a message with this tag, so it works on any page


def say_with_undo(
    request: HttpRequest,
    text: str,
    address: str,
    *,
    form: str = OWN_FORM,
    sends: tuple[str, object] | None = None,
    label: str = "Undo",
) -> None:
    """The button posts the page's `form` to `address`, along with the name and value in `sends`."""
    sent = format_html(' name="{}" value="{}"', *sends) if sends else ""
    button = format_html(
        '<button class="undo-now" form="{}" formaction="{}"{}>{}</button>', form, address, sent, label
    )
    message = format_html("<span>{}</span> {}", text, button)
    messages.success(request, message, extra_tags=OWN_FORM if form == OWN_FORM else "")
