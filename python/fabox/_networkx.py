"""networkx graphs in and out. Loops over all edges are left to iterators that run in C."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat
from operator import methodcaller
from typing import TYPE_CHECKING, Any

from ._errors import OptionError
from ._names import Nodes
from ._network import DEFAULT_ROLE, Network, choose_weight_and_role, degrees_of, is_number, numbered_roles, titled
from ._options import Settings

if TYPE_CHECKING:
    import networkx

#: The same attributes as in GraphML that fabox writes.
CLASS_PREFIX = "class:"
GROUP_SIZE = "group_size"
_OURS = (GROUP_SIZE, "group_members", "group_attributes")

_values = methodcaller("values")


@dataclass
class Style:
    """What a graph that goes out takes over from the one that came in."""

    weight: Hashable = "weight"
    role: Hashable = None
    #: The value of the role attribute for each role's name.
    role_values: Mapping[str, Any] = field(default_factory=dict)
    is_multigraph: bool = False
    graph_attributes: Mapping[str, Any] = field(default_factory=dict)
    node_attributes: Mapping[Hashable, Mapping[Any, Any]] = field(default_factory=dict)
    #: For each class attribute, the pattern of its classes' names, or `None` if it is one graded class.
    class_patterns: dict[Hashable, str | None] = field(default_factory=dict)
    #: The attributes or columns that are not in the ontology.
    unread: Collection[Hashable] = ()


def read(graph: networkx.Graph[Any], nodes: Nodes, settings: Settings, like: Style) -> tuple[Network, Style, list[str]]:
    """The ABox, the style, and the warnings. Classes are named as in `like`."""
    order = list(graph)
    positions = {node: position for position, node in enumerate(order)}
    sources, targets, data = _edges(graph, positions)
    titles = list(dict.fromkeys(chain.from_iterable(data)))

    def holds_numbers(title: Hashable) -> bool:
        return is_number(next(edge[title] for edge in data if title in edge))

    weight, role, warnings = None, None, list[str]()
    if data:
        weight, role, warnings = choose_weight_and_role(
            titles, settings.weight_attribute, settings.role_attribute, holds_numbers
        )
    network = Network(nodes.add(order, settings), [DEFAULT_ROLE], sources, targets, [0] * len(data), [1.0] * len(data))
    style = Style(role=role, is_multigraph=graph.is_multigraph(), graph_attributes=graph.graph)
    if weight is not None:
        # networkx takes an edge without a weight for one of full strength.
        weights = list(map(methodcaller("get", weight, settings.scale[1] if settings.scale else 1.0), data))
        network.degrees = degrees_of(
            weights, settings.scale, lambda at: f"the edge {(order[sources[at]], order[targets[at]])!r}"
        )
        style.weight = weight
    elif settings.scale and data:
        raise OptionError("scale is given, but no edge attribute is a weight; choose one with weight_attribute=...")
    if role is not None:
        values = list(map(methodcaller("get", role), data))
        network.role_names, network.roles = numbered_roles(values)
        style.role_values = {str(value): value for value in set(values)}

    # An undirected graph lists each edge at both of its ends.
    network.is_undirected = settings.undirected or not (graph.is_directed() or settings.directed)
    if settings.undirected and graph.is_directed():
        network.add_reverse_edges()

    style.node_attributes = {node: attributes for node, attributes in graph.nodes(data=True) if attributes}
    node_titles = list(dict.fromkeys(chain.from_iterable(style.node_attributes.values())))
    style.class_patterns = _class_patterns(style.node_attributes, node_titles, settings, like)
    network.members = _members(style, positions)
    read_titles = (weight, role, *style.class_patterns, *_OURS)
    style.unread = [title for title in dict.fromkeys(titles + node_titles) if title not in read_titles]
    return network, style, warnings


def _edges(graph: networkx.Graph[Any], positions: Mapping[Hashable, int]) -> tuple[list[int], list[int], list[Any]]:
    """The source, the target and the attributes of each edge."""
    adjacency: dict[Hashable, Any] = dict(graph.adjacency())
    neighbours = adjacency.values()
    sources = list(chain.from_iterable(map(repeat, map(positions.__getitem__, adjacency), map(len, neighbours))))
    targets = list(map(positions.__getitem__, chain.from_iterable(neighbours)))
    data = list(chain.from_iterable(map(_values, neighbours)))
    if graph.is_multigraph():
        counts = list(map(len, data))
        sources = list(chain.from_iterable(map(repeat, sources, counts)))
        targets = list(chain.from_iterable(map(repeat, targets, counts)))
        data = list(chain.from_iterable(map(_values, data)))
    return sources, targets, data


def _is_missing(value: object) -> bool:
    return value is None or (isinstance(value, float) and value != value) or (isinstance(value, str) and not value)


def _is_truth(value: object) -> bool:
    # numpy's truth values are no `bool`, but their type has that name.
    return type(value).__name__ in ("bool", "bool_")


def _class_patterns(
    attributes: Mapping[Hashable, Mapping[Any, Any]], titles: Sequence[Hashable], settings: Settings, like: Style
) -> dict[Hashable, str | None]:
    """Names the classes as the readers of network files do."""
    patterns: dict[Hashable, str | None] = {title: None for title in titles if str(title).startswith(CLASS_PREFIX)}
    if like.class_patterns:
        return patterns | like.class_patterns
    for name in settings.class_attribute:
        title = titled(titles, "class_attribute", name)
        values = [node[title] for node in attributes.values() if not _is_missing(node.get(title))]
        are_numbers = all(map(is_number, values))
        are_degrees = are_numbers and all(0 <= value <= 1 for value in values)
        if all(map(_is_truth, values)) or (are_degrees and not all(hasattr(it, "__index__") for it in values)):
            patterns[title] = None
        elif are_numbers or len(settings.class_attribute) > 1:
            patterns[title] = f"{title}_"
        else:
            patterns[title] = ""
    return patterns


def _members(style: Style, positions: Mapping[Hashable, int]) -> list[tuple[int, str, float]]:
    members: list[tuple[int, str, float]] = []
    for title, start in style.class_patterns.items():
        for node, attributes in style.node_attributes.items():
            value = attributes.get(title)
            if _is_missing(value):
                continue
            if start is not None:
                values = sorted(map(str, value)) if isinstance(value, list | set | frozenset) else [value]
                members.extend((positions[node], f"{start}{each}", 1.0) for each in values)
            elif not (_is_truth(value) or (is_number(value) and 0 <= value <= 1)):  # type: ignore[operator]
                raise OptionError(f"the node {node!r}: {title} is {value!r}, which is no degree in [0, 1]")
            elif value:
                members.append((positions[node], str(title).removeprefix(CLASS_PREFIX), float(value)))
    return members


def write(
    network: Network, nodes: Sequence[Hashable], style: Style, groups: Mapping[Hashable, Sequence[Hashable]] | None
) -> networkx.Graph[Any]:
    """`nodes` are those of the network's individuals. A node in another's group is left out."""
    import networkx

    has_roles = style.role is not None or network.role_names not in ([], [DEFAULT_ROLE])
    graph: networkx.Graph[Any]
    if style.is_multigraph or len(network.role_names) > 1:
        graph = networkx.MultiGraph() if network.is_undirected else networkx.MultiDiGraph()
    else:
        graph = networkx.Graph() if network.is_undirected else networkx.DiGraph()
    graph.graph.update(style.graph_attributes)

    attributes = {node: dict(style.node_attributes.get(node, ())) for node in nodes}
    for individual, name, degree in network.members:
        node = nodes[individual]
        if node not in style.node_attributes:
            title = CLASS_PREFIX + name
            attributes[node][title] = max(degree, attributes[node].get(title, 0))
        elif name in style.class_patterns and isinstance(attributes[node].get(name), float):
            # It may have been rounded.
            attributes[node][name] = degree
    for representative, members in (groups or {}).items():
        attributes[representative][GROUP_SIZE] = len(members)
        for member in members:
            if member != representative:
                attributes.pop(member, None)
    graph.add_nodes_from(attributes.items())

    data: list[dict[Any, Any]] = [{style.weight: degree} for degree in network.degrees]
    if has_roles:
        key = "role" if style.role is None else style.role
        roles = [style.role_values.get(name, name) for name in network.role_names]
        for edge, role in zip(data, network.roles, strict=True):
            edge[key] = roles[role]
    _add_edges(graph, nodes, zip(network.sources, network.targets, data, strict=True))
    return graph


def _add_edges(graph: Any, nodes: Sequence[Hashable], edges: Iterable[tuple[int, int, dict[Any, Any]]]) -> None:
    """For a new graph that has the nodes, and edges of which no two are alike."""
    if graph.is_multigraph():
        graph.add_edges_from((nodes[source], nodes[target], None, data) for source, target, data in edges)
        return
    # `add_edges_from` looks each node up several times and copies each dict, which takes twice as long.
    forward = list(map(graph._adj.get, nodes))
    backward = list(map(graph._pred.get, nodes)) if graph.is_directed() else forward
    for source, target, data in edges:
        forward[source][nodes[target]] = backward[target][nodes[source]] = data
