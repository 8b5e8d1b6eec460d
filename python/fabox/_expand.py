"""Carrying answers about a reduction back to every kept name."""

from __future__ import annotations

import os
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _native
from ._commands import Source, map_table, prepare, table_text
from ._errors import ParseError, UnknownNameError, warn
from ._ontology import Ontology
from ._options import Common, Path, Settings
from ._sources import Loaded, is_instance, load

if TYPE_CHECKING:
    import pandas
    import rdflib
    from typing_extensions import Unpack

Value = TypeVar("Value")
Map = Path | Mapping[Any, Any] | None


class Expansion:
    """The outcome of `expand`. `str` says what was left out."""

    #: `individual`, `class` and `degree`, or a table's own titles.
    columns: list[str]

    def __init__(self, native: _native.Expansion, reduced: Loaded, settings: Settings) -> None:
        self._native = native
        self._reduced = reduced
        self._settings = settings
        self.columns = native.columns()

    @cached_property
    def rows(self) -> list[tuple[Any, ...]]:
        """An individual and its cells. Those are texts, but for the degree of a class."""
        iris, rows = self._native.rows()
        pairs = zip(self._reduced.names.of(self._reduced.native, iris), rows, strict=True)
        if self.columns == ["individual", "class", "degree"] and all(
            len(row) == 2 and _is_float(row[1]) for row in rows
        ):
            return [(name, row[0], float(row[1])) for name, row in pairs]
        return [(name, *row) for name, row in pairs]

    def to_ontology(self) -> Ontology:
        """The answers above 0 as class assertions."""
        return Ontology(Loaded(self._native.to_ontology(), "the answers", self._reduced.names), self._settings)

    def save(self, path: Path) -> None:
        """Writes a table, or an ontology if the ending names one."""
        name = _native.format_of(path)
        if name not in (None, "csv", "tsv") or os.fspath(path).lower().removesuffix(".gz").endswith(".owl"):
            self.to_ontology().save(path)
        else:
            self._native.save(path, name == "csv")

    def __str__(self) -> str:
        return self._native.summary()

    def __repr__(self) -> str:
        return f"<fabox.Expansion: {str(self).splitlines()[0]}>"


def _is_float(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


@overload
def expand(
    reduced: Source, answers: Mapping[Any, Value], *, map: Map = None, **options: Unpack[Common]
) -> dict[Hashable, Value]: ...
@overload
def expand(
    reduced: Source, answers: Path | Ontology | rdflib.Graph, *, map: Map = None, **options: Unpack[Common]
) -> Expansion: ...
@overload
def expand(
    reduced: Source, answers: pandas.DataFrame, *, map: Map = None, **options: Unpack[Common]
) -> pandas.DataFrame: ...
def expand(reduced: Source, answers: Any, *, map: Map = None, **options: Unpack[Common]) -> Any:
    """Gives each kept individual the answers of its representative.

    Args:
        reduced: The outcome of `minimize`, or what it was saved as.
        answers: A mapping from individuals to anything, which gives a dict. A pandas table whose
            first column is an individual, which gives a table. Or, for an `Expansion`, an ontology
            of inferred class assertions, or a file with what fuzzyDL printed or with a table.
        map: The map of the reduction, for merged names that `reduced` does not have.
        options: Those of `convert`.
    """
    loaded, settings = prepare("expand", reduced, options, Common)
    table = map_table(map, reduced, loaded.names)

    def expanded(given: _native.Ontology | Path | tuple[str, str]) -> Expansion:
        native = loaded.native.expand(given, table, settings)
        warn(loaded.all_warnings() + native.warnings(), settings.strict)
        return Expansion(native, loaded, settings)

    def positions(individuals: list[Hashable]) -> list[tuple[Hashable, int]]:
        """Each kept name, and where its representative is in the list."""
        rows = ((loaded.names.spell(individual), f"at {at}") for at, individual in enumerate(individuals))
        try:
            found = expanded(("the answers", table_text(("individual", "position"), rows))).rows if individuals else []
        except ParseError as error:
            if error.filename != "the answers":
                raise
            raise UnknownNameError(error.msg) from None
        return [(name, int(position.removeprefix("at "))) for name, position in found]

    if isinstance(answers, Mapping):
        values = list(answers.values())
        return {name: values[at] for name, at in positions(list(answers))}
    if is_instance(answers, "pandas", "DataFrame"):
        pairs = positions(answers.iloc[:, 0].tolist())
        result = answers.iloc[[at for _, at in pairs]].reset_index(drop=True)
        result[result.columns[0]] = [name for name, _ in pairs]
        return result
    if isinstance(answers, str | os.PathLike):
        return expanded(answers)
    inferred = (
        answers._loaded if isinstance(answers, Ontology) else load(answers, replace(settings, from_=None), loaded)
    )
    return expanded(inferred.native)
