"""Fills a new site, mostly over the REST API, until every table has a row."""

import hashlib

from django.apps import apps
from django.contrib.auth.models import Group, Permission
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone
from rest_framework.test import APIClient

from tests.helpers import bow, work

ROLES = {
    "admin1": "admin",
    "expert1": "expert",
    "expert2": "expert",
    "player1": "player",
    "player2": "player",
    "player3": "player",
    "tool1": "tool",
    "viewer1": "viewer",
}
PASSWORD = "the example site's password"

CORRECTED = "I saw her duck 🦆. Tom did not recieve the old boat. He was unhappy."
ENGLISH = "The miller sold the horse. Anna lives in Groningen. We opened the window in 1998."
DUTCH = "De molenaar verkocht het paard. Anna woont in Groningen. We openden het raam in 1998."
CONLLU = """\
# newdoc id = swans
# text = Swans can't sing.
1|Swans|swan|NOUN|NNS|Number=Plur|4|nsubj|_|Gloss=birds
2-3|can't|_|_|_|_|_|_|_|_
2|ca|can|AUX|MD|_|4|aux|_|_
3|n't|not|PART|RB|_|4|advmod|_|_
4|sing|sing|VERB|VB|_|0|root|_|SpaceAfter=No
5|.|.|PUNCT|.|_|4|punct|_|_
""".replace("|", "\t")


class Account:
    """A client whose token is made from its name, and whose every request must succeed."""

    def __init__(self, name):
        self.client = APIClient()
        self.client.credentials(HTTP_AUTHORIZATION=f"Token {token_of(name)}")

    def send(self, method, route, body=None, **options):
        response = getattr(self.client, method)(f"/api/v1/{route}", body, **options)
        assert response.status_code < 300, (route, response.content)
        return response.json() if response.content else None

    def do(self, route, body=None, method="post", **options):
        """Send a request, and then do the work that it causes."""
        answer = self.send(method, route, body, **options)
        work()
        return answer

    def add(self, text, **details):
        return self.do("documents/", {"text": text, "language": "en", **details})["id"]

    def correct(self, document, bows, **options):
        return self.do(f"documents/{document}/bows/", bows, **options)["bows"]


def token_of(name):
    return f"token-of-{name}"


def files(name, content):
    return {"files": [SimpleUploadedFile(name, content.encode())]}


def table(label):
    return apps.get_model(label).objects


def empty_tables():
    def is_empty(name):
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT count(*) FROM {name}")
            return cursor.fetchone() == (0,)

    return [name for name in connection.introspection.django_table_names() if is_empty(name)]


def fill():
    add_accounts()
    table("annotation.SiteModels").create(pk=1, in_use="fast", chosen="fast")
    admin, expert, other = map(Account, ("admin1", "expert1", "expert2"))
    corrected = correct_every_layer(admin, expert, other)
    play(expert)
    annotate_blind(admin, expert, other)
    translate(admin, expert)
    keep_house(admin, expert)
    approve_and_learn(admin, expert)
    admin.do("releases/", {"name": "example-1"})
    leave_work_waiting(expert, corrected)


def add_accounts():
    for name, role in ROLES.items():
        digest = hashlib.sha256(token_of(name).encode()).hexdigest()
        password = PASSWORD if name == "expert1" else None
        table("accounts.User").create_user(name, None, password, role=role, token_digest=digest)
    table("accounts.SiteSettings").update_or_create(pk=1, defaults={"signup_role": "player"})

    browser = APIClient()
    browser.force_login(table("accounts.User").get(username="admin1"))
    permission = Permission.objects.get(codename="view_document")
    form = {"name": "team1", "User_groups-TOTAL_FORMS": 0, "User_groups-INITIAL_FORMS": 0}
    browser.post("/admin/auth/group/add/", form, format="multipart")
    group = Group.objects.get()
    group.permissions.add(permission)
    member = table("accounts.User").get(username="expert1")
    member.groups.add(group)
    member.user_permissions.add(permission)
    table("annotation.Restriction").create(subcorpus="limited").groups.add(group)


