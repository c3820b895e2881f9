"""Writes an analysis as CoNLL-U."""

from collections.abc import Sequence

from toolchain.analysis import Analysis, Sentence, Token
from toolchain.errors import InputError
from toolchain.formats.conllu.rows import Row, SurfaceToken, escape, surface_tokens
from toolchain.formats.source import Source
from toolchain.layers.declarations import LAYERS, TOKEN_LAYERS, Layer
from toolchain.layers.site_defined import NOTHING
from toolchain.pipeline import analyze_words


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write each sentence.

    One that was read from CoNLL-U keeps its lines, and they are completed.
    """
    sentences = [
        _completed(sentence, given, analysis.language)
        if (given := source and source.lines_for(sentence, "conllu"))
        else _fresh(analysis, index)
        for index, sentence in enumerate(analysis.sentences)
    ]
    return "".join("\n".join(lines) + "\n\n" for lines in sentences)


def _fresh(analysis: Analysis, index: int) -> list[str]:
    """Make the lines of a sentence from the analysis alone, with all that restores its spacing."""
    text, sentence = analysis.text, analysis.sentences[index]
    after = (
        analysis.sentences[index + 1].start if index + 1 < len(analysis.sentences) else len(text)
    )
    following = [token.start for token in sentence.tokens[1:]] + [after]
    rows, spelled = [], ""
    for number, (token, next_start) in enumerate(zip(sentence.tokens, following, strict=True), 1):
        row = Row.new(number, token.form)
        space = text[token.end : next_start]
        if index == 0 and number == 1 and token.start > 0:
            row.add("SpacesBefore", escape(text[: token.start]))
        if not space:
            row.add("SpaceAfter", "No")
        elif space != " ":
            row.add("SpacesAfter", escape(space))
        if token.text != token.form:
            row.add("Text", escape(token.text))
        _add_values(row, token)
        row.add("TokenRange", f"{token.start}:{token.end}")
        rows.append(str(row))
        spelled += token.form + (" " if space else "")
    opening = [] if index else ["# newdoc"]
    return [*opening, f"# sent_id = {index + 1}", f"# text = {spelled.rstrip()}", *rows]


def _completed(sentence: Sentence, given: str, language: str) -> list[str]:
    """Fill in what is missing from the lines that a file gave for a sentence."""
    lines = [line if line.startswith("#") else Row.parse(line) for line in given.split("\n")]
    surface = surface_tokens(line for line in lines if isinstance(line, Row))
    for written, token in zip(surface, sentence.tokens, strict=True):
        if not written.parts:
            _add_values(written.row, token)
        written.row.add("TokenRange", f"{token.start}:{token.end}")
    if any(written.parts for written in surface):
        _complete_fused(surface, language)
    return [str(line) for line in lines]


def _complete_fused(surface: Sequence[SurfaceToken], language: str) -> None:
    """Tag the words of fused forms. They are no tokens of the text, so it takes a new run."""
    words = [(row, bool(token.parts)) for token in surface for row in token.parts or [token.row]]
    tagged = analyze_words([row.fields["form"] for row, _ in words], language=language)
    for (row, fused), token in zip(words, tagged.tokens, strict=True):
        if fused:
            _add_values(row, token)


def _add_values(row: Row, token: Token) -> None:
    """Put a token's values into its row. Only a correction replaces what a file gave."""
    for layer in TOKEN_LAYERS:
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
