import pytest

from tests.helpers import work


class Added:
    """A document that has been added over the API and analysed."""

    def __init__(self, api, text, **details):
        self.api, self.text = api, text
        self.id = api.post("/api/v1/documents/", {"text": text, **details}).json()["id"]
        self.url = f"/api/v1/documents/{self.id}/"
        work()

    def submit(self, bows, api=None, **headers):
        return (api or self.api).post(self.url + "bows/", bows, headers=headers)

    def analysis(self):
        work()
        return self.api.get(self.url + "analysis/").json()

    def states(self):
        work()
        return [bow["state"] for bow in self.api.get(self.url + "bows/").json()["results"]]


@pytest.fixture
def add(api):
    return lambda text, **details: Added(api, text, **details)


@pytest.fixture
def document(add):
    return add("I saw her duck. It is a well-known joke.")
