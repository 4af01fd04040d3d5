package org.flowrel.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.flowrel.api.result.Estimate;
import org.flowrel.statistics.Figures;

/**
 * Things in the order of a figure, the highest first. A {@linkplain Estimate#isVague vague} figure ranks nothing: such
 * things follow the ranked ones, by how high they may be, and only those known to have no figure above zero come later.
 * Equals keep the order in which they were given.
 */
public final class Ranking<T> {
    private record Entry<T>(T item, double value, double upper) {}

    private final List<Entry<T>> ranked = new ArrayList<>();
    private final List<Entry<T>> vague = new ArrayList<>();
    private final List<T> all = new ArrayList<>();

    public Ranking(List<T> items, Function<T, Estimate> figureOf) {
        List<T> last = new ArrayList<>();
        for (T item : items) {
            Estimate figure = figureOf.apply(item);
            if (figure.isVague() || figure.value() > 0) {
                (figure.isVague() ? vague : ranked)
                        .add(new Entry<>(item, figure.value(), figure.interval().upper()));
            } else {
                last.add(item);
            }
        }
        ranked.sort(Comparator.comparingDouble(entry -> -entry.value()));
        vague.sort(Comparator.comparingDouble(entry -> -entry.upper()));
        ranked.forEach(entry -> all.add(entry.item()));
        vague.forEach(entry -> all.add(entry.item()));
        all.addAll(last);
    }

    public List<T> all() {
        return all;
    }

    /** Those whose figure is known, and above zero. Only these may be named as the worst or the first. */
    public List<T> ranked() {
        return all.subList(0, ranked.size());
    }

    /** How many have a vague figure. */
    public int unranked() {
        return vague.size();
    }

    /** To follow the name of the first: how many others' intervals reach its figure, but for rounding. */
    public String levelWith() {
        long level = ranked.stream()
                .skip(1)
                .filter(entry -> (float) entry.upper() >= (float) ranked.get(0).value())
                .count();
        return level == 0 ? "" : ", about level with " + Figures.count(level) + " more";
    }

    /** A sentence on the so-called things that might come first if their figures were known. */
    public Optional<String> doubt(String plural) {
        long rivals = vague.stream()
                .filter(entry ->
                        ranked.isEmpty() || entry.upper() > ranked.get(0).value())
                .count();
        if (rivals == 0) {
            return Optional.empty();
        }
        return Optional.of(
                ranked.isEmpty()
                        ? "Too little was measured to rank the " + plural + "."
                        : "Too little was measured to rank " + Figures.count(rivals) + " of the " + plural
                                + ", which may come first.");
    }

    /** The title for a table of the first so many. It claims no order that is not known. */
    public String title(String ofRanking, int shown) {
        if (vague.isEmpty() || shown <= ranked.size()) {
            return ofRanking;
        }
        return ranked.isEmpty()
                ? "Not ranked: only ranges are known"
                : ofRanking + " (ranked down to row " + ranked.size() + "; then only ranges are known)";
    }
}
