"""The examples in the manual and in the docstrings print what they show."""

import doctest
import re

from conftest import PROJECT

import fabox


def test_the_manual(write):
    page = (PROJECT / "docs/python.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```\w+ file=(\S+)\n(.*?)```", page, re.DOTALL):
        write(name, text)
    # An empty line ends an expected output.
    examples = doctest.DocTestParser().get_doctest(page.replace("```", "\n"), {}, "python.md", "python.md", 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.failed == 0
    assert outcome.attempted > 25


def test_the_docstrings():
    assert doctest.testmod(fabox).failed == 0
    for name in fabox.__all__:
        assert getattr(fabox, name).__doc__
