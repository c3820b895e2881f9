"""From PropBank's arguments to roles in the PMB's manner."""

import io
import lzma
import tarfile
from collections import Counter
from dataclasses import replace

import pytest

from toolchain.corpora.propositions.frames import verbnet_roles
from toolchain.corpora.propositions.roles import propbank_roles
from toolchain.errors import InputError
from toolchain.evaluation.senses import role_scores

FRAMES = """<frameset><roleset id="send.LV" name="light"><roles/></roleset>
<roleset id="send.01" name="cause to go"><roles>
<role f="PAG" n="0"><rolelink resource="VerbNet">agent</rolelink>
<rolelink resource="VerbNet">agent</rolelink><rolelink resource="VerbNet">cause</rolelink></role>
<role f="PPT" n="1"><rolelink resource="FrameNet">goods</rolelink>
<rolelink resource="VerbNet">theme</rolelink></role>
<role f="GOL" n="2"><rolelink resource="VerbNet">recipient</rolelink></role>
<role f="DIR" n="3"><rolelink resource="VerbNet">initial_location</rolelink></role>
<role f="MNR" n="4"/></roles></roleset></frameset>"""

SENTENCES = """# sent_id = active
She PRP (TOP(S(NP*) - - (ARG0*)
has VBZ (VP* - - *
sent VBN (VP* send send.01 (V*)
him PRP (NP*) - - (ARG2*)
flowers NNS (NP*))))) - - (ARG1*)

# sent_id = passive
Flowers NNS (TOP(S(NP*) - - (ARG1*)
were VBD (VP* - - *
sent VBN (VP* send send.01 (V*)
by IN (PP* - - (ARG0*
her PRP (NP*)) - - *)
for IN (PP* - - (ARGM-TMP*
years NNS (NP*)))))) - - *)

# sent_id = imperative
Send VB (TOP(S(VP* send send.01 (V*)
flowers NNS (NP*)))) - - (ARG1*)
"""


@pytest.fixture
def data(tmp_path):
    folder = tmp_path / "propbank"
    folder.mkdir()
    with tarfile.open(folder / "frames.tar.xz", "w:xz") as archive:
        member = tarfile.TarInfo("frames/send.xml")
        member.size = len(FRAMES)
        archive.addfile(member, io.BytesIO(FRAMES.encode()))
    lines = (line if "#" in line else line.replace(" ", "\t") for line in SENTENCES.splitlines())
    (folder / "ewt-dev.tsv.xz").write_bytes(lzma.compress("\n".join(lines).encode()))
    return tmp_path


def test_verbnets_links_give_the_pmbs_roles(data):
    linked = {"ARG0": "Agent", "ARG1": "Theme", "ARG2": "Recipient", "ARG3": "Source"}
    rolesets = verbnet_roles(data, {})
    assert (rolesets["send.01"], rolesets["send.LV"]) == (linked, {})


def test_the_pmbs_habit_chooses_among_links_and_rules_one_out(data):
    usage = {("send", "ARG0"): Counter(Causer=6), ("send", "ARG1"): Counter(Patient=6)}
    linked = {"ARG0": "Causer", "ARG2": "Recipient", "ARG3": "Source"}
    assert verbnet_roles(data, usage)["send.01"] == linked


def test_missing_frames_are_named(tmp_path):
    with pytest.raises(InputError, match=r"frames\.tar\.xz"):
        verbnet_roles(tmp_path, {})


def test_a_verbs_roles_follow_its_category_and_a_preposition_has_its_own(data):
    found = [
        [(word.form, word.category, word.roles) for word in words if word.roles]
        for words in propbank_roles(data, "dev", {})
    ]
    assert found == [
        [("sent", r"((s:dcl\np)/np)/np", "[Recipient,Theme,Agent]")],
        [
            ("sent", r"s:pss\np", "[Theme]"),
            ("by", "pp/np", "[Agent]"),
            ("for", r"((s\np)\(s\np))/np", "[Duration]"),
        ],
        [("Send", r"(s:dcl\np)/np", "[Theme,?]")],
    ]


def test_wrong_gold_roles_lower_the_score(data):
    gold = propbank_roles(data, "dev", {})
    wrong = [
        [replace(w, roles=w.roles and w.roles.replace("Theme", "Time")) for w in words]
        for words in gold
    ]
    right_score, wrong_score = (next(role_scores("", each)).value for each in (gold, wrong))
    assert right_score > wrong_score
