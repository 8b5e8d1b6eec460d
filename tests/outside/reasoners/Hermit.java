import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.Individual;
import org.semanticweb.HermiT.tableau.DependencySet;
import org.semanticweb.HermiT.tableau.Node;
import org.semanticweb.HermiT.tableau.ReasoningTaskDescription;
import org.semanticweb.HermiT.tableau.Tableau;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/**
 * Answers each line of its input with one line. A request is an ontology in functional syntax, and
 * class IRIs, all between tabs. The reply is "inconsistent", "timeout", "refused" with a cause, or
 * "answers" with a word POSITION=IRI for each member of each class.
 */
public class Hermit {
    /** CPU time, so that a busy machine gives up on the same cases as an idle one. */
    static final long LIMIT = TimeUnit.MILLISECONDS.toNanos(1000);
    static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    static volatile Reasoner running;

    public static void main(String[] arguments) throws Exception {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        // The first request also pays for loading the classes.
        long limit = 10 * LIMIT;
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            System.out.println(within(limit, line.split("\t")));
            limit = LIMIT;
        }
    }

    static String within(long limit, String[] request) throws InterruptedException {
        FutureTask<String> task = new FutureTask<>(() -> answer(request));
        Thread worker = new Thread(task);
        worker.start();
        boolean isLate = false;
        while (true) {
            try {
                return task.get(50, TimeUnit.MILLISECONDS);
            } catch (ExecutionException failure) {
                return isLate ? "timeout" : "refused " + failure.getCause().toString().replaceAll("\\s+", " ");
            } catch (TimeoutException stillRunning) {
                long used = THREADS.getThreadCpuTime(worker.getId());
                if (used > 4 * limit) {
                    // It does not listen. The caller takes the silence for a time-out, and starts anew.
                    Runtime.getRuntime().halt(0);
                }
                Reasoner reasoner = running;
                if (used > limit && reasoner != null) {
                    isLate = true;
                    reasoner.interrupt();
                }
            }
        }
    }

    static String answer(String[] request) throws Exception {
        // A manager never lets go of an ontology, so each gets its own.
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology ontology = manager.createOntology();
        try {
            new OWLFunctionalSyntaxOWLParser().parse(new StringDocumentSource(request[0]), ontology);
            // An individual that is only declared would get no node.
            OWLDataFactory factory = manager.getOWLDataFactory();
            OWLClass anything = factory.getOWLClass(IRI.create("urn:judge:Anything"));
            for (OWLNamedIndividual named : ontology.getIndividualsInSignature()) {
                manager.addAxiom(ontology, factory.getOWLClassAssertionAxiom(anything, named));
            }
            running = new Reasoner(new Configuration(), ontology) {
                // With a finalizer, reasoners pile up faster than they are collected.
                @Override
                @SuppressWarnings({"deprecation", "removal"})
                protected void finalize() {}
            };
            return members(running.getTableau(), ontology, request);
        } finally {
            running = null;
        }
    }

    /** HermiT's own getInstances misses members, so this reads one model and tries to refute its guesses. */
    static String members(Tableau tableau, OWLOntology ontology, String[] request) {
        Map<Individual, Node> nodes = new LinkedHashMap<>();
        for (OWLNamedIndividual named : ontology.getIndividualsInSignature()) {
            nodes.put(Individual.create(named.getIRI().toString()), null);
        }
        if (!hasModel(tableau, null, nodes)) {
            return "inconsistent";
        }
        StringBuilder reply = new StringBuilder("answers");
        Map<Atom, String> guessed = new LinkedHashMap<>();
        for (int position = 1; position < request.length; position++) {
            AtomicConcept asked = AtomicConcept.create(request[position]);
            for (Map.Entry<Individual, Node> entry : nodes.entrySet()) {
                Node node = entry.getValue();
                DependencySet choices =
                        tableau.getExtensionManager().getConceptAssertionDependencySet(asked, node.getCanonicalNode());
                if (choices == null) {
                    continue;
                }
                String word = " " + (position - 1) + "=" + entry.getKey().getIRI();
                if (choices.isEmpty() && node.getCanonicalNodeDependencySet().isEmpty()) {
                    reply.append(word);
                } else {
                    guessed.put(Atom.create(asked, entry.getKey()), word);
                }
            }
        }
        for (Map.Entry<Atom, String> guess : guessed.entrySet()) {
            if (!hasModel(tableau, Set.of(guess.getKey()), null)) {
                reply.append(guess.getValue());
            }
        }
        return reply.toString();
    }

    static boolean hasModel(Tableau tableau, Set<Atom> denied, Map<Individual, Node> nodes) {
        ReasoningTaskDescription task = ReasoningTaskDescription.isABoxSatisfiable();
        return tableau.isSatisfiable(true, true, null, denied, null, null, nodes, task);
    }
}
