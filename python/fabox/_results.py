"""What the functions return, besides ontologies."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from . import _native
from ._options import Path

Detail = Literal["sizes", "reasons", "pictures"]


@dataclass(frozen=True)
class Size:
    """How large an ABox is. Names that are stated to be the same count as one individual."""

    individuals: int
    assertions: int
    class_assertions: int
    role_assertions: int
    data_assertions: int


@dataclass(frozen=True)
class Obstacle:
    """What stands in the way of a smaller result, the options that lift it, and the size then, if it was tried."""

    cause: str
    remedy: str
    individuals: int | None


class Report:
    """What a run found and did. `str` gives the command's text, and a notebook shows the page.

    The obstacles, the text and the page take further runs, which are made when they are first asked for.
    """

    #: The input.
    before: Size
    #: The result.
    after: Size
    #: What each method gives, from `inspect` only.
    methods: dict[str, Size]
    #: What was assumed, and what cannot be promised.
    warnings: list[str]

    def __init__(self, first: _native.Report, again: Callable[[Detail], _native.Report], warnings: list[str]) -> None:
        fields = json.loads(first.json())
        self.before, self.after = _size(fields["before"]), _size(fields["after"])
        self.methods = {method: _size(size) for method, size in fields["methods"].items()}
        self.warnings = warnings
        self._headline = first.headline()
        self._with = cache(again)

    @property
    def obstacles(self) -> list[Obstacle]:
        """What stands in the way of a smaller result, the largest first."""
        return [Obstacle(*fields) for fields in self._with("reasons").obstacles()]

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON report."""
        fields: dict[str, Any] = json.loads(self._with("reasons").json())
        return fields

    def to_html(self) -> str:
        """The command's HTML report, a whole page."""
        return self._with("pictures").html()

    def save(self, path: Path) -> None:
        """Writes the page if the name ends in `.html`, else the JSON."""
        as_page = os.fspath(path).lower().removesuffix(".gz").endswith((".html", ".htm"))
        self._with("pictures" if as_page else "reasons").save(path, as_page)

    def __str__(self) -> str:
        report = self._with("reasons")
        return report.description() if self.methods else report.summary()

    def __repr__(self) -> str:
        return f"<fabox.Report: {self._headline}>"

    def _repr_html_(self) -> str:
        # In a frame, the page's styles do not reach the notebook.
        style = "width: 100%; height: 40em; border: 0; resize: vertical"
        return f'<iframe title="fabox report" sandbox style="{style}" srcdoc="{html.escape(self.to_html())}"></iframe>'


def _size(fields: dict[str, int]) -> Size:
    return Size(*(fields[name] for name in Size.__dataclass_fields__))


@dataclass(frozen=True)
class Verdict:
    """The outcome of `verify`. It is true if the promised answers are the same, and `str` gives the command's text."""

    is_same: bool
    #: How many kept individuals were checked, and for how many an answer changed.
    checked: int
    failing: int
    #: A concept whose degree changed for one of them, and that degree before and after.
    concept: str | None
    degrees: tuple[float, float] | None
    missing_axioms: list[str]
    added_axioms: list[str]
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.is_same

    def __str__(self) -> str:
        return self.text.rstrip()


@dataclass(frozen=True)
class Explanation:
    """The outcome of `explain`. `str` gives the command's text."""

    likeness: float
    #: A concept that tells the two apart, unless it would be too long, and the degree of each in it.
    concept: str | None
    degrees: tuple[float, float] | None
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip()