def correct_every_layer(admin, expert, other):
    for name, scope in (("mood", "token"), ("frame", "span")):
        admin.do("layers/", {"name": name, "scope": scope, "tags": {"Calm": "", "Motion": "moves"}})
    judges = {"judges": {"lemma": "weighted", "semtag": "majority"}}
    admin.do("judges/", judges, method="patch")
    details = {"title": "Ducks", "status": "accepted", "metadata": {"genre": "joke"}}
    document = expert.add(CORRECTED, **details)
    tom, boat = CORRECTED.index("Tom"), CORRECTED.index("the old boat")
    values = [
        ("🦆", "boundary", "T"),
        ("recieve", "spelling", "receive"),
        ("duck", "pos", "VB"),
        ("boat", "upos", "NOUN"),
        ("saw", "lemma", "see"),
        ("Tom", "entity", "B-PER"),
        ("old", "semtag", "IST"),
        ("old", "category", "n/n"),
        ("the old boat", "span", "constituent"),
        ("boat", "sense", "boat.n.01"),
        ("recieve", "category", r"(s:b\np)/np"),
        ("recieve", "roles", "[Theme,Recipient]"),
        ("Tom", "symbol", "thomas"),
        ("boat", "scope", "sentence"),
        ("He", "antecedent", f"{tom}:{tom + 3}"),
        ("He", "relation", "RESULT"),
        ("not", "cue", "word"),
        ("not", "negation_scope", f"{tom}:{tom + 7} {boat}:{boat + 12}"),
        ("not", "negated_event", "none"),
        ("unhappy", "mood", "Calm"),
        ("her duck", "frame", "Motion"),
        ("happy", "pos", "JJ"),  # No token has these offsets, so it is unmatched.
        ("old", "term", r"\x.[| ]"),  # An n/n has another type, so it is unsatisfiable.
    ]
    bows = [bow(CORRECTED, *each) for each in values]
    expert.correct(document, bows, headers={"Idempotency-Key": "first"})
    other.correct(document, bow(CORRECTED, "saw", "lemma", "saw"))
    other.correct(document, bow(CORRECTED, "Tom", "pos", "NNP") | {"settles": True})
    (undone,) = other.correct(document, bow(CORRECTED, "boat", "lemma", "ship"))
    other.do(f"bows/{undone['id']}/retract/")
    expert.do(f"documents/{document}/comments/", {"text": "A <b>pun</b>?", "start": 10, "end": 14})
    other.do(f"documents/{document}/comments/", {"text": "Checked as a whole."})

    tool = Account("tool1")
    for word, undo in (("was", False), ("did", True)):
        guess = bow(CORRECTED, word, "pos", "VBD") | {"document": document, "confidence": 0.9}
        batch = tool.do("batches/", {"title": f"Past tense of {word}", "bows": [guess]})
        if undo:
            tool.do(f"batches/{batch['id']}/retract/")
    return document


def play(expert):
    document = expert.add(text := "Mary rowed to Paris.")
    for number in (1, 2, 3):
        vote = bow(text, "Paris", "entity", "B-PER") | {"confidence": 1}
        Account(f"player{number}").correct(document, vote)


def annotate_blind(admin, expert, other):
    """One round is adjudicated, and in another one copy is handed in and one is open."""
    for text, finished in (("The crew left port.", True), ("The tide left weed.", False)):
        original = admin.add(text)
        admin.do("assignments/", {"documents": [original], "annotators": ["expert1", "expert2"]})
        copies = table("annotation.Document").filter(copy_of=original).order_by("annotator")
        for annotator, copy, lemma in zip((expert, other), copies, ("leave", "left"), strict=True):
            annotator.correct(copy.pk, bow(text, "left", "lemma", lemma))
            if finished or annotator is expert:
                annotator.do(f"documents/{copy.pk}/hand-in/")
        if finished:
            admin.do(f"documents/{original}/adjudicate/")


