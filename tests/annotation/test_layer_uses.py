from dataclasses import replace

import pytest
from django.core.exceptions import ImproperlyConfigured

from annotation.game.questions import askers_for
from annotation.review.findings import DOUBTED_LAYERS
from toolchain.adaptation.lessons import LEARNED
from toolchain.layers.declarations import BOUNDARY, LAYERS
from toolchain.steps import STEPS


def test_a_layer_adapts_the_step_that_gives_it():
    giver = {name: step.name for step in STEPS for name in step.gives}
    giver[BOUNDARY.name] = "segmenter"
    assert set(LEARNED) >= {"boundary", "pos", "upos", "entity", "category", "semtag"}
    assert LEARNED.items() <= giver.items()


def test_doubted_layers_are_on_tokens():
    assert set(DOUBTED_LAYERS) >= {"pos", "entity", "category", "sense"}
    assert all(LAYERS[name].on_tokens for name in DOUBTED_LAYERS)


def test_the_game_follows_the_declarations():
    assert list(askers_for(LAYERS)) == ["sense", "entity", "pos", "antecedent"]
    assert "pos" not in askers_for(LAYERS | {"pos": replace(LAYERS["pos"], game="")})
    with pytest.raises(ImproperlyConfigured, match="The lemma layer declares a game"):
        askers_for(LAYERS | {"lemma": replace(LAYERS["lemma"], game="Stems")})
