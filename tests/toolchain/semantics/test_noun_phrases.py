"""What noun phrases mean. A pattern is clauses that must all occur, whatever their variables."""

import pytest

from tests.helpers import constraint, matches
from toolchain.pipeline import analyze
from toolchain.semantics.wellformed import faults

MORE_THAN_TEN_DENIED = 'b NEGATION c; c Quantity x q; c LES "10" q; c come e'
HALF = 'b Quantity x m; b Unit m u; b percent u; b Quantity m "50"'

QUANTIFIERS = [
    ("Most cats purr.", 'b cat x; b Quantity x "+"; b most s; b AttributeOf s x'),
    ("Most of the cats purr.", "b most s; b AttributeOf s x; b SubOf x y; p cat y"),
    ("Few students passed.", 'b NEGATION c; c Quantity x "+"; c pass e'),
    ("A few students passed.", 'b Quantity x "-"; b pass e'),
    ("I have little time.", 'b NEGATION c; c Quantity x "+"; c have e'),
    ("Hardly anyone came.", 'b NEGATION c; c person x; c Quantity x "+"; c come e'),
    ("Almost all students passed.", "b most s; b pass e; b NEGATION c; c pass f"),
    ("Neither of them came.", "b NEGATION c; c entity x; c SubOf x y; c come e"),
    ("Nothing he said was true.", "b NEGATION c; c say e; c true s"),
    ("Only one of the boys came.", 'b entity x; b Quantity x "1"; b NEGATION c; c LES "1" q'),
    ("Nobody came.", "b NEGATION c; c person x; c come e"),
    ("Any student can solve it.", "b NEGATION c; c student r; c NEGATION d; d POSSIBILITY e"),
    ("Everyone else laughed.", "b NEGATION c; c NEQ x y; c NEGATION d; d laugh e"),
    ("All three boys left.", 'p boy x; p Quantity x "3"; b leave e'),
    ("The boys each paid.", "b NEGATION c; c SubOf x y; c NEGATION d; d Agent e x"),
    ("Only Mary came.", 'p Name x "mary"; b come e; b NEGATION c; c NEQ y x; c come f'),
    ("He is the only doctor.", "p doctor r; p NEGATION c; c doctor s; c NEQ y x"),
]
NUMBERS = [
    ("It was built in the nineteenth century.", 'p century x; p Order x "19"'),
    ("Less than a third of adults vote.", 'b adult x; b Quantity x m; b LES q "33.33"'),
    ("This is a $50 fee.", 'b fee x; b Value x m; b Quantity m "50"; b Unit m u; b dollar u'),
    ("The score was 3-2.", 'b Value x "3-2"'),
    ("It was -3 degrees.", 'b Quantity x "-3"'),
    ("The team lost -2 points.", 'b point x; b Quantity x "-2"'),
    ("The result was -1.", 'b Quantity x "-1"'),
    ("It was stored at -80°C.", 'b Quantity x "-80"; b Unit x u; b degree_celsius u'),
    ("It takes 10-15 minutes.", 'b minute u; b Quantity x q; b LEQ "10" q; b LEQ q "15"'),
    ("Between 3 and 5 people came.", 'b person x; b Quantity x q; b LEQ "3" q; b LEQ q "5"'),
    ("Prices rose from $10 to $15 million.", 'b Quantity x "10000000"; b Quantity y "15000000"'),
    ("At most ten people came.", MORE_THAN_TEN_DENIED),
    ("No more than ten people came.", MORE_THAN_TEN_DENIED),
    ("Exactly ten people came.", f'b Quantity y "10"; b come f; {MORE_THAN_TEN_DENIED}'),
    ("He has at most 100 dollars.", 'b Quantity x q; b LEQ q "100"; b have e'),
    ("Two or more people came.", 'b Quantity x q; b LEQ "2" q'),
    ("She waited nearly an hour.", 'b hour u; b Quantity x q; b LES q "1"; b APX q "1"'),
    ("Millions of people voted.", 'b person x; b Quantity x q; b LEQ "2000000" q'),
    ("Tens of thousands of people fled.", 'b person x; b Quantity x q; b LEQ "20000" q'),
    ("Half of the students passed.", f"{HALF}; b SubOf x y"),
    ("Fifty per cent of voters agreed.", f"{HALF}; b Role x r; b voter r"),
    ("One in two adults smokes.", f"{HALF}; b adult x"),
    ("Half a million people marched.", 'b person x; b Quantity x "500000"'),
    ("It took two hours and a half.", 'b hour u; b Quantity x "2.5"'),
    ("We walked a quarter of a mile.", 'b mile u; b Unit x u; b Quantity x "0.25"'),
    ("He bought two pounds of butter.", "b Theme e x; b butter x; b Quantity x m; b Unit m u"),
    ("They gave 10 mg per kg.", 'b division z; b Theme z x; b Quantity x "10"; b Co-Theme z y'),
    ("They announced a 5% rise.", 'b rise x; b Value x m; b Quantity m "5"'),
    ("Type 2 cells are shown in column 3.", 'b type x; b Name x "2"; b column y; b Name y "3"'),
]
PRONOUNS = [
    ("They love one another.", "b love e; b Stimulus e x; b Experiencer e x"),
    ("Tom and Mary gave each other presents.", "b give e; b Agent e x; b Recipient e x"),
    ("The other kids are talking.", "p kid x; p NEQ x y; q kid y"),
    ("Tom sold a red car and bought a blue one.", "c car x; c blue s; c Colour x s"),
]
COMPOUNDS = [
    ("The enemy's destruction of the city was complete.", "p Agent x y; q enemy y"),
    ("A five-year-old boy came.", 'b old s; b Value s m; b Unit m u; b year u; b Quantity m "5"'),
    ("They fund oil-producing countries.", "b produce e; b Agent e x; b country x; b oil y"),
    ("She works in a non-academic center.", "b NEGATION c; c academic s"),
    ("The troop level rose.", "p level x; p troop y; p Theme x y"),
    ("He is a fashion junkie.", "b junkie r; b fashion y; b Theme r y"),
    ("He lives in the city of Paris.", 'b Location e x; p Name x "paris"'),
    ("I ate a _feast_.", "b feast x"),
]
COORDINATION = [
    ("He sold tables, chairs and beds.", "b Sub g x; b table x; b Sub g y; b bed y; b Theme e g"),
    ("Every man and every woman came.", "b NEGATION c; c woman x; c NEGATION d; d come e"),
    ("It is not a cat but a dog.", "b NEGATION c; c cat x; b dog y; b Co-Theme e y"),
    ("He is a doctor and a poet.", "b Role x r; b doctor r; b Role x s; b poet s"),
    ("Neither DOL nor OSHA gave it.", "b NEGATION c; c give e; b NEGATION d; d give f"),
    ("He has no money or friends.", "b NEGATION c; c DIS d e"),
    ("She is a singer and songwriter.", "b Role x r; b singer r; b Role x s; b songwriter s"),
    ("Patients received either 10 mg of the drug or a placebo.", "b DIS c d; c mg u; d placebo x"),
]


