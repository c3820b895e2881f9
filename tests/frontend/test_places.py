import pytest

from annotation.accounts.services import add_user
from annotation.corpus.documents import add_document
from frontend.views.places import PLACES, shown_in_views
from toolchain.layers.declarations import LAYERS

RELEASED_TABS = """text tokens sentences discourse graph negation translations assistants review
    history bows warnings metadata"""


def test_each_released_tab_opens_in_one_place_and_passes_its_query_on(client, db):
    client.force_login(add_user("ada", "admin"))
    document = add_document("Hello.", None)
    for tab in RELEASED_TABS.split():
        address = f"/documents/{document.pk}/{tab}/?language=en"
        context = client.get(address).context
        [place] = [link.title for link in context["place_links"] if link.is_current]
        assert tab in PLACES[place]
        addresses = [link.address for link in (*context["place_links"], *context["view_links"])]
        assert address in addresses
        assert all("?language=en" in each for each in addresses)


@pytest.mark.parametrize("language", ["en", "nl"])
def test_views_name_only_rows_and_panels_that_exist(language):
    named = {name for shown in shown_in_views(language).values() for name in shown}
    assert named - LAYERS.keys() == {"tree", "derivation", "meaning"}


def test_english_views_have_the_rows_that_the_api_calls_shown():
    named = {name for shown in shown_in_views("en").values() for name in shown}
    assert named & LAYERS.keys() == {n for n, layer in LAYERS.items() if layer.key and layer.shown}
