"""The pages' forms. They gather input; the services decide whether it is valid."""

import json
from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.http import QueryDict

from annotation.accounts.models import User
from annotation.models import Document
from bows.models import OwnLayer
from toolchain.formats import IMPORTED
from toolchain.logic import LABELS
from toolchain.text.decoding import MAX_CHARACTERS

_LARGEST_ID = 2**62
"""Within what both databases take as an integer."""


class NewAccountForm(UserCreationForm[User]):
    """Signs a person up, or makes the site's first admin."""

    class Meta:
        model = User
        fields = ["username", "email"]
        help_texts = {
            "username": "Shown beside your corrections.",
            "email": "Optional, for password resets.",
        }

    def details(self) -> tuple[str, str, str]:
        """Give the username, the email address and the password."""
        return (
            self.cleaned_data["username"],
            self.cleaned_data["email"],
            self.cleaned_data["password1"],
        )


class SourceForm(forms.Form):
    """What is asked about new documents, whether they are pasted or uploaded."""

    subcorpus = forms.CharField(required=False, widget=forms.TextInput({"list": "subcorpora"}))
    language = forms.CharField(required=False, widget=forms.TextInput({"placeholder": "Detect"}))
    convention = forms.ChoiceField(
        label="Hyphenated words",
        choices=[("gmb", "Whole, as in the GMB"), ("ud", "Split, as in UD")],
    )


class TextForm(forms.Form):
    """A document's text, with its white space kept as it is."""

    text = forms.CharField(
        strip=False, widget=forms.Textarea({"rows": 12, "dir": "auto", "autofocus": True})
    )


class PasteForm(TextForm, SourceForm):
    """One new document, typed or pasted."""

    title = forms.CharField(
        required=False, widget=forms.TextInput({"placeholder": "Its first words"})
    )


class UploadForm(SourceForm):
    """How to read uploaded files. The files themselves are taken from the request."""

    encoding = forms.CharField(required=False, widget=forms.TextInput({"placeholder": "Detect"}))
    languages = forms.CharField(
        label="Languages of parallel text",
        required=False,
        widget=forms.TextInput({"placeholder": "Detect, or such as en-nl"}),
    )
    format = forms.ChoiceField(
        required=False, choices=[("", "By file name"), *((name, name) for name in IMPORTED)]
    )
    source = forms.ChoiceField(
        label="Given annotations count as",
        required=False,
        choices=[("tool", "A tool’s"), ("expert", "An expert’s")],
    )


class DetailsForm(forms.Form):
    """A document's title, subcorpus and metadata.

    The metadata is any number of rows, each a feature and its value. They are in `features`.
    """

    title = forms.CharField(required=False)
    subcorpus = forms.CharField(required=False, widget=forms.TextInput({"list": "subcorpora"}))

    def __init__(self, document: Document, data: QueryDict | None = None) -> None:
        super().__init__(data, initial={"title": document.title, "subcorpus": document.subcorpus})
        self._stored: dict[str, Any] = document.metadata
        self.features = [(feature, _shown(value)) for feature, value in self._stored.items()]
        if data is not None:
            rows = zip(data.getlist("feature"), data.getlist("value"), strict=False)
            self.features = [
                (feature.strip(), _with_plain_line_ends(value))
                for feature, value in rows
                if feature.strip() or value
            ]

    def clean(self) -> dict[str, Any]:
        """Gather the rows into one `metadata` dictionary, refusing a feature that is repeated."""
        metadata: dict[str, Any] = {}
        for feature, value in self.features:
            if feature in metadata:
                raise forms.ValidationError(f"The feature “{feature}” is there twice.")
            # A number that came through the API stays one unless it is edited.
            untouched = feature in self._stored and _shown(self._stored[feature]) == value
            metadata[feature] = self._stored[feature] if untouched else value
        return self.cleaned_data | {"metadata": metadata}


def _shown(value: object) -> str:
    """Write a metadata value as its box shows it: text as it is, and anything else as JSON."""
    return value if isinstance(value, str) else json.dumps(value)


def _with_plain_line_ends(text: str) -> str:
    """Undo the carriage returns that browsers add to what is typed in a text area."""
    return text.replace("\r\n", "\n")


