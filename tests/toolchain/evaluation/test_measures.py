from toolchain.evaluation.measures import f1


def test_f1_is_the_harmonic_mean():
    assert f1({1, 2, 3}, {3}) == 50
