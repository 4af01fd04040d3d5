package org.flowrel.cli.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowrel.cli.command.Flag;

/**
 * Some keys, each with the values to try.
 *
 * @param axes by the flag's name, in the file's order
 */
record Sweep(Map<String, List<Setting>> axes) {
    static final Sweep NONE = new Sweep(Map.of());
    static final int MOST_RUNS = 100_000;

    private static final String NUMBER = "(\\d{1,18}(?:\\.\\d{1,18})?(?:[eE]-?\\d{1,2})?)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");

    /** Reads a sweep over the shared flags, the options, the network's file, and a command's own flags. */
    static Sweep read(Yaml sweep, Map<String, Flag> shared, Map<String, Flag> own) {
        List<String> known = new ArrayList<>(shared.keySet());
        known.addAll(own.keySet());
        known.addAll(List.of(Keys.NETWORK, Keys.OPTIONS));
        Map<String, List<Setting>> axes = new LinkedHashMap<>();
        sweep.entries(known).forEach((key, values) -> {
            Flag sharedFlag = shared.get(key);
            Flag ownFlag = own.get(key);
            if (sharedFlag != null) {
                axes.put(key, axis(values, value -> Setting.shared(sharedFlag, value)));
            } else if (ownFlag != null) {
                axes.put(key, axis(values, value -> Setting.own(ownFlag, value)));
            } else if (key.equals(Keys.NETWORK)) {
                axes.put(key, axis(values, value -> Setting.of(value, List.of(value.text()))));
            } else {
                values.entries()
                        .forEach((option, list) -> axes.put(Setting.OPTION + option, axis(list, Setting::option)));
            }
        });
        double runs = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (runs > MOST_RUNS) {
            throw sweep.error("This sweep has over " + MOST_RUNS + " runs. Try fewer values.");
        }
        return new Sweep(axes);
    }

    Sweep keeping(Predicate<String> key) {
        Map<String, List<Setting>> kept = new LinkedHashMap<>(axes);
        kept.keySet().removeIf(key.negate());
        return new Sweep(kept);
    }

    /** Every combination, the last key changing fastest. */
    List<Map<String, Setting>> points() {
        List<Map<String, Setting>> points = List.of(Map.of());
        for (Map.Entry<String, List<Setting>> axis : axes.entrySet()) {
            List<Map<String, Setting>> longer = new ArrayList<>();
            for (Map<String, Setting> point : points) {
                for (Setting value : axis.getValue()) {
                    Map<String, Setting> next = new LinkedHashMap<>(point);
                    next.put(axis.getKey(), value);
                    longer.add(next);
                }
            }
            points = longer;
        }
        return points;
    }

    private static List<Setting> axis(Yaml values, Function<Yaml, Setting> reader) {
        if (values.isList()) {
            List<Setting> axis = values.items().stream().map(reader).toList();
            if (axis.stream().map(Setting::label).distinct().count() < axis.size()) {
                throw values.error("'" + values.key() + "' lists a value twice. Keep one.");
            }
            return axis;
        }
        Matcher range = RANGE.matcher(values.text());
        if (!range.matches()) {
            throw values.error("To sweep '" + values.key() + "', give a list such as [20, 36, 50], or a range such as"
                    + " 1..10 or 20..70:5.");
        }
        BigDecimal last = new BigDecimal(range.group(2));
        BigDecimal step = range.group(3) == null ? BigDecimal.ONE : new BigDecimal(range.group(3));
        List<Setting> axis = new ArrayList<>();
        BigDecimal value = new BigDecimal(range.group(1));
        for (; value.compareTo(last) <= 0 && axis.size() <= MOST_RUNS; value = value.add(step)) {
            axis.add(Setting.of(values, List.of(value.stripTrailingZeros().toPlainString())));
        }
        if (axis.size() < 2 || step.signum() == 0) {
            throw values.error("The range " + values.text() + " holds under two values. Write FIRST..LAST:STEP, rising;"
                    + " the step is 1 unless given.");
        }
        return axis;
    }
}
