#!/usr/bin/python3
"""Finds the foil and the air gap that give power_inductor.prm its least loss at 150 µH.

Thin foil loses by its resistance to the direct current, and thick foil by the eddy currents of the
ripple. It needs SciPy and the package foilfem: see doc/python.md.

    python3 prm/optimize_choke.py
"""

from pathlib import Path

from scipy.optimize import minimize_scalar, newton

import foilfem

CASE = Path(__file__).with_name("power_inductor.prm")
INDUCTANCE = 150e-6
TURNS = 20
INSULATION = 50e-6
OUTER_RADIUS = 20.5e-3  # the winding lies at the window's outer side, far from the gap's field
HEIGHT = 24e-3


def solve(foil: float, gap: float) -> foilfem.Result:
    """At 10 A with a ripple of 2 A RMS at 100 kHz. Lengths are in metres."""
    inner_radius = OUTER_RADIUS - TURNS * (foil + INSULATION)
    overrides = {
        "Geometry/Pot core/Air gap": gap,
        "Winding coil/Turns": TURNS,
        "Winding coil/Foil thickness": foil,
        "Winding coil/Insulation thickness": INSULATION,
        "Winding coil/Extent": [inner_radius, OUTER_RADIUS, -HEIGHT / 2, HEIGHT / 2],
        "Winding coil/Terminals/Bias current": "10 A",
        "Frequency sweep/Frequencies": ["100 kHz"],
        "Output/Field frequencies": [],
        "Refinement/Tolerance": 1e-2,
    }
    return foilfem.run(CASE, overrides)


def inductance_of(result: foilfem.Result) -> float:
    return float(result.inductance[0, 0, 0])


def loss_of(result: foilfem.Result) -> float:
    return float(result.figures["operating_point"]["total_loss_W"])


def find_gap(foil: float, guess: float) -> float:
    """By the secant method on 1/L, which is almost linear in the gap."""

    def excess(gap: float) -> float:
        return INDUCTANCE / inductance_of(solve(foil, gap)) - 1

    return float(newton(excess, guess, x1=1.05 * guess, tol=10e-6))


def find_foil(gap: float) -> float:
    best = minimize_scalar(
        lambda foil: loss_of(solve(foil, gap)),
        bounds=(0.05e-3, 0.35e-3),
        method="bounded",
        options={"xatol": 10e-6},
    )
    return float(best.x)


def optimize() -> tuple[float, float]:
    """Returns the foil and the gap. One round suffices, as the gap hardly moves the best foil."""
    gap = find_gap(foil=0.2e-3, guess=1.3e-3)
    foil = find_foil(gap)
    return foil, find_gap(foil, guess=gap)


def main() -> None:
    foil, gap = optimize()
    result = solve(foil, gap)
    print(f"Foil: {foil * 1e3:.3f} mm")
    print(f"Air gap: {gap * 1e3:.3f} mm")
    print(f"Inductance: {inductance_of(result) * 1e6:.1f} µH")
    print(f"Loss: {loss_of(result):.3f} W")


if __name__ == "__main__":
    main()
