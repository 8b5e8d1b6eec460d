import java.io.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.model.*;

/** Loads the first file, and saves it as each of the others in the syntax of its ending. */
public class OwlApiConvert {
    public static void main(String[] paths) throws Exception {
        OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(paths[0]));
        for (int index = 1; index < paths.length; index++) {
            OWLDocumentFormat format = switch (paths[index].substring(paths[index].lastIndexOf('.') + 1)) {
                case "rdf" -> new RDFXMLDocumentFormat();
                case "ttl" -> new TurtleDocumentFormat();
                case "nt" -> new NTriplesDocumentFormat();
                default -> throw new IllegalArgumentException(paths[index]);
            };
            try (OutputStream out = new BufferedOutputStream(new FileOutputStream(paths[index]))) {
                ontology.saveOntology(format, out);
            }
        }
    }
}
