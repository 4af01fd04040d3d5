package org.flowrel.outages;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.analysis.Survey;
import org.flowrel.analysis.Unsampled;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Question;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.result.Bounds;
import org.flowrel.api.result.Estimate;
import org.flowrel.api.result.Findings;
import org.flowrel.api.spi.Analysis;
import org.flowrel.api.spi.Context;
import org.flowrel.api.spi.Experiment;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;
import org.flowrel.cutsets.outages.Losses;
import org.flowrel.cutsets.outages.OutageSet;

/** Lists the minimal sets of components whose loss alone is a failure. */
@AutoService(Analysis.class)
public final class OutagesAnalysis implements Analysis {
    static final Option<Integer> MAX_SIZE = Option.integer(
            "max-size", 0, 1, 1_000_000, "List all the sets of up to so many components: 1 for N-1, 2 for N-2.");
    static final Option<Integer> TOP = Option.integer(
            "top", 20, 1, 100_000, "How many of the likeliest sets to list, or with --max-size to print.");

    @Override
    public String name() {
        return "outages";
    }

    @Override
    public String description() {
        return "The single, double and larger outages that cause a failure, likeliest first.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MAX_SIZE, TOP);
    }

    @Override
    public Experiment<?, Findings> prepare(Network network, Question question, Context context) {
        Options options = context.options();
        Problem problem = Problem.of(network, question);
        Losses losses = new Losses(problem);
        OutagesWording wording = new OutagesWording(network, question, losses, options.get(TOP));
        if (!context.openSolver(problem).meetsDemand()) {
            List<OutageSet> empty = List.of(losses.set(IntStream.empty()));
            return listed(
                    wording.failsAlready(
                            Damage.of(empty, losses, network, question, context).get(0)),
                    true,
                    context);
        }
        if (options.isSet(MAX_SIZE)) {
            int size = options.get(MAX_SIZE);
            OutageList listing = OutageList.upToSize(size, losses, context);
            List<Damage> damages = Damage.of(listing.sets(), losses, network, question, context);
            return listed(wording.upToSize(size, listing, damages), listing.complete(), context);
        }
        Survey survey = Survey.of(problem, context);
        OutageList listing = OutageList.likeliest(
                options.get(TOP), losses, survey.plan().failures().orElseThrow(), context);
        List<Damage> damages = Damage.of(listing.sets(), losses, network, question, context);
        return new ExplainedShare(survey, losses, listing, damages, wording, context.goal());
    }

    /** The run counts as exact if the list is complete. */
    private static Unsampled listed(Findings findings, boolean complete, Context context) {
        return new Unsampled(
                Estimate.between(
                        complete ? new Bounds(1, 1) : Bounds.NONE,
                        context.goal().confidence()),
                findings);
    }
}
