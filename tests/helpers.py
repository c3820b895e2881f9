from click.testing import CliRunner

from annotation.cycle.dispatch import work_once
from annotation.models import Queue
from gmb.cli import main
from toolchain.constraints import Constraint


def bow(text, word, layer, value):
    """A BOW on the first occurrence of a word; for a boundary, on its first character."""
    start = text.index(word)
    end = start + (1 if layer == "boundary" else len(word))
    return {"layer": layer, "start": start, "end": end, "text": text[start:end], "value": value}


def constraint(text, word, layer, value):
    made = bow(text, word, layer, value)
    return Constraint(layer, made["start"], made["end"], value)


def forms(analysis):
    return [[token.form for token in sentence.tokens] for sentence in analysis.sentences]


def token(analysis, word):
    return next(t for sentence in analysis.sentences for t in sentence.tokens if t.text == word)


def served_token(analysis, word):
    return next(t for s in analysis["sentences"] for t in s["tokens"] if t["text"] == word)


def gmb(*arguments, stdin=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=stdin)


def work():
    """Do what a worker would, and count the runs."""
    runs = 0
    while any(work_once(queue) for queue in Queue):
        runs += 1
    return runs


def matches(clauses, pattern):
    """Whether clauses such as `b dog x; b Agent e x` all occur, whatever their variables."""

    def search(wanted, names):
        if not wanted:
            return True
        (box, operator, *arguments), *rest = wanted
        for clause in clauses:
            if operator in (clause.operator, clause.operator[:-5]) and len(arguments) == len(
                clause.arguments
            ):
                pairs = list(zip([box, *arguments], [clause.box, *clause.arguments], strict=True))
                extended = {
                    name: name if name[0] == '"' else value for name, value in pairs
                } | names
                if all(extended[name] == value for name, value in pairs) and search(rest, extended):
                    return True
        return False

    return search([part.split() for part in pattern.split(";")], {})
