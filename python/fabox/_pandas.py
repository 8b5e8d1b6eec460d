"""pandas tables of edges."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import OptionError
from ._names import Nodes
from ._network import (
    DEFAULT_ROLE,
    NONE,
    Network,
    choose_weight_and_role,
    degrees_of,
    numbered,
    numbered_roles,
    suggested,
)
from ._networkx import Style
from ._options import Settings

if TYPE_CHECKING:
    import pandas

_CONTENTS = ("source", "target", "role", "degree")
_TYPE = ("rdf:type", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type")
_SAME_AS = ("owl:sameAs", "http://www.w3.org/2002/07/owl#sameAs")
_THING = ("owl:Thing", "http://www.w3.org/2002/07/owl#Thing")


def read(table: pandas.DataFrame, nodes: Nodes, settings: Settings) -> tuple[Network, Style, list[str]]:
    """The ABox, the style, and the warnings."""
    if not table.columns.is_unique:
        raise OptionError("two columns of the table have the same title")
    titles, warnings = _listed_columns(table, settings.columns) if settings.columns else _found_columns(table, settings)

    def place(position: int) -> str:
        return f"row {table.index[position]}"

    cells: dict[str, list[Any]] = {}
    for content, title in titles.items():
        gaps = table[title].isna().tolist()
        if any(gaps):
            raise OptionError(f"{place(gaps.index(True))}: the {content} in column {title!r} is missing")
        cells[content] = table[title].tolist()
    count = len(table)
    if settings.scale and "degree" not in cells:
        raise OptionError("scale is given, but no column is a weight; choose one with weight_attribute=...")
    degrees = degrees_of(cells["degree"], settings.scale, place) if "degree" in cells else [1.0] * count
    role_names, roles = numbered_roles(cells["role"]) if "role" in cells else ([DEFAULT_ROLE], [0] * count)

    # As in an edge list, two roles have a meaning of their own.
    typing = {role for role, name in enumerate(role_names) if name in _TYPE}
    equating = {role for role, name in enumerate(role_names) if name in _SAME_AS}
    targets = [
        source if role in typing else target
        for source, role, target in zip(cells["source"], roles, cells["target"], strict=True)
    ]
    order, ends = numbered(cells["source"] + targets)
    network = Network(nodes.add(order, settings), role_names, [], [], [], [], is_undirected=settings.undirected)
    for row, (source, target, role) in enumerate(zip(ends, ends[count:], roles, strict=False)):
        if role in typing:
            if cells["target"][row] not in _THING:
                network.members.append((source, str(cells["target"][row]), degrees[row]))
        elif role in equating:
            if degrees[row] < 1:
                raise OptionError(f"{place(row)}: owl:sameAs has a degree below 1, but equality cannot be graded")
            network.same.append((source, target))
        else:
            network.sources.append(source)
            network.targets.append(target)
            network.roles.append(role)
            network.degrees.append(degrees[row])
    if settings.undirected:
        network.add_reverse_edges()
    unread = [] if settings.columns else [title for title in table.columns if title not in titles.values()]
    return network, Style(unread=unread), warnings


def _listed_columns(table: pandas.DataFrame, columns: str) -> tuple[dict[str, Hashable], list[str]]:
    contents = ["degree" if word.strip() == "weight" else word.strip() for word in columns.split(",")]
    used = [content for content in contents if content != NONE]
    if not {"source", "target"} <= set(used) <= set(_CONTENTS) or len(set(used)) < len(used):
        raise OptionError('columns must have "source" and "target", and may have "role", "degree" and "-" to skip one')
    if len(contents) > len(table.columns):
        raise OptionError(f"columns names {len(contents)} columns, but the table has {len(table.columns)}")
    return {content: title for content, title in zip(contents, table.columns, strict=False) if content != NONE}, []


def _found_columns(table: pandas.DataFrame, settings: Settings) -> tuple[dict[str, Hashable], list[str]]:
    titles: list[Hashable] = list(table.columns)
    named = (settings.weight_attribute, settings.role_attribute)
    free = [title for title in titles if str(title) not in named]
    source, target = (suggested(free, end, "columns") for end in ("source", "target"))
    if source is None and target is None:
        unknown = [title for title in free if _native.suggested_by(str(title)) is None]
        # With no titles of their own, a third column of fractions can only be the weights.
        if unknown == [0, 1, 2] and named[0] is None and [table[it].dtype.kind == "f" for it in unknown] == [0, 0, 1]:
            return {"source": 0, "target": 1, "degree": 2}, []
        if len(unknown) == 2:
            source, target = unknown
    if source is None or target is None:
        example = ["source", "target", "degree", *[NONE] * len(titles)][: max(len(titles), 2)]
        raise OptionError(
            f"the titles {titles} do not say which columns are the source and the target; "
            f"name what each holds, as in columns={example}"
        )
    weight, role, warnings = choose_weight_and_role(
        [title for title in titles if title not in (source, target)],
        settings.weight_attribute,
        settings.role_attribute,
        lambda title: table[title].dtype.kind in "iuf",
    )
    for title in titles:
        # Gephi's column `Type`.
        is_type = str(title).lower() == "type" and not (settings.directed or settings.undirected)
        if is_type and any(str(cell).lower() == "undirected" for cell in table[title].unique()):
            raise OptionError(f"column {title!r} calls edges undirected; give undirected=True or directed=True")
    found = {"source": source, "target": target, "role": role, "degree": weight}
    return {content: title for content, title in found.items() if title is not None}, warnings