def translate(admin, expert):
    def quote(text, part):
        return {"start": text.index(part), "end": text.index(part) + len(part), "text": part}

    def about(first, second, layer, value):
        sides = {"first": quote(ENGLISH, first), "second": quote(DUTCH, second)}
        return {"layer": layer, "value": value, **sides}

    first = expert.add(ENGLISH, subcorpus="mills", status="accepted")
    second = expert.add(DUTCH, subcorpus="mills", language="nl")
    sides = {"first": {"language": "en", "subcorpus": "mills"}, "second": {"language": "nl"}}
    for kind in ("documents", "terms"):
        expert.do("mining/", {"kind": kind, **sides})
    term = table("annotation.Proposal").filter(kind="terms").first()
    expert.do(f"proposals/{term.pk}/", {"state": "accepted"}, method="patch")

    route = f"translations/{expert.do('translations/', {'first': first, 'second': second})['id']}/"
    bows = [
        about("miller", "molenaar", "link", "linked"),
        about("window", "het raam", "link", "unlinked"),
        about("Anna lives in Groningen.", "Anna woont in Groningen.", "pair", "paired"),
        about("horse", "verkocht", "link", "linked"),
    ]
    made = expert.do(route + "bows/", bows)["bows"]
    expert.do(f"{route}bows/{made[-1]['id']}/retract/")
    Account("tool1").do(route + "bows/", about("miller", "molenaar", "link", "unlinked"))

    # No lexicon ships for Frisian, so the site's own stays small.
    bitext = files("a.pharaoh", "the boat ||| de boat ||| 0-0 1-1\nthe horse ||| it hynder\n")
    expert.do("imports/", bitext | {"languages": "en-fy"}, format="multipart")
    admin.do("translations/learn/", {"languages": "en-fy"})


def keep_house(admin, expert):
    expert.do("imports/", files("swans.conllu", CONLLU), format="multipart")
    words = files("words.txt", "molenaar\npaard\n")
    admin.do("resources/vocabulary-nl/", words, method="put", format="multipart")
    texts = {"first": "A swan swims.", "second": "A bird swims."}
    expert.do("verdicts/", texts | {"entailment": "ENTAILMENT", "relatedness": 4.5})

    old = expert.add(text := "The ferry is layte.")
    expert.correct(old, [bow(text, "ferry", "pos", "NN"), bow(text, "layte", "pos", "JJ")])
    expert.do(f"documents/{old}/versions/", {"text": "The ferry is late."})
    admin.do(f"documents/{expert.add('Nobody reads this.')}/", method="delete")
    expert.add("Only the team reads this.", subcorpus="limited")


def approve_and_learn(admin, expert):
    """The adapter learns a tag that the gold document lacks, so that document drifts."""
    gold = expert.add("He bought a hat today.", title="Hats", status="accepted")
    expert.do(f"documents/{gold}/approve/")

    nouns = "boat horse letter basket lamp goat ladder kettle drum wagon".split()
    verbs = "took sold found moved".split()
    text = " ".join(f"She {verb} the {noun} today." for noun in nouns for verb in verbs)
    starts = [at for at in range(len(text)) if text.startswith("today", at)]
    tag = {"layer": "pos", "text": "today", "value": "FW"}
    expert.correct(expert.add(text), [tag | {"start": at, "end": at + 5} for at in starts])
    admin.do("models/")
    assert table("annotation.ModelVersion").filter(state="adopted").exists()


def leave_work_waiting(expert, document):
    """As when a site is stopped for an upgrade: an edit and an import have not been taken up."""
    expert.send("post", f"documents/{document}/bows/", bow(CORRECTED, "did", "lemma", "do"))
    upload = files("waiting.txt", "This text waited for the upgrade.")
    expert.send("post", "imports/", upload, format="multipart")
    table("annotation.Worker").create(name="worker1", seen_at=timezone.now())
