import shutil
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, with copies of the example ontologies."""
    shutil.copytree(PROJECT / "ontologies", tmp_path / "ontologies")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write():
    def write(name, text):
        Path(name).write_text(text, encoding="utf-8")
        return name

    return write
