"""Each kind of amendment, made from the resolved DRS as the page shows it."""

import pytest

from tests.amending import Mending
from tests.helpers import constraint
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.formats import WRITERS
from toolchain.formats.sbn.reader import read
from toolchain.logic.proofs import prove
from toolchain.pipeline import analyze
from toolchain.semantics.amendments.amender import SentenceAmender
from toolchain.semantics.amendments.wording import described

CHASE = "A dog chased a cat in a garden."


def lines_of_sbn(mending):
    written = WRITERS["sbn"].write(mending.analysis, None)
    read(written)
    return [" ".join(line.partition("%")[0].split()) for line in written.splitlines()[1:]]


def states(mending):
    return [each.state for each in mending.analysis.unmet]


def test_a_role_is_renamed_repointed_and_removed_as_answers_to_one_question():
    m = Mending(CHASE)
    (renamed,) = m.apply(m.amender.change_role(m.clause("Agent"), "Causer"))
    assert m.has("b chase e; b Causer e x; b dog x")
    assert described(renamed, CHASE) == "“dog” is the Causer of “chased”."
    (moved,) = m.apply(m.amender.change_role(m.clause("Causer"), second=m.name("garden")))
    assert m.has("b Causer e x; b garden x")
    assert not m.has("b Causer e x; b dog x")
    assert m.amender.amendments_behind(m.clause("Causer")) == [moved]
    assert m.amender.amendments_behind(m.clause("dog")) == []
    (removed,) = m.apply(m.amender.remove(m.clause("Causer")))
    assert not m.has("b Causer e x")
    assert not m.has("b Agent e x")
    assert {each.value.partition(" = ")[0] for each in (renamed, moved, removed)} == {"e 2:5/x"}


def test_two_referents_can_have_two_roles_between_them():
    m = Mending(CHASE)
    m.apply(m.amender.add_role("Beneficiary", m.name("chase"), m.name("dog")))
    assert m.has("b Agent e x; b Beneficiary e x; b dog x")


def test_a_constant_is_added_changed_and_removed():
    m = Mending(CHASE)
    m.apply(m.amender.add_role("Name", m.name("dog"), '"old rex"'))
    assert m.has('b dog x; b Name x "old~rex"')
    m.apply(m.amender.change_role(m.clause("TPR"), first='"now"', second=m.name("time")))
    assert m.has('b TPR "now" t')
    assert not m.has('b TPR t "now"')
    m.apply(m.amender.remove(m.clause("Name")))
    assert not m.has("b Name x y")


def test_an_added_referent_keeps_its_roles_when_its_concept_changes_and_takes_them_when_it_goes():
    m = Mending(CHASE)
    before = m.clauses
    m.apply(m.amender.add_referent("fast.a.01", m.word("chased"), m.main()))
    m.apply(m.amender.add_role("Manner", m.name("chase"), m.name("fast")))
    m.apply(m.amender.change_concept(m.clause("fast"), "slow.a.01"))
    assert m.has("b Manner e s; b slow s")
    m.apply(m.amender.remove(m.clause("slow")))
    assert (m.clauses, states(m)) == (before, [])


def test_a_repointed_role_outlives_its_first_target():
    m = Mending(CHASE)
    m.apply(m.amender.change_role(m.clause("Agent"), second=m.name("garden")))
    m.apply(m.amender.remove(m.clause("dog")))
    assert m.has("b Agent e x; b garden x")
    assert not m.has("b dog x")
    assert not m.analysis.warnings


def test_a_clause_of_a_pronoun_is_traced_to_the_pronoun():
    m = Mending("A doctor came. She smiled.")
    (change,) = m.apply(m.amender.change_concept(m.clause("female"), "woman.n.01"))
    assert (change.start, change.end) == m.word("She")
    assert m.amender.anchor(m.name("woman")).word == m.word("doctor")
    m.apply(m.amender.remove(m.clause("woman")))
    assert not m.has("b woman x")
    assert m.has("b smile e; b Agent e x")


