package io.freqtrack.compatibility;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that a part of the product offers its users, or requires of them.
 *
 * @param owner the part: a Java type, a command, a record or a section of the job file
 */
record Term(String owner, boolean required, String what) {
    private static final String SEPARATOR = " | ";

    static Term offers(String owner, String what) {
        return new Term(owner, false, what);
    }

    static Term requires(String owner, String what) {
        return new Term(owner, true, what);
    }

    static Term parse(String line) {
        String[] parts = line.split(" \\| ", 3);
        return new Term(parts[0], parts[1].equals("requires"), parts[2]);
    }

    /** What would break a user of the release: an offer withdrawn, or a new requirement by a part that was there. */
    static List<String> breaks(Collection<Term> released, Collection<Term> current) {
        Set<String> owners = released.stream().map(Term::owner).collect(Collectors.toSet());
        return Stream.concat(
                        released.stream()
                                .filter(term -> !term.required && !current.contains(term))
                                .map(term -> "gone: " + term.line()),
                        current.stream()
                                .filter(term ->
                                        term.required && owners.contains(term.owner) && !released.contains(term))
                                .map(term -> "new: " + term.line()))
                .toList();
    }

    String line() {
        return owner + SEPARATOR + (required ? "requires" : "offers") + SEPARATOR + what;
    }
}
