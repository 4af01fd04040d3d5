package org.flowrel.cli.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Findings.Table;
import org.flowrel.engine.Result;

/** The findings of any analysis. */
public record AnalysisOutcome(Asked asked, Result<Findings> result) implements Outcome {

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>(Prose.findings(result.answer()));
        lines.add("");
        double level = result.job().settings().goal().confidence();
        String intervals = result.samples() > 0 ? " Errors are those of " + Prose.percent(level) + " intervals." : "";
        lines.addAll(Prose.wrap(asked.file() + ", " + Prose.method(result) + "." + intervals, ""));
        lines.addAll(Prose.notes(result.notes(), asked.reading().caveats()));
        return lines;
    }

    @Override
    public Map<String, Object> tree() {
        Map<String, Object> tree = Trees.document();
        tree.put("analysis", result.method());
        tree.put("summary", result.answer().summary());
        tree.putAll(Trees.fields(
                result.answer().fields(), estimate -> Trees.estimate(estimate, result, estimate.warnings())));
        Trees.run(result).forEach(tree::putIfAbsent);
        tree.put("warnings", warnings());
        tree.putIfAbsent("notes", result.notes());
        Trees.provenance(asked, result).forEach(tree::putIfAbsent);
        return tree;
    }

    @Override
    public Table table() {
        return Prose.firstTable(result.answer());
    }

    @Override
    public Optional<Asked> subject() {
        return Optional.of(asked);
    }

    @Override
    public List<String> warnings() {
        return asked.warningsAnd(result.warnings());
    }
}
