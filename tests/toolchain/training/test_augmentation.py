import random

from toolchain.corpora.words import Word
from toolchain.training.augmentation.quantities import with_quantities
from toolchain.training.augmentation.typing_habits import retyped


def test_quantities_are_labelled_by_pattern():
    words = with_quantities([Word(form) for form in "On 5 May 2001 he paid $ 3 million".split()])
    assert [w.entity for w in words] == [
        None,
        "B-DAT",
        "I-DAT",
        "I-DAT",
        None,
        None,
        "B-MON",
        "I-MON",
        "I-MON",
    ]


def test_retyping_varies_a_paragraph_and_keeps_its_sentences():
    sentence = [Word("He"), Word("met"), Word("Ann"), Word("there", space_after=False), Word(".")]
    results = [retyped([sentence] * 2, random.Random(seed)) for seed in range(200)]
    assert {len(paragraph) for paragraph in results} == {2}
    assert len({repr(paragraph) for paragraph in results}) > 5
