package org.flowrel.formats.network;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowrel.api.model.CopyIds;
import org.flowrel.api.model.Link;
import org.flowrel.formats.table.Field;
import org.flowrel.formats.table.TableRow;
import org.flowrel.formats.text.Words;

/** Like links or supplies that one row stands for. They fail independently, and are named L1#1, L1#2 and so on. */
public final class Copies {
    /** Far above any real count, and low enough that a misread column cannot fill the memory. */
    private static final int MOST = 10_000;

    private Copies() {}

    /** The row's count in this field, or 1. */
    public static int count(TableRow row, Field field) {
        return row.has(field) ? (int) row.count(field, MOST) : 1;
    }

    /** The ids of so many copies. A single one keeps the row's id. */
    public static List<String> ids(String id, int count) {
        return count <= 1
                ? List.of(id)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(i -> CopyIds.of(id, i))
                        .toList();
    }

    /** Replaces links by their circuits, given by the link's index. A link with none is out of service. */
    static void expand(PartialNetwork partial, Map<Integer, Integer> counts, String table) {
        if (counts.isEmpty()) {
            return;
        }
        List<Link> rows = List.copyOf(partial.links());
        partial.links().clear();
        for (int i = 0; i < rows.size(); i++) {
            int count = counts.getOrDefault(i, 1);
            Link link = count == 0 ? rows.get(i).withInService(false) : rows.get(i);
            ids(link.id(), count).forEach(id -> partial.add(link.withId(id)));
        }
        if (partial.links().size() > rows.size()) {
            partial.account()
                    .caveat(table + ": " + Words.count(rows.size(), "row") + " became "
                            + partial.links().size() + " links, one for each circuit, which fail independently.");
        }
    }
}
