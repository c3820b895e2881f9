"""The classes that a name might have. A name's sense is its class, as in the PMB."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from toolchain.lexicon import wordnet
from toolchain.semantics.senses.candidates import NAME_CLASS, NAME_TAGS, OWN, Candidates, Tagged
from toolchain.semantics.senses.names import name_head, name_tag

_STATES = (
    "city.n.01 country.n.02 state.n.01 island.n.01 continent.n.01 region.n.03 county.n.01 "
    "town.n.01 village.n.02"
)
_LANDSCAPE = (
    "geographical_area.n.01 mountain.n.01 range.n.04 river.n.01 lake.n.01 sea.n.01 ocean.n.01 "
    "bay.n.01 gulf.n.01 desert.n.01 geological_formation.n.01 park.n.01 way.n.06 "
    "public_square.n.01"
)
_BUILDINGS = "structure.n.01 facility.n.01 museum.n.01 tower.n.01 station.n.01 bridge.n.01"
_HEAVENS = "planet.n.03 celestial_body.n.01"
_WORKS = (
    "artifact.n.01 book.n.01 movie.n.01 music.n.01 song.n.01 album.n.01 poem.n.01 painting.n.01 "
    "sculpture.n.01 document.n.01 magazine.n.01 software.n.01 vehicle.n.01"
)

CLASSES = {
    kind: tuple(classes.split())
    for kind, classes in {
        "PER": "male.n.02 female.n.02 person.n.01",
        "ORG": "organization.n.01 company.n.01 team.n.01 university.n.03 party.n.01 agency.n.01 "
        "musical_organization.n.01 alliance.n.03 military_unit.n.01",
        "LOC": f"{_STATES} {_LANDSCAPE} {_BUILDINGS} {_HEAVENS}",
        "GPE": _STATES,
        "GPO": _STATES,
        "GEO": f"{_LANDSCAPE} island.n.01 continent.n.01",
        "ART": f"{_WORKS} {_BUILDINGS}",
        "HAP": "event.n.01 war.n.01 tournament.n.01 festival.n.02 election.n.01 conference.n.01",
        "NTH": f"entity.n.01 animal.n.01 god.n.01 cyclone.n.02 award.n.02 {_HEAVENS}",
        "CTC": "phone_number.n.01 url.n.01 address.n.02",
        "URL": "url.n.01",
    }.items()
}
"""The classes for each kind of name. A kind is an entity class or a semantic tag."""

_PLACES = "location.n.01 body_of_water.n.01 geological_formation.n.01 land.n.04 way.n.06"
_HYPERNYMS = {
    "ORG": "organization.n.01 gathering.n.01",
    "LOC": f"{_PLACES} structure.n.01 facility.n.01",
    "GPE": _PLACES,
    "GEO": _PLACES,
    "ART": "structure.n.01 facility.n.01 document.n.01 written_communication.n.01",
    "HAP": "event.n.01",
    "NTH": "entity.n.01",
}
"""What a name's own noun must mean to be its class, as "Bank" does in "Bank of Utopia"."""

_LEADING_NOUNS = {
    "lake": "lake.n.01",
    "loch": "lake.n.01",
    "river": "river.n.01",
    "mount": "mountain.n.01",
    "mt.": "mountain.n.01",
}
"""These say what a place is, though they come first: "Lake Kariba"."""

_PLACE_KINDS = ("LOC", "GEO")
_ENTITY_KINDS = ("PER", "ORG", "LOC")
_PLACE_TAGS = ("GPE", "GEO")
_CACHED = 10_000


def name_kind(words: Sequence[Tagged], span: range) -> str:
    """A name's entity class, or its semantic tag if it is no entity or only that was corrected."""
    head, tag = words[name_head(words, span)], name_tag(words, span)
    entity = head.entity[2:]
    if entity not in _ENTITY_KINDS:
        return "LOC" if tag in _PLACE_TAGS and "semtag" not in head.corrected else tag
    if "entity" in head.corrected:
        return entity
    tag_corrected = "semtag" in head.corrected and head.semtag in NAME_TAGS
    # The French are people, but the concept is their country.
    return tag if tag_corrected or tag == "GPO" else entity


def spelled_name(words: Sequence[Tagged], span: range) -> str:
    """A name as WordNet would spell it."""
    return "_".join(words[index].spellings[1] for index in span)


def name_candidates(words: Sequence[Tagged], span: range) -> tuple[Candidates, ...]:
    """The senses of the noun with which a name describes itself, or else its kind's classes."""
    kind, name = name_kind(words, span), spelled_name(words, span)
    descriptive = len(span) > 1 or (span.start > 0 and words[span.start - 1].lemma == "the")
    first = words[span[0]].spellings[1]
    if kind in _PLACE_KINDS and len(span) > 1 and first in _LEADING_NOUNS and not bearers(name):
        return (Candidates((_LEADING_NOUNS[first],), (NAME_CLASS,)),)
    senses = _fitting_senses(words[name_head(words, span)].spellings[1], kind)
    if descriptive and senses and not any(_is_known_as(name, each) for each in CLASSES[kind]):
        return (Candidates(senses, (OWN,)),)
    return _classes(name, kind)


@lru_cache(_CACHED)
def _fitting_senses(noun: str, kind: str) -> tuple[str, ...]:
    """The senses of a common noun that a name of this kind could be an instance of."""
    hypernyms = _HYPERNYMS.get(kind, "").split()
    return tuple(
        synset.sense_of(noun)
        for synset in wordnet.synsets(noun, "n")
        if noun in synset.lemmas
        and any(wordnet.is_a(synset.sense_of(noun), above) for above in hypernyms)
    )


@lru_cache(_CACHED)
def bearers(name: str) -> tuple[wordnet.Synset, ...]:
    """The things that WordNet knows by this name, the best known first."""
    name = name.removeprefix("the_")
    synsets = wordnet.synsets(name, "n") or wordnet.synsets(name.replace("_", "-"), "n")
    return tuple(each for each in synsets if not all(map(str.islower, each.lemmas)))


def _is_known_as(name: str, sense: str) -> bool:
    return any(wordnet.synset_of(sense) in bearer.ancestors() for bearer in bearers(name))


@lru_cache(_CACHED)
def _classes(name: str, kind: str) -> tuple[Candidates, ...]:
    """A kind's classes, grouped by what speaks for them."""
    by_evidence = defaultdict(list)
    for sense in CLASSES[kind]:
        by_evidence[_evidence(name, sense)].append(sense)
    return tuple(Candidates(tuple(senses), evidence) for evidence, senses in by_evidence.items())


def _evidence(name: str, sense: str) -> tuple[str, ...]:
    """Whether the name holds the class's own word, and whether WordNet puts it in the class."""
    evidence = [NAME_CLASS]
    if sense.partition(".")[0] in name.split("_"):
        evidence.append("in the name")
    wanted = wordnet.synset_of(sense)
    agreeing = [wanted in bearer.ancestors() for bearer in bearers(name)]
    # Every bearer is an entity, and every known man or woman a person.
    if any(agreeing) and sense not in ("entity.n.01", "person.n.01"):
        evidence.append("best known bearer" if agreeing[0] else "another bearer")
    return tuple(evidence)
