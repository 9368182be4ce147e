"""prm/optimize_choke.py."""

import contextlib
import io
import re
import runpy

from numpy.testing import assert_allclose

from support import PROJECT, TestCase


class Example(TestCase):
    def test_it_meets_the_inductance_and_no_neighbour_has_less_loss(self):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            example = runpy.run_path(str(PROJECT / "prm/optimize_choke.py"), run_name="__main__")
        foil_mm, gap_mm, microhenries, loss = map(float, re.findall(r"[\d.]+", printed.getvalue()))
        assert_allclose(microhenries, 150, rtol=2e-3)
        assert_allclose([foil_mm, gap_mm, loss], [0.165, 1.384, 1.962], rtol=0.04)
        for factor in [0.85, 1.15]:
            neighbour = example["solve"](factor * foil_mm * 1e-3, gap_mm * 1e-3)
            self.assertGreater(example["loss_of"](neighbour), loss)
