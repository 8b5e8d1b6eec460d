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
assert query.solve(knowledge).is_consistent_kb()
print(json.dumps(dict(zip(map(str, query.individuals), query.degrees))))
"""


def all_instances(source, concept):
    """The degrees by local names. `concept` is in fuzzyDL's syntax."""
    with warnings.catch_warnings(action="ignore", category=fabox.LossWarning):
        text = fabox.convert(source).serialize("fuzzydl")
    renamed = dict(re.findall(r"^# (\S+) stands for (\S+)$", text, re.MULTILINE))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "all.fdl").write_text(f"{text}(all-instances? {concept})\n", encoding="utf-8")
        Path(folder, "CONFIG.ini").write_text("[DEFAULT]\nmilpProvider = mip\n")
        printed = subprocess.check_output([sys.executable, "-c", _SCRIPT], cwd=folder, text=True)
    return {local(renamed.get(name, name)): degree for name, degree in json.loads(printed.splitlines()[-1]).items()}


def local(iri):
    return re.split("[#/]", iri)[-1]


def first_wines(path, count, output="wines.owx"):
    """Writes an OWL/XML file with all but its first individuals taken out.

    Wines that cost more than `LowPrice` is defined for do not count: at the first, `all-instances?` gives up.
    """
    owl = "http://www.w3.org/2002/07/owl#"
    ElementTree.register_namespace("", owl)
    tree = ElementTree.parse(path)

    def individuals(element):
        return [it.get("IRI") for it in element.iter(f"{{{owl}}}NamedIndividual")]

    root = tree.getroot()
    prices = [it for it in root.iter(f"{{{owl}}}DataPropertyAssertion") if it[0].get("IRI") == "#hasPrice"]
    too_dear = {wine.get("IRI") for _, wine, price in prices if float(price.text) > 50}
    first = set([wine for wine in dict.fromkeys(individuals(root)) if wine not in too_dear][:count])
    root[:] = [axiom for axiom in root if first.issuperset(individuals(axiom))]
    tree.write(output, encoding="utf-8")
    return output
