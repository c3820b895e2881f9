"""An admin's pages for layers, their judges, and the models that learn them."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from annotation.accounts.models import User
from annotation.models import ModelVersion
from annotation.scheduling.components import Components
from annotation.site.adaptation import roll_back, start_learning
from annotation.site.layers import choose_judges, define_layer
from annotation.site.standings import standings
from bows.judge import JUDGES
from bows.models import OwnLayer
from bows.site_settings import site_layers, site_panel
from frontend.forms import LayerForm, show_refusal
from frontend.views.access import for_admins
from frontend.views.listing import number_in
from frontend.views.refusals import telling_refusals

_VOTERS_SHOWN = 30
_VERSIONS_SHOWN = 100


@for_admins
def judges(request: HttpRequest, user: User) -> HttpResponse:
    """List each layer with its judge and its voters' accuracies. A POST chooses the judges."""
    layers = site_layers()
    if request.method == "POST":
        with telling_refusals(request):
            chosen = {
                name: request.POST[f"judge {name}"]
                for name in layers
                if f"judge {name}" in request.POST
            }
            choose_judges(chosen, number_in(request, "quorum"))
            messages.success(request, "Saved. The documents concerned are judged again.")
        return redirect("layers")
    panel = site_panel()
    usernames = dict(User.objects.values_list("pk", "username"))
    rows = []
    for name, layer in layers.items():
        accuracies = panel.accuracies.get(name, {})
        voters = sorted((usernames[pk], accuracy) for pk, accuracy in accuracies.items())
        rows.append((layer, panel.judges.get(name, "latest"), voters[:_VOTERS_SHOWN]))
    context = {"rows": rows, "judges": list(JUDGES), "quorum": panel.quorum}
    return render(request, "frontend/site/layers.html", context)


@for_admins
def own_layer(request: HttpRequest, user: User, name: str = "") -> HttpResponse:
    """Define a layer of the site's own, or change the one that is named."""
    layer = get_object_or_404(OwnLayer, name=name) if name else None
    form = LayerForm(layer, request.POST or None)
    if form.is_valid():
        try:
            defined = define_layer(**form.cleaned_data)
        except ValidationError as refusal:
            show_refusal(form, refusal)
        else:
            messages.success(request, f"“{defined}” is ready for use.")
            return redirect("layers")
    return render(request, "frontend/site/own_layer.html", {"form": form, "layer": layer})


@for_admins
def models(request: HttpRequest, user: User) -> HttpResponse:
    """List what the site has learned from corrections. A POST learns again, or rolls back."""
    if "learn" in request.POST:
        return redirect(start_learning(user))
    if request.method == "POST":
        with telling_refusals(request):
            roll_back(get_object_or_404(ModelVersion, pk=number_in(request, "version")))
            messages.success(request, "Rolled back. Documents are remade in the background.")
        return redirect("models")
    adopted = standings(Components.current())
    versions = ModelVersion.objects.defer("content")[:_VERSIONS_SHOWN]
    context = {"versions": [(each, adopted.get(each, each.state)) for each in versions]}
    return render(request, "frontend/site/models.html", context)
