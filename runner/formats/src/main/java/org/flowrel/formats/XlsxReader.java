package org.flowrel.formats;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.List;
import org.flowrel.api.io.NetworkFile;
import org.flowrel.api.io.NetworkReader;
import org.flowrel.api.io.Reading;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Options;

/** Reads links from an Excel workbook, with its sheets named nodes, supplies and groups. */
@AutoService(NetworkReader.class)
public final class XlsxReader implements NetworkReader {
    private static final Option<String> SHEET =
            Option.text("sheet", "The sheet of a workbook that holds the links; by default the first that has them.");

    @Override
    public String name() {
        return "xlsx";
    }

    @Override
    public String description() {
        return "An Excel workbook with the CSV columns; sheets named nodes, supplies and groups are joined.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SHEET);
    }

    @Override
    public Match match(NetworkFile file) {
        return file.head().startsWith(Workbook.ZIP_MARK) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Reading read(NetworkFile file, Options options) throws IOException {
        Draft draft = new Draft(name());
        try (Workbook workbook = Workbook.open(file)) {
            LinkTable.read(workbook.table(Subject.LINKS, options.get(SHEET), options, draft.account()), draft, options);
            SideTables.refuseLookAlikes(file.name(), draft, options);
            for (Subject subject : SideTables.KINDS) {
                boolean replaced = Settings.ALL.stream()
                        .anyMatch(setting -> setting.name().equals(subject.setting()) && options.isSet(setting));
                if (!replaced && !draft.links().isEmpty() && workbook.hasSheetFor(subject)) {
                    SideTables.join(workbook.table(subject, "", options, draft.account()), draft, options);
                }
            }
            if (!workbook.unread().isEmpty()) {
                draft.account().ignored("sheets: " + Words.some(workbook.unread()));
            }
        }
        return draft.finish(file.name());
    }
}
