#!/usr/bin/env python3
"""Makes doc/report.png and the pictures of doc/jobs again, from the examples' own reports.

    doc/jobs/pictures.py build/foilfem [PICTURE]...

It needs chromium. A PICTURE is a file's name without its ending; the default is all of them.
"""

import argparse
import functools
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
WIDTH = 992  # of the report's body, with its padding


class Picture(NamedTuple):
    """Figures of an example's report, each named by its section's heading and its caption."""

    file: str
    case: str
    height: int
    figures: list[tuple[str, str]]
    with_data_sheet: bool = False
    settings: tuple[str, ...] = ()


PICTURES = [
    Picture("doc/report.png", "prm/buck_inductor.prm", 840,
            [("Geometry", "Cross section"), ("Geometry", "Loss density"),
             ("Geometry", "Temperature")], with_data_sheet=True),
    Picture("doc/jobs/paper_cartesian.png", "prm/cartesian.prm", 340,
            [("Fields at 200 kHz, capacitive", "Conductive current"),
             ("Fields at 200 kHz, capacitive", "Capacitive current")]),
    Picture("doc/jobs/paper_pot.png", "prm/pot_inductor.prm", 340,
            [("Impedance", "Magnitude"), ("Impedance", "Resistance")]),
    Picture("doc/jobs/buck_choke.png", "prm/buck_inductor.prm", 340,
            [("Fields at 100 kHz", "Losses by turn"), ("Periodic", "Loss by harmonic")]),
    Picture("doc/jobs/pfc_choke.png", "prm/pfc_choke.prm", 340,
            [("Periodic", "Terminal current"), ("Bias", "Inductance")]),
    Picture("doc/jobs/dab_transformer.png", "prm/dab_transformer.prm", 340,
            [("Periodic", "Terminal voltage"), ("Periodic", "Terminal current")]),
    Picture("doc/jobs/three_phase_transformer.png", "prm/three_phase_transformer.prm", 450,
            [("Geometry", "Cross section"), ("Geometry", "Loss density"),
             ("Geometry", "Force density in a short circuit")]),
    Picture("doc/jobs/line_reactor.png", "prm/line_reactor.prm", 450,
            [("Geometry", "Cross section"), ("Periodic", "Terminal current")]),
    Picture("doc/jobs/own_mesh.png", "meshes/pot_inductor_2d.prm", 390,
            [("Fields at 20 kHz", "Flux lines, real"), ("Fields at 20 kHz", "Loss density")],
            settings=("Output/Field frequencies = 20 kHz",)),
]


@functools.cache
def report_of(program: Path, case: str, settings: tuple[str, ...], folder: Path) -> str:
    output = folder / Path(case).stem
    subprocess.run([program, ROOT / case, "--threads", "1", "--output", output,
                    *(f"--set={setting}" for setting in settings)],
                   check=True, stdout=subprocess.DEVNULL)
    return (output / "report.html").read_text(encoding="utf-8")


def figure_of(report: str, heading: str, caption: str) -> str:
    for section in report.split("<h2>"):
        found = re.search(f"<figure><figcaption>{re.escape(caption)}.*?</figure>", section, re.S)
        if section.startswith(heading) and found:
            return found.group()
    raise SystemExit(f"The report has no figure '{caption}' under '{heading}'.")


def page_of(report: str, picture: Picture) -> str:
    """Returns the report's own markup, with the picture's figures in one row."""
    top = report[:report.index("<section>" if picture.with_data_sheet else "<h1>")]
    figures = "".join(figure_of(report, *name) for name in picture.figures)
    columns = f"grid-template-columns: repeat({len(picture.figures)}, 1fr)"
    return (f"{top}<style>body {{ padding-top: 10px }}</style>"
            f"<div class='charts' style='{columns}'>{figures}</div></body></html>")


def photograph(page: str, picture: Picture, folder: Path) -> None:
    file = folder / "page.html"
    file.write_text(page, encoding="utf-8")
    subprocess.run(
        ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         *(["--no-sandbox"] if os.geteuid() == 0 else []),
         f"--user-data-dir={tempfile.mkdtemp(dir=folder)}", "--hide-scrollbars",
         "--disable-lcd-text", f"--window-size={WIDTH},{picture.height}",
         f"--screenshot={ROOT / picture.file}", file.as_uri()],
        check=True, capture_output=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Makes the manual's pictures again.")
    parser.add_argument("program", type=Path, help="the path of foilfem")
    parser.add_argument("pictures", nargs="*", help="such as pfc_choke; the default is all")
    arguments = parser.parse_args()
    known = {Path(picture.file).stem: picture for picture in PICTURES}
    if not set(arguments.pictures) <= set(known):
        parser.error(f"the pictures are {', '.join(known)}")
    program = arguments.program.resolve()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.pictures or known:
            picture = known[name]
            report = report_of(program, picture.case, picture.settings, Path(folder))
            photograph(page_of(report, picture), picture, Path(folder))
            print(f"{picture.file}: {(ROOT / picture.file).stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
