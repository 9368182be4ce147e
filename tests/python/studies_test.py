"""Design studies."""

import numpy as np
from numpy.testing import assert_allclose

import foilfem
from support import STACK, TestCase, stack_resistance

VARIATIONS = f"""
include {STACK}
subsection Variation place
  set Key = Winding coil/Extent
end
subsection Variation turn
  set Key    = Winding coil/Turns
  set Values = 5; 20
end
"""
INSIDE = [-5e-3, 5e-3, -10e-3, 10e-3]
OUTSIDE = [-5e-3, 50e-3, -10e-3, 10e-3]


class Studies(TestCase):
    def run_study(self, overrides, **options):
        return foilfem.run(self.write("study.prm", VARIATIONS), overrides, threads=1, **options)

    def test_designs_come_as_columns_and_those_that_fail_warn(self):
        with self.assertWarns(foilfem.FoilfemWarning):
            result = self.run_study({"Variation place/Values": [INSIDE, OUTSIDE]})
        self.assertIn("failed_design", result.warning_codes)
        study = result.table("study")
        self.assertEqual(study["design"].tolist(), [1, 2, 3, 4])
        self.assertEqual((study["status"] == "ok").tolist(), [True, True, False, False])
        self.assertEqual(study["place"][0], "-0.005, 0.005, -0.01, 0.01")
        expected = [stack_resistance(5), stack_resistance(20), np.nan, np.nan]
        assert_allclose(study["resistance_ohm"], expected, rtol=1e-6)
        assert_allclose(study["turn"][study["unbeaten"]], [5], rtol=1e-12)
        with self.assertRaisesRegex(foilfem.Error, "design=N"):
            result.impedance

    def test_one_design_is_solved_in_full(self):
        result = self.run_study(
            {"Variation place/Values": [INSIDE]}, design=np.int64(2), output=self.scratch / "out"
        )
        self.assertEqual(result.folder, self.scratch / "out/design_2")
        assert_allclose(result.impedance, [[[stack_resistance(20)]]], rtol=1e-6)

    def test_a_study_without_a_good_design_raises_and_says_why(self):
        unreachable = {
            "Key": "Winding coil/Fill factor",
            "From": 0.5,
            "To": 0.9,
            "Figure": "resistance_ohm",
            "Value": 1,
        }
        with self.assertWarns(foilfem.FoilfemWarning):
            with self.assertRaisesRegex(foilfem.RunError, "no design(.|\n)*off target") as caught:
                foilfem.run(STACK, {"Target": unreachable}, threads=1)
        self.assertRegex(caught.exception.result.table("study")["status"][0], "^off target")
