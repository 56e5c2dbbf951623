"""The message that says what was done, with a button that takes it back."""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.html import format_html, format_html_join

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
    say_with_buttons(request, text, {label: address}, form=form, sends=sends)


def say_with_buttons(
    request: HttpRequest,
    text: str,
    addresses: dict[str, str],
    *,
    form: str = OWN_FORM,
    sends: tuple[str, object] | None = None,
) -> None:
    """The same, with a button for each label in `addresses`."""
    sent = format_html(' name="{}" value="{}"', *sends) if sends else ""
    buttons = format_html_join(
        " ",
        '<button class="undo-now" form="{}" formaction="{}"{}>{}</button>',
        [(form, address, sent, label) for label, address in addresses.items()],
    )
    message = format_html("<span>{}</span> {}", text, buttons)
    messages.success(request, message, extra_tags=OWN_FORM if form == OWN_FORM else "")
