"""The functions that the `fabox` command has too."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._errors import OptionError, warn
from ._names import Names
from ._ontology import Minimized, Ontology
from ._options import Common, Converting, Minimizing, Path, Preserving, Reading, Settings, check_keywords, settings_of
from ._results import Detail, Explanation, Report, Verdict
from ._sources import Loaded, is_path, load

if TYPE_CHECKING:
    import networkx
    import pandas
    import rdflib
    from typing_extensions import Unpack

Source: TypeAlias = "Path | Ontology | networkx.Graph[Any] | rdflib.Graph | pandas.DataFrame"


def prepare(function: str, source: Source, options: Mapping[str, Any], allowed: type) -> tuple[Loaded, Settings]:
    """Checks the options and reads the source."""
    check_keywords(function, options, allowed)
    settings = settings_of(options)
    if isinstance(source, Ontology):
        for keyword in Reading.__annotations__:
            if getattr(settings, keyword) not in (getattr(Settings, keyword), getattr(source._settings, keyword)):
                raise OptionError(f"{keyword} is an option of reading, and this ontology has been read already")
        loaded = source._loaded
    else:
        loaded = load(source, settings)
    return loaded, loaded.complete(settings, options)


def minimize(source: Source, **options: Unpack[Minimizing]) -> Minimized:
    """Makes the ABox as small as it can be while the answers about the kept individuals stay.

    Args:
        source: A path, a networkx graph, an rdflib graph, a pandas table of edges, or an `Ontology`.
        keep: Names or nodes whose answers must stay. With no `keep`, `keep_file` or `keep_class`, all.
        keep_file: Files with such a name on each line.
        keep_class: Classes whose asserted members are kept.
        for_: Concepts. With this, `for_classes`, `for_queries` or `depth`, only those answers stay.
        for_classes: Every named class is a question.
        for_queries: The queries in a fuzzyDL file are the questions.
        depth: Every concept that nests at most this many quantifiers is a question.
        gamma: Answers stay equal, or both at least this.
        inverse: Also preserves concepts with inverse roles.
        nominals: Also preserves concepts that name kept individuals.
        method: "minimal", "crisp" or "universal".
        logic: The logic that you reason in, in place of the declared one.
        closed_world: Preserves queries on the data only, with no regard for a reasoner.
        merged: How a file states merged names: "same-as", "annotation" or "omit".
        options: Those of `convert`.
    """
    loaded, settings = prepare("minimize", source, options, Minimizing)
    native, rows, first = loaded.native.minimize(settings, loaded.name, "sizes")
    warnings = [*loaded.warnings, *first.warnings()]
    warn(warnings, settings.strict)

    def again(detail: Detail) -> _native.Report:
        return loaded.native.minimize(settings, loaded.name, detail)[2]

    return Minimized(replace(loaded, native=native), settings, rows, Report(first, again, warnings))


def convert(
    source: Source, output: Path | None = None, *, to: str | None = None, **options: Unpack[Converting]
) -> Ontology:
    """Reads a source with nothing minimized, and writes it to `output` if that is given.

    Args:
        to: The format of `output`. By default it goes by the ending.
        from_: The format of a file. By default it goes by the content.
        encoding: The encoding of a file that does not mark its own.
        catalog: An XML catalog that maps imports to local files.
        prefix: Prefixes for CURIEs, as a mapping to IRIs.
        base: The namespace of a network's names, and the base of relative IRIs.
        ignore: Classes and properties whose assertions are left out.
        degree_property: An annotation property that holds degrees as plain numbers.
        round: The number of decimals that degrees are rounded to.
        columns: What each column of a table holds: "source", "target", "role", "degree", or "-".
        scale: The range (MIN, MAX) of the weights, which is mapped to [0, 1].
        weight_attribute: The edge attribute or column of the weights, or "-" for none.
        role_attribute: Likewise for the roles.
        class_attribute: Node attributes that become classes.
        undirected: Each edge stands for both directions, whatever the source says.
        directed: Each edge stands for one direction, whatever the source says.
        logic: The logic that a fuzzyDL file states.
        strict: Raises `StrictError` in place of any warning, and writes nothing then.
        threads: The number of threads. By default there is one for each core.
    """
    if to is not None and output is None:
        raise OptionError("to needs an output; for a text, use serialize() on the result")
    loaded, settings = prepare("convert", source, options, Converting)
    warn(loaded.all_warnings(), settings.strict)
    if settings.ignore:
        loaded = replace(loaded, native=loaded.native.without_ignored(settings))
    ontology = Ontology(loaded, settings)
    if output is not None:
        ontology.save(output, to=to)
    return ontology


def query(source: Source, concept: str, **options: Unpack[Common]) -> dict[Hashable, float]:
    """The individuals whose degree in a concept is above 0, highest first.

    It evaluates the concept on the assertions under Gödel logic, and does no reasoning. The options are `convert`'s.
    """
    loaded, settings = prepare("query", source, options, Common)
    iris, degrees, warnings = loaded.native.query(concept, settings)
    warn(loaded.all_warnings() + warnings, settings.strict)
    return dict(zip(loaded.names.of(loaded.native, iris), degrees, strict=True))


def explain(source: Source, first: Hashable, second: Hashable, **options: Unpack[Preserving]) -> Explanation:
    """How alike two individuals are, and a concept that tells them apart. The options are `minimize`'s."""
    loaded, settings = prepare("explain", source, options, Preserving)
    warn(loaded.all_warnings(), settings.strict)
    return Explanation(**loaded.native.explain(loaded.names.spell(first), loaded.names.spell(second), settings))