@pytest.mark.parametrize(
    ("text", "pattern"), [*QUANTIFIERS, *NUMBERS, *PRONOUNS, *COMPOUNDS, *COORDINATION]
)
def test_constructions(accurate, text, pattern):
    clauses = analyze(text).discourse.clauses
    assert matches(clauses, pattern)
    assert not list(faults(clauses))


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("A dog barks.", "b NEGATION c"),
        ("A dog is not barking.", "b NEGATION c; c dog x"),
        ("A poodle did not bark.", "b NEGATION c; c poodle x"),
        ("A man plays the guitar.", "b NEGATION c"),
        ("Neither the king nor the queen nor the prince came.", "b NEGATION c; c NEGATION d"),
        ("A few students passed.", "b NEGATION c"),
        ("Nobody has ever seen it.", "b NEGATION c; c NEGATION d"),
        ("The team lost -2 points.", "b NEGATION c"),
        ("Only Mary came.", "b POSSIBILITY c"),
        ("They sold millions of them.", 'b EQU q "2000000"'),
        ("He sold tables, chairs, lamps, and beds.", "b Sub g h; b Sub h x"),
        ("Some people stayed, but others left.", "b NEQ x x"),
    ],
)
def test_what_is_not_said(either_set, text, pattern):
    assert not matches(analyze(text).discourse.clauses, pattern)


@pytest.mark.parametrize(
    ("text", "word", "tag", "pattern"),
    [
        ("A dog barks.", "A", "AND", "b NEGATION c; c dog x; c NEGATION d; d bark e"),
        ("Every dog barks.", "Every", "DIS", "b dog x; b bark e"),
        ("Over 200 people came.", "Over", "APX", 'b Quantity x q; b APX q "200"'),
    ],
)
def test_a_corrected_tag_wins(accurate, text, word, tag, pattern):
    corrected = analyze(text, [constraint(text, word, "semtag", tag)])
    assert matches(corrected.discourse.clauses, pattern)
    assert not matches(analyze(text).discourse.clauses, pattern)


@pytest.mark.parametrize(
    ("text", "word", "layer", "value", "pattern"),
    [
        ("The team lost -2 points.", "-2", "symbol", "7", 'b Quantity x "7"'),
        ("Two people came.", "people", "sense", "people.n.01", "b people x"),
        ("The troop level rose.", "troop", "roles", "[Equal]", "p level x; p troop x"),
        (
            "Few men came.",
            "Few",
            "term",
            r'\N.\x.[| N(x), Quantity(x, "4")]',
            'b Quantity x "4"; b come e; b TPR t "now"',
        ),
    ],
)
def test_other_corrections_win(accurate, text, word, layer, value, pattern):
    corrected = analyze(text, [constraint(text, word, layer, value)])
    assert matches(corrected.discourse.clauses, pattern)
