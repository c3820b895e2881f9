"""The English gold data of the Parallel Meaning Bank."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import regex

from toolchain.ccg.category import canonical
from toolchain.corpora.words import Word, Words, read_corpus_file

Brackets = frozenset[tuple[int, int]]

_LAYERS = {"train": "train.conll.xz", "dev": "dev.conll"}
_DERIVATIONS = {"train": "train.tsv.xz", "dev": "dev.tsv"}
_SBN = {"train": "train.sbn.xz", "dev": "dev.sbn", "long": "long.sbn"}
_DIVISIBLE = {"PER", "GPE", "GEO", "ORG", "ART", "HAP", "NTH", "CON", "ROL", "QUC", "CLO"}
_OPENER = regex.compile(r"(?<![\w:])([a-z]+)\((?=[^ ]+, )")


@dataclass(frozen=True)
class Parsed:
    """A sentence with its constituents of two or more words, if they are known."""

    words: Words
    brackets: Brackets | None = None

    def __len__(self) -> int:
        return len(self.words)


def text_key(text: str) -> str:
    """The same for two copies of a text, however they were tokenised."""
    return regex.sub(r"[\W_]", "", text.lower())


def key_of(words: Words) -> str:
    """The `text_key` of a sentence."""
    return text_key("".join(word.form for word in words))


def layers(data: Path, split: str) -> dict[str, Words]:
    """Each document's words, by id. Words that the PMB joins with `~` hold a space."""
    documents = {}
    for block in read_corpus_file(data / "pmb/layers/en" / _LAYERS[split]).split("# newdoc id = ")[
        1:
    ]:
        name, *lines = block.strip().splitlines()
        rows = [line.split("\t") for line in lines if line.count("\t") == 6 and "tok:" not in line]
        documents[name] = [
            Word(
                form.replace("~", " "),
                symbol=symbol,
                semtag=semtag,
                category=canonical(category),
                sense=sense,
                roles=roles,
            )
            for form, _, symbol, semtag, category, sense, roles in rows
        ]
    return documents


def sbn_texts(data: Path, split: str) -> list[tuple[str, str]]:
    """Each text of PMB 5.1.0, with its meaning in SBN."""
    blocks = read_corpus_file(data / "pmb/sbn" / _SBN[split]).strip().split("\n\n")
    return [(text.strip(), meaning) for _, text, meaning in map(str.splitlines, blocks)]


def sentences(document: Words) -> Iterator[Words]:
    """Cut a document at its full stops, since the layer files do not mark sentences."""
    start = 0
    for index, word in enumerate(document[:-1]):
        quotes = sum(each.form == '"' for each in document[: index + 1])
        stop = word.form in ".?!" or (word.form == '"' and document[index - 1].form in ".?!")
        following = document[index + 1].form
        if (
            stop
            and index > start
            and (following[0].isupper() or (following == '"' and quotes % 2 == 0))
        ):
            yield document[start : index + 1]
            start = index + 1
    yield document[start:]


def held_out(data: Path) -> set[str]:
    """The texts of every dev set: one release's dev set overlaps another's training set."""
    documents = [
        *layers(data, "dev").values(),
        *(words for words, _ in _derivation_blocks(data, "dev")),
    ]
    raw = read_corpus_file(data / "pmb/clf/4.0.0/dev.txt.raw").splitlines()
    return {key_of(words) for words in documents} | set(map(text_key, raw))


def training_documents(data: Path) -> dict[str, Words]:
    """The documents of the training set whose texts are in no dev set."""
    dev = held_out(data)
    return {
        name: words for name, words in layers(data, "train").items() if key_of(words) not in dev
    }


def _derivation_blocks(data: Path, split: str) -> Iterator[tuple[Words, list[str]]]:
    """Each sentence's words, and the brackets that the file has beside each word."""
    content = read_corpus_file(data / f"pmb/derivations/pmb-3.0.0-en-gold-{_DERIVATIONS[split]}")
    for block in content.strip().split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines()]
        yield (
            [Word(row[1].replace("~", " "), category=canonical(row[5])) for row in rows],
            [row[6] for row in rows],
        )


def derivations(data: Path, split: str) -> list[Parsed]:
    """PMB 3.0.0 trees. One whose brackets cannot be repaired has none."""
    return [
        Parsed(words, _repaired(words, marks)) for words, marks in _derivation_blocks(data, split)
    ]


def _repaired(words: Words, marks: list[str]) -> Brackets | None:
    """The closing brackets are unreliable, but each rule's number of children says as much.

    Coordination and generalised crossed composition are never opened, so they are supplied.
    """
    for supply_conj in (True, False):
        arities = []
        for index, (word, mark) in enumerate(zip(words, marks, strict=True)):
            rules = _OPENER.findall(mark)
            arities += [1 if rule == "lx" else 2 for rule in rules]
            crossing = index + 1 < len(words) and _crosses(word, words[index + 1], marks[index + 1])
            if (word.category == "conj" and supply_conj) or (crossing and rules[-1:] != ["bxc"]):
                arities.append(2)
            arities.append(0)
        if (brackets := _from_prefix(arities)) is not None:
            return brackets
    return None


def _crosses(verb: Word, following: Word, mark: str) -> bool:
    """Whether a backward modifier follows a verb that still seeks arguments, as in "is n't"."""
    seeking = regex.fullmatch(r"\(.*/.*\)/.*", verb.category or "")
    modifier = regex.fullmatch(r"(\(?s(:\w+)?(\\np\))?)\\\1", following.category or "")
    return bool(seeking and modifier and mark.startswith("* )"))


def _from_prefix(arities: list[int]) -> Brackets | None:
    """A tree's brackets from its nodes' numbers of children, parents first, if they make a tree."""
    stack: list[tuple[int, int]] = []
    brackets, position = set(), arities.count(0)
    for arity in reversed(arities):
        if arity > len(stack):
            return None
        if arity == 0:
            position -= 1
            stack.append((position, position + 1))
        elif arity == 2:
            stack.append((stack.pop()[0], stack.pop()[1]))
            brackets.add(stack[-1])
    return frozenset(brackets) if len(stack) == 1 else None


def split_multiwords(parsed: Parsed) -> Parsed:
    """Cut "New York" and "alarm clock" as our segmenter does, where the parts' tags are evident."""
    words: Words = []
    starts, inner, brackets = [], set(), parsed.brackets
    for word in parsed.words:
        starts.append(len(words))
        *modifiers, head = word.form.split()
        if modifiers and word.category in ("n", "n/pp", "n/n") and word.semtag in _DIVISIBLE:
            part = replace(word, category="n/n", sense="O", roles="[]")
            inner |= {
                (len(words) + skip, len(words) + len(modifiers) + 1)
                for skip in range(len(modifiers))
            }
            words += [*(replace(part, form=form) for form in modifiers), replace(word, form=head)]
            if word.category != "n":  # The parts need not form a constituent then.
                brackets = None
        else:
            words.append(word)
    starts.append(len(words))
    if brackets is None:
        return Parsed(words)
    return Parsed(words, frozenset({(starts[a], starts[b]) for a, b in brackets} | inner))
