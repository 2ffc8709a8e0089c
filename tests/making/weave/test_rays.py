import numpy as np

from nonores_ext.making.weave.rays import BENDS, varied_bends


def test_the_rays_to_try_are_some_like_the_old_one_and_some_that_only_begin_so():
    old = np.full(BENDS, 0.05)
    bends = varied_bends(old, np.random.default_rng(0))[1:]
    changes = abs(bends - old)
    assert (changes.max(axis=1) < 0.03).any()
    assert ((changes[:, 0] == 0) & (changes.max(axis=1) > 0.05)).any()


def test_a_bend_is_partly_taken_back_by_the_next():
    rng = np.random.default_rng(0)
    bends = np.concatenate([varied_bends(np.zeros(BENDS), rng) for _ in range(20)])
    assert np.corrcoef(bends[:, :-1].ravel(), bends[:, 1:].ravel())[0, 1] < -0.2
