"""What `reason` is compared with: the fuzzyDL reasoner's own `all-instances?` on a whole file."""

import json
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from xml.etree import ElementTree

import fabox

WINE_CONCEPT = "White and hasPrice some LowPrice"
WINE_QUERY = "(and White (some hasPrice LowPrice))"

_SCRIPT = """
import json
from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast
knowledge, [query] = DLParserFast.get_kb("all.fdl")
knowledge.solve_kb()
query.solve(knowledge)
print(json.dumps(dict(zip(map(str, query.individuals), query.degrees))))
"""


def as_fuzzy_dl(source):
    with warnings.catch_warnings(action="ignore", category=fabox.LossWarning):
        return fabox.convert(source).serialize("fuzzydl")


def with_room_for_all_prices(wines):
    """Lets `LowPrice` go on to the end of `hasPrice`'s range, with the degree 0 that it has from 15.5 on.

    It is defined up to 50, and the reasoner takes a wine that costs more for an inconsistency.
    """
    assert "LowPrice left-shoulder(0, 50, " in wines
    return wines.replace("LowPrice left-shoulder(0, 50, ", "LowPrice left-shoulder(0, 200, ")


def all_instances(text, concept):
    """The degrees by local names, as far as the reasoner gets. The text and the concept are fuzzyDL."""
    renamed = dict(re.findall(r"^# (\S+) stands for (\S+)$", text, re.MULTILINE))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "all.fdl").write_text(f"{text}(all-instances? {concept})\n", encoding="utf-8")
        Path(folder, "CONFIG.ini").write_text("[DEFAULT]\nmilpProvider = mip\n")
        printed = subprocess.check_output([sys.executable, "-c", _SCRIPT], cwd=folder, text=True)
    return {local(renamed.get(name, name)): degree for name, degree in json.loads(printed.splitlines()[-1]).items()}


def local(iri):
    return re.split("[#/]", iri)[-1]


def first_wines(path, count, output="wines.owx"):
    """Writes an OWL/XML file with all but its first individuals taken out."""
    owl = "http://www.w3.org/2002/07/owl#"
    ElementTree.register_namespace("", owl)
    tree = ElementTree.parse(path)

    def individuals(element):
        return [it.get("IRI") for it in element.iter(f"{{{owl}}}NamedIndividual")]

    root = tree.getroot()
    first = set(list(dict.fromkeys(individuals(root)))[:count])
    root[:] = [axiom for axiom in root if first.issuperset(individuals(axiom))]
    tree.write(output, encoding="utf-8")
    return output
