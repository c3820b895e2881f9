"""The meaning of clauses, and who does what to whom."""

from collections import Counter

import pytest

from tests.helpers import constraint, matches
from toolchain.pipeline import analyze
from toolchain.semantics.signature import word_class_of
from toolchain.semantics.wellformed import faults

pytestmark = pytest.mark.usefixtures("accurate")

TOM, MARY = 'p Name x "tom"', 'q Name y "mary"'


def meaning(text, *constraints):
    clauses = analyze(text, constraints).discourse.clauses
    assert not list(faults(clauses))
    return clauses


def has(text, pattern, *constraints):
    return matches(meaning(text, *constraints), pattern)


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("Did you lock the gate?", 'b lock e; b EQU e "?"'),
        ("You locked the gate?", 'b lock e; b EQU e "?"'),
        ("The soup is cold, isn't it?", 'b cold s; b EQU s "?"'),
        ("She asked whether the shop had closed.", 'b Proposition e c; c close f; c EQU f "?"'),
        ("I forgot where she works.", 'c work e; c Location e x; c Name x "?"'),
        ("How slowly did he drive?", 'b drive e; b Manner e s; b slowly s; b Value s "?"'),
        ("How often does she call?", 'b call e; b Frequency e s; b Value s "?"'),
        ("We measured how quickly the ice melted.", 'c quickly s; c Manner e s; c Value s "?"'),
        ("Tom knows what to buy.", f'{TOM}; c buy e; c Agent e x; c Theme e z; c Name z "?"'),
    ],
)
def test_a_question_shows_what_is_asked(text, pattern):
    assert has(text, pattern)


@pytest.mark.parametrize(
    ("text", "verb"),
    [
        ("Who locked the gate?", "lock"),
        ("What did she buy?", "buy"),
        ('"Did it rain?" asked Tom.', "ask"),
        ('Tom asked, "Where is it?"', "ask"),
    ],
)
def test_only_a_yes_no_question_asks_about_its_event(text, verb):
    assert has(text, f"b {verb} e")
    assert not has(text, f'b {verb} e; b EQU e "?"')


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ('"The road is wet," Tom said, "but the car is safe."', "c CONTRAST d; d safe s"),
        ("The crowd, Tom said, cheered loudly.", "c cheer f; c Manner f s"),
        ('Tom said: "Go home!"', 'c EQU y "hearer"'),
    ],
)
def test_all_of_a_quotation_is_what_was_said(text, pattern):
    assert has(text, f"b say e; b Proposition e c; {pattern}")


@pytest.mark.parametrize(
    "text",
    [
        "The public, he said, proved that they liked it "
        "by choosing Ellen, a singer, as the winner.",
        "Tom sang and danced when Mary arrived.",
        "Tom washed and dried the plates in a kitchen, whistling a tune.",
        "After the rain stopped, the birds sang and the children played.",
    ],
)
def test_no_word_gives_its_concept_twice(text):
    concepts = Counter(
        (clause.operator, clause.spans[0])
        for clause in meaning(text)
        if word_class_of(clause.operator) and clause.operator != "time.n.08"
    )
    assert set(concepts.values()) == {1}


@pytest.mark.parametrize(
    ("text", "operator", "inside", "outside"),
    [
        ("Tom did not call Mary, who works in Rome.", "NEGATION", "call", "work"),
        ("Tom might hire Mary, who speaks Greek.", "POSSIBILITY", "hire", "speak"),
        ("Tom did not hire Mary, a nurse.", "NEGATION", "hire", "nurse"),
        ("The plant does not flower, which puzzles gardeners.", "NEGATION", "flower", "puzzle"),
        ("Tom did not smile when Mary won.", "NEGATION", "smile", "win"),
        ("Maria did not want to sell the house that Tom had built.", "NEGATION", "sell", "build"),
    ],
)
def test_what_is_said_aside_or_taken_for_granted_escapes(text, operator, inside, outside):
    assert has(text, f"b {operator} c; c {inside} e; b {outside} f")


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("Tom did not hire a nurse who smokes.", "b NEGATION c; c hire e; c smoke f"),
        ("Tom did not eat and drink.", "b NEGATION c; c eat e; c drink f"),
        ("Everyone who paid stayed.", "b NEGATION c; c pay e; c NEGATION d; d stay f"),
        ("No farmer sold his horse, which he loved.", "b NEGATION c; c sell e; c love f"),
    ],
)
def test_a_restriction_or_a_bound_aside_stays_inside(text, pattern):
    assert has(text, pattern)


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("Tom won the race, which pleased Mary.", "b win e; b please f; b Stimulus f e"),
        ("It was Tom who opened the gate.", "b open e; b Agent e z; b be f; b Theme f z"),
        ("Tom is hard to convince.", "b hard s; b AttributeOf s e; b convince e"),
        ("It is hard to convince Tom.", "b hard s; b AttributeOf s e; b convince e"),
        ("Mary appears to like Tom.", "b appear e; b Proposition e c; c like f"),
        ("Tom stopped in order to rest.", "b stop e; b Goal e f; b rest f"),
        ("Had it rained, we would have stayed.", "b CONDITION c; c rain e; c CONSEQUENCE d"),
    ],
)
def test_a_word_that_only_holds_a_place_is_no_participant(text, pattern):
    assert has(text, pattern)


