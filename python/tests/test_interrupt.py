"""Ctrl-C during a long call."""

import signal

import numpy
import pytest

from ucycle import Cycle


@pytest.mark.parametrize("container", [list, numpy.array])
def test_ctrl_c_stops_a_long_batch(container, monkeypatch):
    """The signal comes from a timer. What counts is how many items are begun before Python sees it."""
    cycle, begun = Cycle.subset(400, 200), []

    def count_calls(name, items_in):
        call = getattr(Cycle, name)

        def counted(self, ranks, *rest):
            if not begun:
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.001)
            begun.append(items_in(ranks))
            return call(self, ranks, *rest)

        monkeypatch.setattr(Cycle, name, counted)

    count_calls("_unrank_packed", lambda packed: len(packed) // 8)
    count_calls("unrank", lambda _: 1)
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        cycle.unrank_batch(container(range(2**60, 2**60 + 3000)))
    assert sum(begun) < 100
