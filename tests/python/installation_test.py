"""The package as CMake and pip install it. ctest sets FOILFEM_BUILD and FOILFEM_CMAKE."""

import os
import shutil
import subprocess
import sys
import venv

from numpy.testing import assert_allclose

import foilfem
from support import PROJECT, STACK, TestCase, stack_resistance

SOLVE = f"""
import foilfem
print(foilfem.__file__, foilfem.find_program(), sep="\\n")
print(foilfem.run({str(STACK)!r}, threads=1).impedance[0, 0, 0].real)
"""


class Installation(TestCase):
    def setUp(self):
        super().setUp()
        self.prefix = self.scratch.resolve() / "a prefix"
        self.on_path = self.scratch / "on path/foilfem"
        self.on_path.parent.mkdir()
        self.on_path.symlink_to(foilfem.find_program())

    def call(self, *command, **variables):
        environment = {
            **{k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "FOILFEM_PROGRAM")},
            "PATH": f"{self.on_path.parent}{os.pathsep}{os.environ['PATH']}",
            **variables,
        }
        return subprocess.check_output(command, cwd=self.scratch, env=environment, text=True)

    def install_by_cmake(self, **variables):
        cmake, build = os.environ["FOILFEM_CMAKE"], os.environ["FOILFEM_BUILD"]
        self.call(cmake, "--install", build, "--prefix", self.prefix, **variables)

    def expect_it_to_solve(self, python, program, **variables):
        package, found, resistance = self.call(python, "-c", SOLVE, **variables).splitlines()
        self.assertTrue(package.startswith(str(self.prefix)), package)
        self.assertTrue(os.path.isfile(package.replace("__init__.py", "py.typed")))
        self.assertEqual(found, str(program))
        assert_allclose(float(resistance), stack_resistance(10), rtol=1e-6)

    def test_by_cmake_it_takes_the_program_beside_it(self):
        self.install_by_cmake()
        packages = str(self.prefix / "lib/python3/dist-packages")
        self.expect_it_to_solve(sys.executable, self.prefix / "bin/foilfem", PYTHONPATH=packages)

    def test_by_cmake_it_goes_where_python_searches(self):
        venv.create(self.prefix, system_site_packages=True, symlinks=True)
        self.install_by_cmake()
        self.expect_it_to_solve(self.prefix / "bin/python", self.prefix / "bin/foilfem")

    def test_by_pip_it_takes_the_program_on_path(self):
        venv.create(self.prefix, system_site_packages=True, symlinks=True)
        # pip leaves files in the folder that it builds.
        source = shutil.copytree(PROJECT / "source/python", self.scratch / "python")
        python = self.prefix / "bin/python"
        self.call(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", source)
        self.expect_it_to_solve(python, self.on_path)