def test_the_subject_of_a_tough_adjective_fills_the_gap():
    text = "The cold makes them difficult to grow."
    told = [
        constraint(text, "grow", "category", r"(s:b\np)/np"),
        constraint(text, "grow", "roles", "[Patient,Agent]"),
        constraint(text, "difficult", "category", r"(s:adj\np)/((s:to\np)/np)"),
        constraint(text, "makes", "roles", "[Theme,Result,Causer]"),
    ]
    assert has(text, "b make e; b Theme e x; b grow f; b Patient f x", *told)


def test_how_takes_its_adverb():
    text = "We measured how quickly each strain consumed glucose."
    told = constraint(text, "how", "category", r"(s:qem/s:dcl)/((s\np)\(s\np))")
    assert has(text, 'c consume e; c Manner e s; c quickly s; c Value s "?"', told)


@pytest.mark.parametrize(
    ("text", "verb", "doer"),
    [
        ("Hearing the bell, Tom ran to Mary.", "hear", "tom"),
        ("After paying the bill, Mary thanked Tom.", "pay", "mary"),
        ("Mary thanked Tom for washing the car.", "wash", "tom"),
        ("Mary had a chance to visit Tom.", "visit", "mary"),
        ("Mary's attempt to call Tom failed.", "call", "mary"),
        ("Mary promised Tom to sing.", "sing", "mary"),
    ],
)
def test_a_verb_gets_its_understood_subject(text, verb, doer):
    assert any(
        has(text, f'p Name x "{doer}"; b {verb} e; b {role} e x')
        for role in ("Agent", "Experiencer", "Theme")
    )


def test_a_corrected_role_is_the_one_that_the_understood_subject_gets():
    text = "After paying the bill, Mary thanked Tom."
    told = constraint(text, "paying", "roles", "[Theme,Causer]")
    assert has(text, f"{MARY}; b pay e; b Causer e y", told)


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("Tom sold a horse, and so did Mary.", "c sell e; c Agent e y; c horse z; c Theme e z"),
        ("Tom sold a horse, and Mary did too.", "c sell e; c Agent e y; c horse z; c Theme e z"),
        ("Tom laughed, but Mary didn't.", "c NEGATION d; d laugh e; d Agent e y"),
        ("Tom never laughs, but Mary does.", "b CONTRAST c; c laugh e; c Agent e y"),
        ("Tom did not laugh, nor did Mary.", "c NEGATION d; d laugh e; d Agent e y"),
        ("Tom cannot sing, but Mary can.", "c POSSIBILITY d; d sing e; d Agent e y"),
        ("Tom lives in Paris and Mary in Rome.", 'b Theme e y; b Location e z; r Name z "rome"'),
    ],
)
def test_a_missing_verb_is_that_of_the_clause_before(text, pattern):
    assert has(text, f"{MARY}; {pattern}")


def test_an_elided_verb_has_its_own_tense():
    clauses = meaning("Tom sang, and Mary will too.")
    future = f'{MARY}; c sing e; c Agent e y; c Time e t; c TPR "now" t'
    assert matches(clauses, future)
    assert not matches(clauses, f'{future}; c Time e u; c TPR u "now"')


@pytest.mark.parametrize("text", ["Never have I seen such a mess.", "Rarely does she smile."])
def test_an_inverted_statement_asks_nothing(text):
    assert not has(text, 'b EQU e "?"')


@pytest.mark.parametrize("report", ["he asked.", "Tom asked.", "Mary Smith demanded angrily."])
def test_a_report_belongs_to_the_question_before_it(report):
    assert has(f"“Who broke the window?” {report}", "b Proposition e c; c break f")


def test_what_merely_follows_a_quotation_is_a_new_sentence():
    assert len(analyze("“Who broke the window?” Tom asked for a broom.").sentences) == 2


def test_a_purpose_is_not_that_of_a_passive_subject():
    text = "The salt was added to melt the ice."
    assert has(text, "b add e; b Goal e f; b melt f")
    assert not any(
        has(text, f"p salt x; b melt f; b {role} f x") for role in ("Agent", "Causer", "Patient")
    )


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("It took Tom two hours to paint it.", f"{TOM}; b paint e; b Agent e x; b Duration e z"),
        ("They added the salt (5 g) to the soup.", "p salt x; b Value x y; b Unit y u"),
        ("What Tom needs is a rest.", "b need e; b be f; b rest x"),
        ("Leave now or I will call the police.", "b DIS c d; c leave e; d call f"),
    ],
)
def test_further_constructions(text, pattern):
    assert has(text, pattern)


def test_a_quoted_condition_is_not_one_of_the_saying():
    text = "“They have a long trip ahead,” Tom said, “unless they find a ship.”"
    assert has(text, "b say e; b Proposition e c; c CONDITION d")


def test_a_quantifier_stays_in_its_relative_clause():
    assert has("Tom met a man who sleeps in every room.", "b meet e; b NEGATION c; c room x")


def test_a_plan_does_not_carry_itself_out():
    text = "The goal is to promote reading."
    assert has(text, "p goal x; b be e; b Theme e x; b Co-Theme e f; b promote f")
    assert not has(text, "p goal x; b promote f; b Agent f x")
