package org.flowrel.service.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowrel.analysis.ComponentRates;
import org.flowrel.analysis.Phrases;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Fields;
import org.flowrel.service.figures.Downtime;
import org.flowrel.service.figures.SystemDowntime;
import org.flowrel.service.figures.Tallies;
import org.flowrel.statistics.Estimates;

/** How long and how often the whole question fails, as fields and in words. */
final class SystemReport {
    private SystemReport() {}

    /** Adds the fields, and returns the sentence. */
    static String write(SystemDowntime system, ComponentRates rates, Period period, Tallies tallies, Fields fields) {
        Estimate unreliability = system.unreliability(tallies);
        Estimate hours = Estimates.times(unreliability, period.hours());
        fields.unreliability(unreliability).with("periodHours", period.hours()).figure("lossOfLoadHours", hours);
        String outages = rates.areKnown()
                ? outages(system.downtime(tallies), unreliability.interval().level(), fields)
                : "";
        if (Phrases.isUnmeasured(unreliability)) {
            return "How long the network falls short was not measured.";
        }
        return "The network falls short for " + Phrases.time(hours) + " " + period.phrase() + outages + " (probability "
                + Phrases.figure(unreliability) + ").";
    }

    /** Adds the frequency and the mean length, and returns them as a clause. */
    static String outages(Downtime downtime, double level, Fields fields) {
        Estimate frequency = downtime.outagesPerYear(level);
        Optional<Estimate> length = downtime.meanOutageHours(level);
        fields.figure("outagesPerYear", frequency);
        length.ifPresent(hours -> fields.figure("meanOutageHours", hours));
        return length.map(hours -> ", in " + Phrases.figure(frequency) + " outages a year that last "
                        + Phrases.time(hours) + " on average")
                .orElse("");
    }

    /** A sentence on the figures that are left out, if any are. */
    static List<String> omissions(ComponentRates rates, ComponentRates ratesOfPaths) {
        List<String> sentences = new ArrayList<>();
        String whose = ratesOfPaths.areKnown() ? "The whole network's outages" : "Outages";
        rates.lack().ifPresent(lack -> sentences.add(whose + " a year and their length need " + lack + "."));
        return sentences;
    }
}
