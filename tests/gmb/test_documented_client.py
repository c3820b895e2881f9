import re
import subprocess
import sys
from pathlib import Path


def test_the_client_in_the_docs_submits_a_run_that_can_be_withdrawn(deploy):
    (script,) = re.findall(
        r"```python\n(.*?)```", (Path(__file__).parents[2] / "docs/rest.md").read_text(), re.DOTALL
    )
    with deploy("embedded") as site:
        tool = site.client("gazetteer", "tool")
        document = tool.add("We sailed to Groningen.")
        tool.analysis(document)
        token = tool.headers["Authorization"].split()[1]
        command = [sys.executable, "-c", script, site.url, token]
        batch = subprocess.run(command, env={}, check=True, capture_output=True, text=True).stdout
        place = tool.analysis(document, 2)["sentences"][0]["tokens"][3]
        assert (place["entity"], place["confidence"]["entity"]) == ("B-LOC", 0.9)
        tool.post(f"batches/{batch.split()[-1]}/retract/")
        assert tool.get(f"documents/{document}/bows/").json()["results"][0]["state"] == "retracted"