def show_refusal(form: forms.Form, refusal: forms.ValidationError) -> None:
    """Put a service's causes beside the fields that they name."""
    for field, causes in refusal.error_dict.items():
        form.add_error(field if field in form.fields else None, forms.ValidationError(causes))


class AnswerForm(forms.Form):
    """A player's answer to one question of the game."""

    document = forms.IntegerField(min_value=1, max_value=_LARGEST_ID)
    layer = forms.CharField()
    start = forms.IntegerField(min_value=0, max_value=MAX_CHARACTERS)
    value = forms.CharField()
    confidence = forms.FloatField(min_value=0, max_value=1)


class LayerForm(forms.Form):
    """Defines a layer of the site's own, or changes one. Its name and scope cannot change."""

    title = forms.CharField(widget=forms.TextInput({"placeholder": "Metaphor"}))
    name = forms.CharField(
        widget=forms.TextInput({"placeholder": "metaphor"}),
        help_text="In queries, JSON and CoNLL-U.",
    )
    scope = forms.ChoiceField(label="A value covers", choices=OwnLayer.SCOPES)
    tags = forms.CharField(
        widget=forms.Textarea({"rows": 8}), help_text="One a line: the tag, then what it means."
    )

    def __init__(self, layer: OwnLayer | None, data: QueryDict | None) -> None:
        super().__init__(data)
        if layer:
            tags = "\n".join(f"{tag} {meaning}".strip() for tag, meaning in layer.tags)
            self.initial = {
                "name": layer.name,
                "title": layer.title,
                "scope": layer.scope,
                "tags": tags,
            }
            self.fields["name"].disabled = self.fields["scope"].disabled = True
        self._is_new = layer is None

    def clean_name(self) -> str:
        """Refuse a new layer whose name is taken."""
        name: str = self.cleaned_data["name"]
        if self._is_new and OwnLayer.objects.filter(name=name).exists():
            raise forms.ValidationError("There is a layer of this name already.")
        return name

    def clean_tags(self) -> dict[str, str]:
        """Read each line as a tag, perhaps with a colon after it, and then its meaning."""
        tags = {}
        for line in self.cleaned_data["tags"].splitlines():
            if not line.strip():
                continue
            first_word, *meaning = line.split()
            tag = first_word.removesuffix(":") or first_word  # A colon alone is a tag too.
            tags[tag] = " ".join(meaning)
        return tags


class MiningForm(forms.Form):
    """What to mine for, and the two sets of documents to compare."""

    kind = forms.ChoiceField(
        label="Look for",
        choices=[
            ("documents", "Document pairs"),
            ("sentences", "Parallel sentences"),
            ("terms", "Terms and names"),
        ],
    )
    first_language = forms.CharField(initial="en")
    first_subcorpus = forms.CharField(
        required=False, widget=forms.TextInput({"list": "subcorpora", "placeholder": "Any"})
    )
    second_language = forms.CharField()
    second_subcorpus = forms.CharField(
        required=False, widget=forms.TextInput({"list": "subcorpora", "placeholder": "Any"})
    )

    def sides(self) -> tuple[dict[str, str], dict[str, str]]:
        """Give the filters that select the documents of the first side and of the second."""
        first, second = (
            {name: self.cleaned_data[f"{side}_{name}"] for name in ("language", "subcorpus")}
            for side in ("first", "second")
        )
        return first, second


class ComparisonForm(forms.Form):
    """Two texts to compare, and an expert's verdict on them if there is one."""

    first = forms.CharField(label="A text in English", widget=forms.Textarea({"rows": 3}))
    second = forms.CharField(
        label="Another, which may follow from it", widget=forms.Textarea({"rows": 3})
    )
    relatedness = forms.FloatField(
        label="Relatedness, 1 to 5", min_value=1, max_value=5, required=False
    )
    entailment = forms.ChoiceField(
        choices=[("", "Unknown"), *((each, each.capitalize()) for each in LABELS)], required=False
    )
    paraphrase = forms.NullBooleanField(required=False)

    def clean(self) -> dict[str, Any]:
        """Give the texts plain line ends, since offsets are counted in such a text."""
        return {
            name: _with_plain_line_ends(value) if isinstance(value, str) else value
            for name, value in self.cleaned_data.items()
        }
