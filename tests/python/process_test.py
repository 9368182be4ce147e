"""Finding the program, and the ways in which it can end. Scripts stand in for it."""

import contextlib
import io
import os
from unittest import mock

import foilfem
from support import STACK, TestCase


class Process(TestCase):
    def test_the_argument_goes_before_the_variable_and_a_wrong_name_is_not_passed_over(self):
        given, named = self.script("given"), self.script("named")
        with mock.patch.dict(os.environ, FOILFEM_PROGRAM=str(named)):
            self.assertEqual(foilfem.find_program(given), given)
            self.assertEqual(foilfem.find_program(), named)
            named.unlink()
            with self.assertRaisesRegex(FileNotFoundError, "FOILFEM_PROGRAM names"):
                foilfem.run(STACK)

    def test_a_failure_gives_the_message_without_the_progress(self):
        program = self.script(
            "fails", r"printf 'After 2 s: solving\nfoilfem: out of memory\n' >&2; exit 1"
        )
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            with self.assertRaisesRegex(foilfem.RunError, "^out of memory$"):
                foilfem.run(STACK, program=["sh", program], progress=True)
        self.assertIn("After 2 s: solving", shown.getvalue())

    def test_a_killed_program_is_reported(self):
        with self.assertRaisesRegex(foilfem.RunError, "killed"):
            foilfem.run(STACK, program=self.script("dies", "kill -KILL $$"))

    def test_a_timeout_ends_the_program(self):
        program = self.script("waits", 'echo $$ >"$0.id"; exec sleep 60')
        with self.assertRaises(TimeoutError):
            foilfem.run(STACK, program=program, timeout=0.5)
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.scratch / "waits.id").read_text()), 0)
