package org.flowrel.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.flowrel.formats.text.Spelling;

/**
 * The name of a column or an attribute, apart from its letter case, spacing and unit.
 *
 * @param key the letters and digits of the name, in lower case, without any part in brackets
 * @param stem the key without a unit at its end, as in {@code mttr_hours}
 * @param unit the unit in brackets or at the end, in the same form; "%" for a percentage; or ""
 */
public record Heading(String text, String key, String stem, String unit) {
    private static final String UNITS =
            " percent pct h hr hrs hour hours d day days y yr yrs year years minutes km m mi"
                    + " mile miles ft feet kw mw gw mva bps kbps mbps gbps tbps vph lps gpm perhour perday peryear peryr fit ";

    private static final Set<String> EVENTS = Set.of("outages", "failures", "faults", "breaks", "bursts", "cuts");

    public static Heading of(String cell) {
        String text = Spelling.strip(cell);
        String name = Spelling.compatible(text).replace('[', '(').replace(']', ')');
        int open = name.indexOf('(');
        int close = name.lastIndexOf(')');
        String unit = "";
        if (open > 0 && close > open) {
            unit = String.join("", words(name.substring(open, close)));
            name = name.substring(0, open) + " " + name.substring(close + 1);
        }
        List<String> words = words(name);
        int kept = words.size();
        int per = words.indexOf("per");
        String after = per > 0 && unit.isEmpty() ? String.join("", words.subList(per, words.size())) : "";
        if (!after.isEmpty() && Units.isRate(after)) {
            unit = after;
            kept = per;
        }
        for (int i = Math.max(1, words.size() - 2); i < words.size() && unit.isEmpty(); i++) {
            String end = String.join("", words.subList(i, words.size()));
            if (UNITS.contains(" " + end + " ")) {
                unit = end;
                kept = i > 1 && words.get(i - 1).equals("in") ? i - 1 : i;
            }
        }
        boolean percent = Spelling.compatible(text).contains("%") || unit.endsWith("percent") || unit.equals("pct");
        return new Heading(text, String.join("", words), String.join("", words.subList(0, kept)), percent ? "%" : unit);
    }

    /** In a table of scenarios an id follows a probability's colon, so only brackets or a % sign give its unit. */
    static Heading ofScenarios(String cell) {
        Heading whole = of(cell);
        int colon = cell.indexOf(':');
        if (colon < 0 || !of(cell.substring(0, colon)).key().matches("failureprobability|availability")) {
            return whole;
        }
        String unit = of(cell.replaceFirst(":[^(\\[%]*", " ")).unit();
        return new Heading(whole.text(), whole.key(), whole.key(), unit);
    }

    /** How well this names a field, as {@link TableKind#rank}. "Capacity (min)" is not the capacity. */
    public int rank(TableKind kind, Field field) {
        if (field == Field.CAPACITY
                && (unit.equals("min") || unit.equals("max") || rank(kind, Field.REVERSE_CAPACITY) >= 0)) {
            return -1;
        }
        if ((field == Field.OUTAGES_PER_YEAR || field == Field.OUTAGES_PER_KM) && !unit.isEmpty() && kind.has(field)) {
            boolean counts = kind.rank(Field.OUTAGES_PER_YEAR, stem) >= 0 || EVENTS.contains(stem);
            if (counts && Units.isRate(unit) && Units.isPerLength(unit)) {
                return field == Field.OUTAGES_PER_KM ? 0 : -1;
            }
            if (counts && Units.isRate(unit) && field == Field.OUTAGES_PER_YEAR && unit.contains("per")) {
                return Math.max(kind.rank(field, stem), 0);
            }
        }
        int rank = kind.rank(field, key);
        if (rank < 0 && !unit.isEmpty()) {
            // "Capacity per km" is no capacity, while "capacity per hour" is.
            boolean perLength = unit.startsWith("per") && Units.isPerLength(unit);
            rank = Math.max(kind.rank(field, key + unit), perLength ? -1 : kind.rank(field, stem));
        }
        return rank;
    }

    /** Whether the user means this column by that name. */
    public boolean answersTo(String name) {
        Heading other = of(name);
        return !key.isEmpty()
                && (key.equals(other.key) || stem.equals(other.key))
                && (other.unit.isEmpty() || other.unit.equals(unit));
    }

    /** Splits at whatever is not a letter or a digit, and at the humps of camel case. */
    private static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            boolean gap = i == name.length() || !Character.isLetterOrDigit(name.charAt(i));
            if (gap || (i > 0 && Character.isUpperCase(name.charAt(i)) && Character.isLowerCase(name.charAt(i - 1)))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = gap ? i + 1 : i;
            }
        }
        return words;
    }
}
