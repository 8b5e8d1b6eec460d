"""Shrinks a fuzzy ABox or a weighted network by fuzzy bisimulation, without changing its answers.

A source is a path, a networkx graph, an rdflib graph, a pandas table of edges, or an `Ontology`.
The options of the `fabox` command are keyword arguments.

>>> import fabox, networkx
>>> graph = networkx.DiGraph([("ann", "cy", {"weight": 0.8}), ("bo", "cy", {"weight": 0.8})])
>>> fabox.minimize(graph).map
{'ann': 'ann', 'cy': 'cy', 'bo': 'ann'}
"""

from ._commands import convert, explain, inspect, minimize, query, verify
from ._errors import (
    ConceptError,
    Error,
    FaboxWarning,
    LossWarning,
    OptionError,
    ParseError,
    ReasonerError,
    ReasonerWarning,
    StrictError,
    UnknownNameError,
)
from ._expand import Expansion, expand
from ._native import VERSION
from ._ontology import Minimized, Ontology
from ._reason import Degrees, Failure, reason
from ._results import Explanation, Obstacle, Report, Size, Verdict

__version__ = VERSION

__all__ = [
    "ConceptError",
    "Degrees",
    "Error",
    "Expansion",
    "Explanation",
    "FaboxWarning",
    "Failure",
    "LossWarning",
    "Minimized",
    "Obstacle",
    "Ontology",
    "OptionError",
    "ParseError",
    "ReasonerError",
    "ReasonerWarning",
    "Report",
    "Size",
    "StrictError",
    "UnknownNameError",
    "Verdict",
    "convert",
    "expand",
    "explain",
    "inspect",
    "minimize",
    "query",
    "reason",
    "verify",
]
