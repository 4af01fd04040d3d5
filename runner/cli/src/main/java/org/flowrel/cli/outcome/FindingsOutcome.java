package org.flowrel.cli.outcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowrel.api.result.Findings;
import org.flowrel.api.result.Findings.Table;

/** Findings that took no run, such as what a file holds. */
public record FindingsOutcome(Findings findings, Optional<Asked> subject) implements Outcome {
    public FindingsOutcome(Findings findings) {
        this(findings, Optional.empty());
    }

    @Override
    public List<String> text() {
        return Prose.findings(findings);
    }

    @Override
    public Map<String, Object> tree() {
        Map<String, Object> tree = Trees.document();
        tree.putAll(findings.fields());
        tree.put("warnings", warnings());
        return tree;
    }

    @Override
    public Table table() {
        return Prose.firstTable(findings);
    }

    @Override
    public List<String> warnings() {
        return findings.warnings();
    }
}
