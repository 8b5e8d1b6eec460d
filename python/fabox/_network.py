"""What graphs and tables have in common: weights, roles, and the lists that the compiled module takes."""

import gc
import math
import numbers
from array import array
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _native
from ._errors import OptionError

DEFAULT_ROLE = "edge"

#: The value of `weight_attribute` or `role_attribute` that asks for none.
NONE = "-"

#: The rank of a title such as `weight`, which leaves no doubt.
SURE = 3


@dataclass
class Network:
    """An ABox. Individuals and roles are given by their positions in the first two lists."""

    individuals: list[str]
    role_names: list[str]
    sources: list[int]
    targets: list[int]
    roles: list[int]
    degrees: list[float]
    #: An individual, the name of a class, and a degree.
    members: list[tuple[int, str, float]] = field(default_factory=list)
    #: Pairs of names for one individual.
    same: list[tuple[int, int]] = field(default_factory=list)
    is_undirected: bool = False

    def add_reverse_edges(self) -> None:
        self.sources, self.targets = self.sources + self.targets, self.targets + self.sources
        self.roles, self.degrees = self.roles * 2, self.degrees * 2


@contextmanager
def without_collections() -> Iterator[None]:
    """Pauses the garbage collector, which would go over a whole large graph again and again while another is built."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal)


def titled(titles: Sequence[Hashable], keyword: str, name: str) -> Hashable:
    """The title that an option names."""
    for spell in (str, lambda title: str(title).lower()):
        for title in titles:
            if spell(title) == spell(name):
                return title
    raise OptionError(f"there is nothing for {keyword}={name!r}; there is {', '.join(map(repr, titles)) or 'none'}")


def suggested(titles: Sequence[Hashable], content: str, keyword: str) -> Hashable:
    """The title that most surely suggests this content, if any does."""
    ranks = {}
    for title in titles:
        meaning = _native.suggested_by(str(title))
        if meaning is not None and meaning[0] == content:
            ranks[title] = meaning[1]
    best = [title for title, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) > 1:
        raise OptionError(f"{best[0]!r} and {best[1]!r} fit equally well as the {content}; choose with {keyword}=...")
    return best[0] if best else None


def choose_weight_and_role(
    titles: Sequence[Hashable], weight: str | None, role: str | None, holds_numbers: Callable[[Hashable], bool]
) -> tuple[Hashable, Hashable, list[str]]:
    """The titles that the options name or that suggest themselves, and the warnings about that."""
    weight_title = None if weight in (None, NONE) else titled(titles, "weight_attribute", str(weight))
    role_title = None if role in (None, NONE) else titled(titles, "role_attribute", str(role))
    free = [title for title in titles if title not in (weight_title, role_title)]
    if role is None:
        role_title = suggested(free, "role", "role_attribute")
    if weight is not None:
        return weight_title, role_title, []

    def may_be_weight(title: Hashable) -> bool:
        meaning = _native.suggested_by(str(title))
        if meaning is None or meaning[0] == "degree":
            return meaning == ("degree", SURE) or holds_numbers(title)
        return False

    candidates = [title for title in free if may_be_weight(title)]
    weight_title = suggested(candidates, "degree", "weight_attribute")
    if weight_title is not None or not candidates:
        return weight_title, role_title, []
    choices = f'choose one, as in weight_attribute={candidates[0]!r}, or none with weight_attribute="{NONE}"'
    return None, role_title, [f"nothing is known as a weight, so every degree is 1; {choices}"]


def degrees_of(weights: list[Any], scale: tuple[float, float] | None, place: Callable[[int], str]) -> list[float]:
    """The weights, mapped to [0, 1]. `place` names the edge at a position."""
    low, high = scale or (0.0, 1.0)
    try:
        values = array("d", weights).tolist()
        if not values or (low <= min(values) and max(values) <= high and not math.isnan(sum(values))):
            return [(value - low) / (high - low) for value in values] if scale else values
    except (TypeError, ValueError, OverflowError):
        pass
    for position, weight in enumerate(weights):
        if not is_number(weight) or weight != weight:
            raise OptionError(f"{place(position)}: the weight {weight!r} is not a number")
        if not low <= weight <= high:
            remedy = "check scale" if scale else "give the range of the weights with scale=(MIN, MAX)"
            raise OptionError(f"{place(position)}: the weight {weight} is outside [{low:g}, {high:g}]; {remedy}")
    raise OptionError("the weights are too large to compute with")


def numbered(values: Sequence[Any]) -> tuple[list[Any], list[int]]:
    """The distinct values, and the position of each value among them."""
    positions = {value: position for position, value in enumerate(dict.fromkeys(values))}
    return list(positions), list(map(positions.__getitem__, values))


def numbered_roles(values: Sequence[Any]) -> tuple[list[str], list[int]]:
    roles, positions = numbered(values)
    return [DEFAULT_ROLE if role is None else str(role) for role in roles], positions
