import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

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
def upload(api):
    """Imports files, given by name, and returns the report."""

    def uploaded(files, client=api, **options):
        contents = {n: c.encode() if isinstance(c, str) else c for n, c in files.items()}
        sent = [SimpleUploadedFile(name, content) for name, content in contents.items()]
        response = client.post("/api/v1/imports/", {"files": sent, **options}, format="multipart")
        assert response.status_code == 202, response.text
        work()
        job = f"/api/v1/jobs/{response.json()['id']}/"
        assert client.get(job).json()["state"] == "finished"
        return client.get(job + "report/").json()["results"]

    return uploaded


@pytest.fixture
def document(add):
    return add("I saw her duck. It is a well-known joke.")
