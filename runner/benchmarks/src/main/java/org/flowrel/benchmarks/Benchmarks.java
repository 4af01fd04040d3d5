package org.flowrel.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowrel.api.InputException;
import org.flowrel.engine.Flowrel;

/**
 * Runs the benchmarks named, or all, from the project's root, and prints their tables as Markdown. An argument such as {@code 1..40}
 * gives the seeds of the generated networks.
 */
public final class Benchmarks {
    static final Flowrel FLOWREL = Flowrel.load();

    private static final Pattern SEEDS = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})");

    private Benchmarks() {}

    public static void main(String[] arguments) {
        List<String> names = new ArrayList<>();
        Families families = Families.DEFAULT;
        for (String argument : arguments) {
            Matcher seeds = SEEDS.matcher(argument);
            if (seeds.matches()) {
                families = new Families(Long.parseLong(seeds.group(1)), Long.parseLong(seeds.group(2)));
            } else {
                names.add(argument);
            }
        }
        Map<String, Runnable> all = new LinkedHashMap<>();
        all.put("solvers", SolverRace::print);
        all.put("edge", EdgeStates::print);
        all.put("sampling", Throughput::printRates);
        all.put("threads", Throughput::printThreadScaling);
        all.put("exact-threads", Throughput::printExactScaling);
        all.put("scale", Scale::print);
        all.put("splitting", Throughput::printSplitting);
        all.put("precision", TimeToPrecision::print);
        all.put("service", ServiceCost::print);
        all.put("large", TimeToPrecision::printLarge);
        all.put("commands", PlanningTimes::print);
        all.put("upgrade", UpgradePlans::print);
        all.put("calibration", Calibration::print);
        all.put("calibration-large", Calibration::printLarge);
        all.put("planted", families::printPlanted);
        all.put("held-out", families::printHeldOut);
        List<String> chosen = names.isEmpty() ? List.copyOf(all.keySet()) : names;
        for (String name : chosen) {
            if (!all.containsKey(name)) {
                System.err.println(
                        InputException.unknown("benchmark", name, all.keySet()).getMessage());
                System.exit(2);
            }
        }
        for (String name : chosen) {
            System.out.println("\n## " + name);
            Objects.requireNonNull(all.get(name)).run();
        }
    }
}
