"""WordNet 3.0, read in place.

Its files are sorted, so a binary search over a memory map needs no index and no time to load.

Relations go by WordNet's own symbols: `@` hypernym, `@i` the class of an instance, `~` hyponym, `!`
antonym, `&` similar, `^` see also, `+` derivation, `=` attribute, `$` verb group, `*` entailment,
`>` cause, `;c` topic, `%p` and `#p` part and whole, `%m` and `#m` member and group, and a backslash
for the word that an adjective or adverb pertains to.
"""

import mmap
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache

import regex

from toolchain.lexicon.morphology import WORD_CLASSES, wordnet_file

SENSE = regex.compile(r"(?P<lemma>[^\sA-Z\"]+)\.(?P<word_class>[nvar])\.(?P<number>[0-9]{2})")
_CLASS_OF_KEY = {"1": "n", "2": "v", "3": "a", "4": "r", "5": "a"}
_CACHED = 15_000


@dataclass(frozen=True, slots=True)
class Synset:
    """A set of synonyms: one concept, known by its word class and its offset in a data file."""

    word_class: str
    offset: str
    lexicographer_file: int = field(compare=False)
    lemmas: tuple[str, ...] = field(compare=False)
    pointers: tuple[tuple[str, str, str], ...] = field(compare=False)
    """Each relation's symbol, with the word class and offset that it points to."""
    gloss: str = field(compare=False)

    @property
    def name(self) -> str:
        """The sense of its first lemma, as in `dog.n.01`."""
        return self.sense_of(self.lemmas[0].lower())

    @property
    def id(self) -> str:
        """Its id as other resources have it: `02084071-n`."""
        return f"{self.offset}-{self.word_class}"

    @property
    def definition(self) -> str:
        """Its gloss without the examples."""
        return self.gloss.partition('; "')[0].strip()

    @property
    def examples(self) -> list[str]:
        """The quoted examples in its gloss."""
        return regex.findall(r'[;:] "([^"]+)"', self.gloss)

    def sense_of(self, lemma: str) -> str:
        """Name it as a sense of one of its lemmas, which is given in lower case."""
        number = _offsets(lemma, self.word_class).index(self.offset) + 1
        return f"{lemma}.{self.word_class}.{number:02}"

    def related(self, *symbols: str) -> list["Synset"]:
        """The synsets that it points to by any of these relations."""
        return [
            _synset(word_class, offset)
            for symbol, word_class, offset in self.pointers
            if symbol in symbols
        ]

    def ancestors(self) -> tuple["Synset", ...]:
        """All of its hypernyms, nearest first."""
        return _ancestors(self)


@lru_cache(_CACHED)
def _hypernyms(synset: Synset) -> list[Synset]:
    return synset.related("@", "@i")


@lru_cache(_CACHED)
def _ancestors(synset: Synset) -> tuple[Synset, ...]:
    """Walk up the hypernyms breadth first. WordNet has a cycle, so each is visited once."""
    found, seen = [synset], {synset.offset}
    for below in found:
        new = [above for above in _hypernyms(below) if above.offset not in seen]
        seen.update(above.offset for above in new)
        found += new
    return tuple(found[1:])


