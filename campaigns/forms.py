"""Forms for a campaign's name, visibility and description."""

from django import forms

from campaigns.models import Campaign, Visibility
from players.models import Player
from ui.forms import CreateForm, notes_field
from ui.keys import key_for


class NewCampaignForm(CreateForm):
    """What every shared campaign is asked at the start."""

    name = forms.CharField(max_length=100)
    visibility = forms.ChoiceField(
        label="Who can see it", choices=Visibility, widget=forms.RadioSelect, initial=Visibility.PRIVATE
    )
    plays = forms.BooleanField(label="I am playing too", required=False, initial=True)

    def campaign(self, founder: Player) -> Campaign:
        """An unsaved campaign. Its key comes from the form's nonce, so sending the form twice makes only one."""
        data = self.cleaned_data
        key = key_for(founder.pk, data["nonce"])
        return Campaign(key=key, name=data["name"], visibility=data["visibility"])


class DescribeForm(forms.Form):
    name = forms.CharField(max_length=100)
    visibility = forms.ChoiceField(label="Who can see it", choices=Visibility, widget=forms.RadioSelect)
    about = notes_field("Description", help_text="Shown on the campaign's page.")