def test_a_role_is_repointed_to_a_referent_through_its_mention_in_the_sentence():
    m = Mending("Tom came. A dog saw him. It barked.")
    m.apply(m.amender.add_role("Owner", m.name("dog"), m.name("Name")))
    assert m.has('b Owner x y; c Name y "tom"')
    with pytest.raises(InputError, match="different sentences"):
        m.amender.add_role("Theme", m.name("come"), m.name("bark"))


def test_a_role_reaches_a_referent_that_only_an_earlier_sentence_mentions():
    m = Mending("A cat came. A dog barked. A bird sang.")
    m.apply(m.amender.add_role("Recipient", m.name("bark"), m.name("cat")))
    m.apply(m.amender.change_role(m.clause("Agent", 1), second=m.name("cat")))
    assert m.has("a cat x; b bark e; b Recipient e x; c sing f; c Agent f x")
    assert not m.analysis.unmet


def test_a_tense_that_two_verbs_share_changes_for_both():
    m = Mending("Tom knows a girl who sings.")
    assert len(m.apply(m.amender.change_role(m.clause("EQU"), "TPR"))) == 2
    assert not m.has('b EQU t "now"')


def test_a_referent_leaves_a_negation_with_its_conditions_and_can_then_be_referred_to():
    m = Mending("Tom did not see a car. It was red.")
    assert m.analysis.discourse.links[-1].antecedent is None
    m.apply(m.amender.move(m.name("car"), m.main()))
    assert m.has("b NEGATION n; b REF x; b car x; n see e; n Stimulus e x")
    assert m.analysis.discourse.links[-1].antecedent == m.word("car")


def test_a_missing_negation_reaches_the_negation_layer_and_the_prover():
    m, plain = Mending("A dog barked once."), analyze("A dog barked.")
    assert prove(m.analysis, plain).label == "ENTAILMENT"
    m.apply(m.amender.add_box("NEGATION", m.word("once"), m.main(), [m.name("bark")]))
    assert m.has("b NEGATION n; b dog x; n bark e; n Agent e x")
    (negation,) = m.analysis.sentences[0].negations
    assert (negation.cue, negation.event) == ((m.word("once"),), (m.word("barked"),))
    assert m.word("dog") in negation.scope
    assert prove(m.analysis, plain) is None


def test_a_spurious_negation_is_relabelled_or_removed_with_its_cue():
    m = Mending("A dog did not bark.")
    m.apply(m.amender.relabel_box(m.name("NEGATION"), "POSSIBILITY"))
    assert m.has("b POSSIBILITY p; p bark e")
    assert m.analysis.sentences[0].negations == ()
    m.apply(m.amender.remove(m.clause("POSSIBILITY")))
    assert {clause.box for clause in m.clauses} == {m.main()}


def test_a_disjunction_is_added_and_removed_whole():
    m = Mending("A dog barked loudly.")
    before = {clause[:3] for clause in m.clauses}
    m.apply(m.amender.add_box("DIS", m.word("loudly"), m.main(), [m.clause("dog")]))
    assert m.has("b DIS c d; c dog x")
    m.apply(m.amender.remove(m.clause("DIS")))
    assert {clause[:3] for clause in m.clauses} == before


def test_what_is_said_moves_with_the_saying():
    m = Mending("Tom said that a dog barked.")
    m.apply(m.amender.add_box("POSSIBILITY", m.word("said"), m.main(), [m.name("say")]))
    assert m.has("b POSSIBILITY p; p say e; p Proposition e c; p ATTRIBUTION c; c bark f")


def test_a_referent_in_a_presupposed_box_becomes_an_anaphor():
    m = Mending("A dog came. A dog barked.")
    second = (14, 17)
    m.apply(m.amender.add_box("PRESUPPOSITION", second, m.main(1), [m.name("dog", 1)]))
    m.apply([Constraint("antecedent", *second, "2:5")])
    assert m.has("b come e; b Theme e x; c bark f; c Agent f x")