def inspect(source: Source, **options: Unpack[Preserving]) -> Report:
    """What minimizing would give with each method, and what stands in the way. The options are `minimize`'s."""
    loaded, settings = prepare("inspect", source, options, Preserving)
    first = loaded.native.inspect(settings, loaded.name, "reasons")
    warnings = [*loaded.warnings, *first.warnings()]
    warn(warnings, settings.strict)

    def again(detail: Detail) -> _native.Report:
        return loaded.native.inspect(settings, loaded.name, detail) if detail == "pictures" else first

    return Report(first, again, warnings)


def verify(
    original: Source,
    reduced: Source,
    *,
    map: Path | Mapping[Any, Any] | None = None,
    **options: Unpack[Minimizing],
) -> Verdict:
    """Decides whether `reduced` gives the promised answers.

    Give the options that the reduction was made with, and its `map` if it does not have the merged
    names. The outcome of `minimize` brings both along. The weights of a reduced graph or table are
    taken as degrees, whatever the `scale`.
    """
    check_keywords("verify", options, Minimizing)
    settings = settings_of(options)
    if isinstance(reduced, Minimized):
        given = {keyword: getattr(settings, keyword) for keyword in options}
        settings = replace(reduced._settings, **given)

    if is_path(original) and is_path(reduced):
        pair = _native.read_with_reduction(original, reduced, settings)  # type: ignore[arg-type]
        first, second = (Loaded(native, "") for native in pair)
    else:
        first = original._loaded if isinstance(original, Ontology) else load(original, settings)
        as_written = replace(settings, from_=None, round=None, scale=None, columns=None)
        second = reduced._loaded if isinstance(reduced, Ontology) else load(reduced, as_written, first)
    warn(list(dict.fromkeys(first.all_warnings() + second.all_warnings())), settings.strict)
    table = map_table(map, reduced, first.names)
    return Verdict(**first.native.verify(second.native, table, first.complete(settings, options)))


def map_table(map: Path | Mapping[Any, Any] | None, reduced: Source, names: Names) -> Path | tuple[str, str] | None:
    """A map as the library takes it: a file, or a text with a name."""
    if map is None:
        return ("the map", reduced._rows.text()) if isinstance(reduced, Minimized) else None
    if isinstance(map, str | os.PathLike):
        return map
    rows = ((names.spell(name), names.spell(other)) for name, other in map.items() if other is not None)
    return "the map", table_text(("individual", "representative"), rows)


def table_text(header: tuple[str, str], rows: Iterable[tuple[str, object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerow(header)
    writer.writerows(rows)
    return text.getvalue()
