from toolchain.semantics.composition.clausal.accessibility import MAIN_BOX, BoxTree


def test_a_referent_is_accessible_only_once_it_is_declared():
    tree = BoxTree([])
    assert not tree.open(["s1"], MAIN_BOX)
    tree.homes["s1"] = MAIN_BOX
    assert tree.open(["s1"], MAIN_BOX)