@cache
def _mapped(name: str) -> mmap.mmap:
    with wordnet_file(name).open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def _lines(name: str, prefix: str) -> Iterator[str]:
    """The lines of a sorted file that begin with a prefix."""
    content, wanted = _mapped(name), prefix.encode()
    low, high = 0, len(content)
    while low < high:
        start = content.rfind(b"\n", 0, (low + high) // 2) + 1
        if content[start : start + len(wanted)] < wanted:
            low = content.find(b"\n", start) + 1 or high
        else:
            high = start
    while content[low : low + len(wanted)] == wanted:
        end = content.find(b"\n", low)
        yield content[low:end].decode().rstrip()
        low = end + 1


@lru_cache(_CACHED)
def _offsets(lemma: str, word_class: str) -> tuple[str, ...]:
    """The offsets of a lemma's synsets, which end its line in the index."""
    lines = _lines(f"index.{WORD_CLASSES[word_class]}", f"{lemma} ") if lemma.strip() else ()
    return next((tuple(fields[-int(fields[2]) :]) for fields in map(str.split, lines)), ())


@lru_cache(_CACHED)
def _synset(word_class: str, offset: str) -> Synset:
    return _parsed(word_class, next(_lines(f"data.{WORD_CLASSES[word_class]}", f"{offset} ")))


def _parsed(word_class: str, line: str) -> Synset:
    """Read a synset from its line in a data file."""
    head, _, gloss = line.partition(" | ")
    offset, lexicographer_file, _, lemma_count, *rest = head.split()
    # Each lemma takes two fields, and their count is hexadecimal.
    after = 2 * int(lemma_count, 16)
    lemmas = tuple(lemma.partition("(")[0] for lemma in rest[:after:2])
    # Each pointer takes four: its symbol, an offset, a word class, and the words that it joins.
    pointer_count, *fields = rest[after:]
    starts = range(0, 4 * int(pointer_count), 4)
    pointers = tuple((fields[i], fields[i + 2].replace("s", "a"), fields[i + 1]) for i in starts)
    return Synset(word_class, offset, int(lexicographer_file), lemmas, pointers, gloss)


def synsets(lemma: str, word_class: str) -> list[Synset]:
    """A lemma's synsets by sense number. The lemma is in lower case, with `_` for a space."""
    return [_synset(word_class, offset) for offset in _offsets(lemma, word_class)]


def all_synsets(word_class: str) -> Iterator[Synset]:
    """Every synset of a word class, by offset."""
    # Offsets have eight digits, of which the first is 0 or 1. The licence's lines are indented.
    for digit in "01":
        for line in _lines(f"data.{WORD_CLASSES[word_class]}", digit):
            yield _parsed(word_class, line)


def synset_with_id(synset_id: str) -> Synset | None:
    """The synset with an id such as `02084071-n`, if there is one."""
    offset, _, word_class = synset_id.partition("-")
    there = word_class in WORD_CLASSES and any(
        _lines(f"data.{WORD_CLASSES[word_class]}", f"{offset} ")
    )
    return _synset(word_class, offset) if there and offset.isdecimal() else None


def senses(lemma: str, word_class: str) -> list[str]:
    """The names of all of a lemma's senses.

    >>> senses("hot_dog", "n")
    ['hot_dog.n.01', 'hot_dog.n.02', 'hot_dog.n.03']
    """
    return [
        f"{lemma}.{word_class}.{number:02}"
        for number in range(1, len(_offsets(lemma, word_class)) + 1)
    ]


def lemma_of(sense: str) -> str:
    """The lemma in a sense's name.

    >>> lemma_of("st._john.n.01")
    'st._john'
    """
    return sense.rsplit(".", 2)[0]


@lru_cache(_CACHED)
def synset_of(sense: str) -> Synset | None:
    """The synset of a sense such as `dog.n.01`, if there is one."""
    if not (match := SENSE.fullmatch(sense)):
        return None
    offsets, number = _offsets(match["lemma"], match["word_class"]), int(match["number"])
    return _synset(match["word_class"], offsets[number - 1]) if 0 < number <= len(offsets) else None


@lru_cache(_CACHED)
def sense_keys(lemma: str) -> dict[str, tuple[str, int]]:
    """For each of a lemma's sense keys: the sense, and how often WordNet's corpus had it."""
    rows = map(str.split, _lines("index.sense", f"{lemma}%"))
    return {
        key: (f"{lemma}.{_CLASS_OF_KEY[key[len(lemma) + 1]]}.{int(number):02}", int(count))
        for key, _, number, count in rows
    }


@lru_cache(_CACHED)
def is_a(sense: str, kind: str) -> bool:
    """Whether a sense is of a kind: the same synset, or one below it.

    >>> is_a("fox.n.01", "animal.n.01"), is_a("vine.n.01", "animal.n.01")
    (True, False)
    """
    synset = synset_of(sense)
    return synset is not None and synset_of(kind) in (synset, *synset.ancestors())
