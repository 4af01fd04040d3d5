package org.flowrel.outages;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.SurveyTally;
import org.flowrel.analysis.Watch;
import org.flowrel.api.problem.State;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Goal;
import org.flowrel.api.spi.Worker;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSet;

/** Measures the share of the failures in which one of the first k sets is lost in full. Slot k - 1 holds it. */
record ExplainedShare(
        Survey survey, Losses losses, OutageList listing, List<Damage> damages, OutagesWording wording, Goal goal)
        implements Experiment<SurveyTally, Findings> {
    @Override
    public long blockSize() {
        return survey.blockSize();
    }

    @Override
    public SurveyTally emptyTally() {
        return new SurveyTally();
    }

    @Override
    public Worker<SurveyTally> openWorker() {
        int count = listing.sets().size();
        int[][] members =
                listing.sets().stream().map(set -> set.components().toArray()).toArray(int[][]::new);
        BitSet lost = new BitSet();
        return survey.openWorker(count, (failed, weight, slots) -> {
            for (int slot = firstWithin(failed, members, lost); slot < count; slot++) {
                slots.add(slot, 1);
            }
        });
    }

    @Override
    public Estimate watched(SurveyTally tally) {
        Watch watch = new Watch(goal, survey.unreliability(tally));
        int count = listing.sets().size();
        return (count == 0 ? watch : watch.add(share(tally, count - 1), 1)).furthest();
    }

    @Override
    public Findings conclude(SurveyTally tally) {
        List<Estimate> shares = IntStream.range(0, listing.sets().size())
                .mapToObj(slot -> share(tally, slot))
                .toList();
        return wording.likeliest(listing, damages, shares, survey.unreliability(tally), survey.warnings(tally));
    }

    @Override
    public Optional<String> chosen() {
        return survey.plan().delegate();
    }

    @Override
    public List<String> notes() {
        return survey.plan().notes();
    }

    private int firstWithin(State failed, int[][] members, BitSet lost) {
        lost.clear();
        for (int i = 0; i < failed.size(); i++) {
            lost.set(failed.component(i), losses.isLostAt(failed.component(i), failed.capacity(i)));
        }
        for (int set = 0; set < members.length; set++) {
            int within = 0;
            while (within < members[set].length && lost.get(members[set][within])) {
                within++;
            }
            if (within == members[set].length) {
                return set;
            }
        }
        return members.length;
    }

    /**
     * The sets' probabilities are known, so their sum and the largest bound the share for certain, where the risk is
     * bounded. That matters where the share is too small for a sample to show.
     */
    private Estimate share(SurveyTally tally, int slot) {
        Bounds risk = survey.plan().bounds();
        List<OutageSet> sets = listing.sets().subList(0, slot + 1);
        double sum = sets.stream().mapToDouble(OutageSet::probability).sum();
        Bounds certain = Bounds.ofProbability(sets.get(0).probability() / risk.upper(), sum / risk.lower());
        return survey.given(tally, slot, 1).within(certain, goal.confidence());
    }
}
