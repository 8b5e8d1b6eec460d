import java.io.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;

/**
 * Reads lines of tab-separated paths. The OWL API loads the first file of a line, and must find the
 * same axioms in each of the others. Prints "ok PATH" or "differs PATH: ..." for each of those.
 */
public class SameAxioms {
    static final Pattern DEGREE = Pattern.compile("Degree[^>]*value=[\"']([^\"']+)");

    public static void main(String[] arguments) throws Exception {
        for (String line : new BufferedReader(new InputStreamReader(System.in, "UTF-8")).lines().toList()) {
            String[] paths = line.split("\t");
            Set<String> expected = null;
            for (String path : Arrays.copyOfRange(paths, 1, paths.length)) {
                String difference;
                try {
                    expected = expected == null ? statements(load(paths[0])) : expected;
                    difference = difference(expected, statements(load(path)));
                } catch (Exception failure) {
                    difference = failure.toString();
                }
                difference = difference.replaceAll("\\s+", " ");
                System.out.println(difference.isEmpty() ? "ok " + path : "differs " + path + ": " + difference.substring(0, Math.min(900, difference.length())));
            }
        }
    }

    /** A writer may add declarations. */
    static String difference(Set<String> expected, Set<String> found) {
        Stream<String> missing = expected.stream().filter(it -> !found.contains(it)).map(it -> "lacks " + it).limit(2);
        Stream<String> added = found.stream().filter(it -> !expected.contains(it) && !it.startsWith("Declaration(")).map(it -> "adds " + it).limit(2);
        return Stream.concat(missing, added).collect(Collectors.joining("; "));
    }

    static OWLOntology load(String path) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Nothing is fetched: an import that is no local file is sent to one that does not exist.
        manager.getIRIMappers().add(iri -> "file".equals(iri.getScheme()) ? iri : IRI.create(new File(path + ".no-import")));
        var configuration = new OWLOntologyLoaderConfiguration().setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        // Naming the format keeps a more lenient parser from stepping in.
        OWLDocumentFormat format = switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "owx" -> new OWLXMLDocumentFormat();
            case "rdf" -> new RDFXMLDocumentFormat();
            case "ofn" -> new FunctionalSyntaxDocumentFormat();
            case "ttl" -> new RioTurtleDocumentFormat();
            case "nt" -> new NTriplesDocumentFormat();
            default -> null;
        };
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path), format), configuration);
    }

    static Set<String> statements(OWLOntology ontology) {
        List<Object> statements = new ArrayList<>();
        statements.add("Ontology " + ontology.getOntologyID().getOntologyIRI() + ontology.getOntologyID().getVersionIRI());
        ontology.importsDeclarations().forEach(statements::add);
        ontology.annotations().forEach(statements::add);
        // RDF splits an equivalence of many into pairs, so overlapping ones are joined again.
        Map<String, List<Set<String>>> equivalences = new TreeMap<>();
        for (OWLAxiom axiom : ontology.axioms().toList()) {
            if (axiom.isOfType(AxiomType.EQUIVALENT_CLASSES, AxiomType.EQUIVALENT_OBJECT_PROPERTIES, AxiomType.EQUIVALENT_DATA_PROPERTIES, AxiomType.SAME_INDIVIDUAL)) {
                Set<String> members = ((OWLNaryAxiom<?>) axiom).operands().map(Object::toString).collect(Collectors.toCollection(TreeSet::new));
                var sets = equivalences.computeIfAbsent(axiom.getAxiomType() + " " + axiom.annotationsAsList(), key -> new ArrayList<>());
                sets.removeIf(set -> !Collections.disjoint(set, members) && (members.addAll(set) | true));
                sets.add(members);
            } else if (axiom.isOfType(AxiomType.CLASS_ASSERTION, AxiomType.OBJECT_PROPERTY_ASSERTION, AxiomType.DATA_PROPERTY_ASSERTION)) {
                statements.add(assertion(axiom));
            } else if (axiom instanceof OWLInverseObjectPropertiesAxiom inverse) {
                statements.add("Inverse " + inverse.properties().sorted().toList() + axiom.annotationsAsList());
            } else {
                statements.add(axiom);
            }
        }
        equivalences.forEach((kind, sets) -> sets.forEach(set -> statements.add(kind + set)));
        return statements.stream().map(it -> it.toString().replaceAll("_:[\\w-]+", "_:").replace("file:///", "file:/")).collect(Collectors.toCollection(TreeSet::new));
    }

    /** With its degree as a number, and an inverse property turned round. */
    static String assertion(OWLAxiom axiom) {
        double degree = 1;
        List<OWLAnnotation> others = new ArrayList<>();
        for (OWLAnnotation annotation : axiom.annotationsAsList()) {
            Matcher label = DEGREE.matcher(annotation.getValue().asLiteral().map(OWLLiteral::getLiteral).orElse(""));
            if (annotation.getProperty().getIRI().toString().endsWith("fuzzyLabel") && label.find()) {
                degree = Double.parseDouble(label.group(1));
            } else {
                others.add(annotation);
            }
        }
        OWLAxiom plain = axiom instanceof OWLObjectPropertyAssertionAxiom edge ? edge.getSimplified() : axiom;
        return plain.getAxiomWithoutAnnotations() + " " + degree + " " + others;
    }
}
