package org.flowrel.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowrel.formats.Fixtures.example;
import static org.flowrel.formats.Fixtures.read;
import static org.flowrel.formats.Fixtures.sample;

import java.math.BigDecimal;
import org.flowrel.api.result.Findings;
import org.junit.jupiter.api.Test;

class InspectionTest {
    @Test
    void countsWhatTheFileLists() {
        assertThat(Inspection.of(read(sample("towns.gml"))).fields())
                .containsEntry("format", "gml")
                .containsEntry("nodes", 4)
                .containsEntry("links", 4)
                .containsEntry("selfLoops", 1L)
                .containsEntry("parallelLinks", 1L)
                .containsEntry("isolatedNodes", 1L)
                .containsEntry("repeatedLabels", 1L)
                .containsEntry("components", 2)
                .containsEntry("linksWithoutCapacity", 1L);
    }

    @Test
    void saysWhatWasUnderstoodAndWhatWasIgnored() {
        Findings findings = Inspection.of(read(example("four-bus.m")));
        assertThat(String.join("\n", findings.summary()))
                .contains(
                        "4 nodes and 6 links",
                        "1 out of service",
                        "5 supplies (235 in all), for a demand of 150.5 at 2 nodes",
                        "Ignored: impedances");
        assertThat(findings.tables()).extracting(Findings.Table::title).containsExactly("Links", "Nodes", "Supplies");
        assertThat(findings.tables().get(0).rows().get(0))
                .containsExactly("1", "10", "20", "false", new BigDecimal(100), "true");
    }
}
