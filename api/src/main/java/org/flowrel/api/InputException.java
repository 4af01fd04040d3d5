package org.flowrel.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A mistake in what the user gave. Its message names the cause and the remedy, and is shown without a stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LISTED_IN_FULL = 16;
    private static final int NEAREST = 3;
    private static final int COMPARED_LENGTH = 64;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The error for a name that is not among the {@code known} ones: it offers them all, or the nearest. */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        String start = "Unknown " + kind + " '" + name + "'. ";
        if (known.isEmpty()) {
            return new InputException(start + "There are none.");
        }
        List<String> nearest = known.stream()
                .distinct()
                .map(candidate -> new Candidate(candidate, distance(name, candidate)))
                .sorted(Comparator.comparingInt(Candidate::distance))
                .limit(known.size() <= LISTED_IN_FULL ? LISTED_IN_FULL : NEAREST)
                .map(Candidate::name)
                .toList();
        String offer = known.size() <= LISTED_IN_FULL ? "Choose from (nearest first): " : "The nearest are: ";
        return new InputException(start + offer + String.join(", ", nearest) + ".");
    }

    /** The same error, prefixed with where it arose, such as {@code links.csv, line 7}. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    private record Candidate(String name, int distance) {}

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String first, String second) {
        String a = comparable(first);
        String b = comparable(second);
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    }
}
