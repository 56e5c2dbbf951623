"""Where the owner names the club, and writes its front page."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from club import identity
from club.models import Club
from pictures import services as pictures
from pictures.forms import PictureField
from pictures.models import Picture
from pictures.serving import serve
from players.auth import signed_in
from players.services import require_owner
from ui.forms import Data, posted, submit
from ui.pages import form_page

LONGEST_TEXT = 2000
EMBLEM = pictures.Slot(Picture.Kind.EMBLEM)


class ClubForm(forms.Form):
    name = forms.CharField(
        label="The club's name",
        max_length=60,
        required=False,
        help_text="It heads every page, and names the site in a browser's tab and in a pasted link.",
    )
    welcome = forms.CharField(
        max_length=LONGEST_TEXT,
        required=False,
        widget=forms.Textarea({"rows": 4}),
        help_text="Who you are and what you play. Markdown works: *italic*, **bold**, lists and links.",
    )
    joining = forms.CharField(
        label="How to join",
        max_length=LONGEST_TEXT,
        required=False,
        widget=forms.Textarea({"rows": 4}),
        help_text="Where and when you meet, and whom to ask. Anyone who can reach the site can read all of this.",
    )

    def __init__(self, request: HttpRequest, club: identity.Identity) -> None:
        super().__init__(posted(request), request.FILES or None, initial=club._asdict())
        self.fields["emblem"] = PictureField(
            EMBLEM.shape,
            club.emblem_url,
            help_text="It is kept whole, on the header's colour, or on white if it is dark itself. "
            "Without one, the site draws a shield with the club's initials.",
        )
        self.order_fields(["name", "emblem"])

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())


@login_required
def edit(request: HttpRequest) -> HttpResponse:
    owner = signed_in(request)
    require_owner(owner)
    form = ClubForm(request, identity.read_again())

    def save(data: Data) -> None:
        pictures.change(EMBLEM, data["emblem"], owner)  # first, since only this can be refused
        words = {name: data[name] for name in ("name", "welcome", "joining")}
        Club.objects.update_or_create(id=1, defaults=words)

    if submit(form, save):
        messages.success(request, "The club's front page is saved.")
        return redirect(reverse("home", query={"saved": 1}))
    return form_page(request, form, "The club", "Save", back=reverse("site"), kicker="For the owner")


def emblem(request: HttpRequest, name: str) -> HttpResponse:
    return serve(pictures.find(EMBLEM), name, public=True)
