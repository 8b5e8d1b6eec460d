"""The keyword arguments: the command's flags, with `_` for `-`, and after `for` and `from`."""

import difflib
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from ._errors import OptionError

Path = str | os.PathLike[str]
Logic = Literal["goedel", "zadeh", "lukasiewicz", "product"]


class Reading(TypedDict, total=False):
    """How a source is read. An `Ontology` has been read already."""

    from_: str | None
    catalog: Path | None
    round: int | None
    base: str | None
    columns: str | Sequence[str] | None
    scale: str | tuple[float, float] | None
    undirected: bool
    directed: bool
    weight_attribute: Hashable
    role_attribute: Hashable
    class_attribute: str | Iterable[str] | None
    encoding: str | None


class Common(Reading, total=False):
    """What every function takes."""

    prefix: Mapping[str, str] | None
    ignore: str | Iterable[str] | None
    degree_property: str | None
    strict: bool
    threads: int | None


class Converting(Common, total=False):
    logic: Logic | None


class Keeping(Converting, total=False):
    keep: Hashable | Iterable[Hashable]
    keep_file: Path | Iterable[Path] | None
    keep_class: str | Iterable[str] | None


class Preserving(Keeping, total=False):
    for_: str | Iterable[str] | None
    for_classes: bool
    for_queries: bool
    depth: int | None
    gamma: float
    inverse: bool
    nominals: bool
    method: Literal["minimal", "crisp", "universal"] | None
    closed_world: bool


class Minimizing(Preserving, total=False):
    merged: Literal["same-as", "annotation", "omit"]


@dataclass(frozen=True)
class Settings:
    """The options in the one shape that the compiled module takes."""

    from_: str | None = None
    catalog: Path | None = None
    round: int | None = None
    base: str | None = None
    columns: str | None = None
    scale: tuple[float, float] | None = None
    undirected: bool = False
    directed: bool = False
    weight_attribute: str | None = None
    role_attribute: str | None = None
    class_attribute: Sequence[str] = ()
    encoding: str | None = None
    prefix: Sequence[tuple[str, str]] = ()
    ignore: Sequence[str] = ()
    degree_property: str | None = None
    strict: bool = False
    threads: int | None = None
    logic: str | None = None
    keep: Sequence[str] = ()
    keep_file: Sequence[Path] = ()
    keep_class: Sequence[str] = ()
    for_: Sequence[str] = ()
    for_classes: bool = False
    for_queries: bool = False
    depth: int | None = None
    gamma: float = 1.0
    inverse: bool = False
    nominals: bool = False
    method: str | None = None
    closed_world: bool = False
    merged: str = "same-as"


_LISTS = ("class_attribute", "ignore", "keep_file", "keep_class", "for_")
_WHOLE_NUMBERS = {"round": range(16), "threads": range(1, 1025), "depth": range(2**32)}


def check_keywords(function: str, options: Mapping[str, Any], allowed: type) -> None:
    for keyword in options:
        if keyword not in allowed.__annotations__:
            nearest = difflib.get_close_matches(keyword, allowed.__annotations__, n=1)
            hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
            raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}{hint}")


def settings_of(options: Mapping[str, Any]) -> Settings:
    """All but `keep`, whose names can be spelled only once the source is read."""
    given = {keyword: value for keyword, value in options.items() if value is not None and keyword != "keep"}
    for keyword in given.keys() & _LISTS:
        value = given[keyword]
        given[keyword] = [value] if isinstance(value, str | os.PathLike) else list(value)
    for keyword in given.keys() & _WHOLE_NUMBERS.keys():
        allowed = _WHOLE_NUMBERS[keyword]
        if not hasattr(given[keyword], "__index__") or int(given[keyword]) not in allowed:
            raise OptionError(f"{keyword} must be a whole number from {allowed[0]} to {allowed[-1]}")
    for keyword in given.keys() & {"weight_attribute", "role_attribute"}:
        given[keyword] = str(given[keyword])
    if "prefix" in given:
        given["prefix"] = [(name, str(iri)) for name, iri in dict(given["prefix"]).items()]
    if not isinstance(given.get("columns", ""), str):
        given["columns"] = ",".join(given["columns"])
    if "scale" in given:
        given["scale"] = _scale(given["scale"])
    if given.get("directed") and given.get("undirected"):
        raise OptionError("directed=True and undirected=True do not go together")
    return Settings(**given)


def _scale(given: Any) -> tuple[float, float]:
    try:
        low, high = map(float, given.split(":") if isinstance(given, str) else given)
        if 0 < high - low < float("inf"):
            return low, high
    except (TypeError, ValueError):
        pass
    raise OptionError(f"scale must be (MIN, MAX) with MIN below MAX, as in (-10, 10), not {given!r}")
