package org.flowrel.formats;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.io.Reading;
import org.flowrel.api.spi.Options;

/** Reads links from a text table, with the side tables that {@code convert} wrote beside it. */
@AutoService(NetworkReader.class)
public final class CsvReader implements NetworkReader {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public String description() {
        return "A text table with a link in each row: CSV, TSV or a plain edge list.";
    }

    @Override
    public Match match(NetworkFile file) {
        return Match.POSSIBLE;
    }

    @Override
    public Reading read(NetworkFile file, Options options) throws IOException {
        Foreign.refuse(file);
        Draft draft = new Draft(name());
        Optional<NetworkFile> nodes = file.sibling(SideTables.companion(file.name(), Subject.NODES));
        if (nodes.isPresent()) {
            try (Table table = TextTable.open(nodes.get(), Subject.NODES, Options.DEFAULTS, draft.account())) {
                NodeTable.declare(table, draft, Options.DEFAULTS);
            }
        }
        try (Table table = TextTable.open(file, Subject.LINKS, options, draft.account())) {
            LinkTable.read(table, draft, options);
        }
        if (nodes.isEmpty()) {
            SideTables.refuseLookAlikes(file.name(), draft, options);
        }
        for (Subject subject : List.of(Subject.SUPPLIES, Subject.GROUPS)) {
            Optional<NetworkFile> companion = file.sibling(SideTables.companion(file.name(), subject));
            if (companion.isPresent()) {
                SideTables.join(companion.get(), subject, draft, Options.DEFAULTS);
            }
        }
        return draft.finish(file.name());
    }
}
