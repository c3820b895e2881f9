"""Writes an analysis as CoNLL-U."""

from collections.abc import Collection, Sequence
from itertools import count
from unicodedata import normalize

import regex

from toolchain.analysis import Analysis, Sentence, Token
from toolchain.errors import InputError
from toolchain.formats.conllu.rows import Row, SurfaceToken, escape, surface_tokens
from toolchain.formats.conllu.trees import WordTree
from toolchain.formats.conllu.values import CONLLU_LAYERS, given_values
from toolchain.formats.source import Source
from toolchain.layers.declarations import DEPREL, FEATS, HEAD, LAYERS, Layer
from toolchain.layers.site_defined import NOTHING
from toolchain.pipeline import analyze_words

_WORD_LAYERS = [layer for layer in CONLLU_LAYERS if layer not in (HEAD, DEPREL)]
"""The layers whose values are written as they are."""
_STEERING_FUSED = (LAYERS["pos"], LAYERS["upos"], FEATS, HEAD, DEPREL)
"""The given values that the words of fused forms are analysed under."""

_SENTENCE_ID = regex.compile(r"^#\s*sent_id\s*=\s*(.*)", regex.MULTILINE)
_SENTENCE_TEXT = regex.compile(r"^#\s*text\s*=", regex.MULTILINE)
_HAS_DEPS = regex.compile(r"^[0-9.]+(\t[^\t\n]*){7}\t[^_]", regex.MULTILINE)


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write each sentence.

    One that was read from CoNLL-U keeps its lines, and they are completed.
    """
    source = source or Source(analysis.text)
    kept = [given.lines for given in source.given] if source.notation == "conllu" else []
    taken = {name for lines in kept for name in _SENTENCE_ID.findall(lines)}
    # UD wants an enhanced graph in every sentence or in none, so the first one tells.
    enhanced = any(map(_HAS_DEPS.search, kept[:1]))
    blocks = []
    for index, sentence in enumerate(analysis.sentences):
        if given := source.lines_for(sentence, "conllu"):
            comments, rows = _completed(sentence, given, analysis.language)
        else:
            comments, rows = [] if index else ["# newdoc"], _fresh(analysis, index, enhanced)
        if not any(map(_SENTENCE_ID.match, comments)):
            comments.append(f"# sent_id = {_new_id(source.number, index + 1, taken)}")
        if not any(map(_SENTENCE_TEXT.match, comments)):
            comments.append(f"# text = {normalize('NFC', sentence.text)}")
        blocks.append("\n".join([*comments, *map(str, rows)]) + "\n\n")
    return "".join(blocks)


def _new_id(document: int, sentence: int, taken: Collection[str]) -> str:
    """An id for a sentence that has none, which no other sentence of the file has."""
    name = f"{document}-{sentence}" if document > 1 else str(sentence)
    if name not in taken:
        return name
    return next(other for number in count(1) if (other := f"{name}.{number}") not in taken)


def _fresh(analysis: Analysis, index: int, enhanced: bool) -> list[Row]:
    """Make the rows of a sentence from the analysis alone, with all that restores its spacing.

    With `enhanced`, its tree stands in for its enhanced graph too.
    """
    text, sentences, sentence = analysis.text, analysis.sentences, analysis.sentences[index]
    after = sentences[index + 1].start if index + 1 < len(sentences) else len(text)
    following = [token.start for token in sentence.tokens[1:]] + [after]
    rows = []
    for number, (token, next_start) in enumerate(zip(sentence.tokens, following, strict=True), 1):
        row = Row.new(number, token.form)
        space = text[token.end : next_start]
        if index == 0 and number == 1 and token.start > 0:
            row.add("SpacesBefore", escape(text[: token.start]))
        # UD does not let the next document's first word touch this one's last.
        if not space and token.end < len(text):
            row.add("SpaceAfter", "No")
        elif space not in ("", " "):
            row.add("SpacesAfter", escape(space))
        if token.text != normalize("NFC", token.form):
            row.add("Text", escape(token.text))
        _add_values(row, token)
        row.add("TokenRange", f"{token.start}:{token.end}")
        row.compose()
        rows.append(row)
    WordTree(surface_tokens(rows)).complete(sentence)
    for row in rows:
        if enhanced and (head := row.get("head")) and (relation := row.get("deprel")):
            row.add("deps", f"{head}:{relation}")
    return rows


def _completed(sentence: Sentence, given: str, language: str) -> tuple[list[str], list[Row]]:
    """The comments and the rows that a file gave for a sentence, corrected and filled in."""
    lines = given.split("\n")
    rows = [Row.parse(line) for line in lines if not line.startswith("#")]
    surface = surface_tokens(rows)
    tree = WordTree(surface)
    tree.correct(sentence)
    if any(written.parts for written in surface):
        _complete_fused(surface, language)
    else:
        tree.complete(sentence)
    for written, token in zip(surface, sentence.tokens, strict=True):
        if not written.parts:
            _add_values(written.row, token)
        written.row.add("TokenRange", f"{token.start}:{token.end}")
    return [line for line in lines if line.startswith("#")], rows


def _complete_fused(surface: Sequence[SurfaceToken], language: str) -> None:
    """Tag the words of fused forms, and complete the tree that has them.

    They are no tokens of the text, so it takes a new run, on the words joined by spaces.
    """
    words = [SurfaceToken(row, " ") for token in surface for row in token.words]
    forms, spans, start = [word.row.fields["form"] for word in words], [], 0
    for form in forms:
        spans.append((start, start + len(form)))
        start += len(form) + 1
    given, _ = given_values(words, spans, _STEERING_FUSED)
    wanted = [layer.name for layer in CONLLU_LAYERS]
    analysed = analyze_words(forms, given, language=language, layers=wanted)
    WordTree(words).complete(analysed)
    fused = (bool(token.parts) for token in surface for _ in token.words)
    for word, token, is_fused in zip(words, analysed.tokens, fused, strict=True):
        if is_fused:
            _add_values(word.row, token)


def _add_values(row: Row, token: Token) -> None:
    """Put a token's values into its row. Only a correction replaces what a file gave."""
    for layer in _WORD_LAYERS:
        if not layer.conllu or not (value := token.value(layer.name)):
            continue
        given = row.get(layer.conllu)
        if given and layer.name in token.corrected and not _says(given, value, layer):
            row.replace(layer.conllu, value)
        elif value != layer.blank:
            row.add(layer.conllu, value)
    for name, choice in token.choices.items():
        if name not in LAYERS and choice.value != NOTHING:
            # This is a layer that the site has defined.
            if row.get(name):
                row.replace(name, choice.value)
            else:
                row.add(name, choice.value)


def _says(given: str, value: str, layer: Layer) -> bool:
    """Whether a file's value is this one, perhaps in another spelling."""
    try:
        return layer.check(given) == value
    except InputError:
        return False