def test_the_warnings_follow():
    m = Mending("A dog barked.")
    m.apply(m.amender.remove(m.clause("Agent")))
    assert [warning.code for warning in m.analysis.warnings] == ["no-participant"]


def test_an_ill_formed_amendment_is_refused_and_the_others_hold():
    m = Mending("Tom did not see a car, but he may buy a bike.")
    m.apply(m.amender.change_concept(m.clause("car"), "truck.n.01"))
    bad = m.amender.move(m.clause("truck"), m.main())
    reason = "It would leave the referent of “car” out of reach of its truck.n.01 in the main box."
    assert m.amender.refusal(bad) == reason
    m.apply(bad)
    m.apply(m.amender.change_concept(m.clause("buy"), "sell.v.01"))
    assert [(u.constraint, u.state, u.reason) for u in m.analysis.unmet] == [
        (bad[0], "unsatisfiable", reason)
    ]
    assert m.has("b NEGATION n; n truck x; p sell e")
    negated = m.name("NEGATION")
    assert "within itself" in m.amender.refusal(m.amender.move(negated, negated))


def test_an_amendment_survives_reanalysis_and_waits_while_its_referent_is_gone():
    m = Mending("A big dog barked.")
    m.apply(m.amender.add_role("Manner", m.name("bark"), m.name("big")))
    m.apply([constraint(m.text, "dog", "sense", "farmer.n.01")])
    assert m.has("b Manner e s; b big s; b farmer x")
    m.apply([constraint(m.text, "big", "term", r"\N.\x.N(x)")])
    (unmet,) = m.analysis.unmet
    assert (unmet.state, "the state of “big”" in unmet.reason) == ("unmatched", True)


def test_an_amendment_is_unmatched_in_a_language_with_no_meaning():
    told = [Constraint("drs_concept", 4, 8, "x = dog.n.01")]
    assert [each.state for each in analyze("Der Hund bellt.", told, language="de").unmet] == [
        "unmatched"
    ]


def test_a_sentence_attaches_to_an_earlier_one_and_what_came_between_is_out_of_reach():
    m = Mending("Tom came. A girl sang. She was tired.")
    assert m.analysis.discourse.links[-1].antecedent == m.word("girl")
    m.apply(m.amender.attach(m.main(2), m.main(0)))
    m.apply(m.amender.relabel_box(m.main(2), "EXPLANATION"))
    assert m.has("a come e; a EXPLANATION c; c tired s")
    assert m.analysis.discourse.links[-1].antecedent != m.word("girl")
    assert "EXPLANATION <2" in lines_of_sbn(m)
    m.apply(m.amender.attach(m.main(1), m.main(2)))
    assert states(m) == ["unsatisfiable"]


def test_a_sentence_that_goes_on_with_a_report_is_not_asserted():
    m, claim = Mending("Tom said that a dog barked. A cat slept."), analyze("A cat slept.")
    assert prove(m.analysis, claim).label == "ENTAILMENT"
    m.apply(m.amender.attach(m.main(1), m.name("ATTRIBUTION")))
    assert m.has("a ATTRIBUTION b; b CONTINUATION c; c cat x")
    assert "CONTINUATION <1" in lines_of_sbn(m)
    assert prove(m.analysis, claim) is None


def test_a_sentences_own_drs_is_amended_step_by_step_as_the_pipeline_would():
    amender = SentenceAmender(analyze(CHASE).sentences[0].drs)
    made = amender.add_box("NEGATION", (6, 12), "b1")
    amender = amender.after(made)
    box = next(c.arguments[0] for c in amender.clauses if c.operator == "NEGATION")
    made += amender.add_referent("bone.n.01", (2, 5), box)
    assert str(amender.anchor(box)) == "6:12/b+1"
    assert amender.after(made).clauses == analyze(CHASE, made).sentences[0].drs.clauses
