package org.flowrel.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowrel.api.InputException;
import org.flowrel.api.io.Reading;
import org.flowrel.api.spi.Options;
import org.jspecify.annotations.Nullable;

/**
 * The nodes or the edges of a graph file, gathered into a table so that their attributes are read like columns. The
 * names are known only at the file's end, so the values wait here: those that could matter.
 */
final class Attributes {
    private static final int UNKEPT = -1;

    private final Subject subject;
    private final Map<Field, String> mapping;
    private final List<Field> structure;
    private final List<String> header = new ArrayList<>();
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final Map<Integer, String> defaults = new HashMap<>();
    private final Deque<Line> lines = new ArrayDeque<>();

    Attributes(Subject subject, Map<Field, String> mapping) {
        this.subject = subject;
        this.mapping = mapping;
        this.structure =
                subject == Subject.LINKS ? List.of(Field.ID, Field.FROM, Field.TO, Field.DIRECTED) : List.of(Field.ID);
        structure.forEach(field -> header.add(field.title()));
    }

    /** One node or edge, whose values are set as they come. */
    final class Element {
        private final List<String> cells = new ArrayList<>(header.size());

        /** Sets what the format itself says: the id, an end or the direction. */
        void set(Field field, String value) {
            set(structure.indexOf(field), value);
        }

        void set(String name, String value) {
            int place = place(name);
            // An attribute "id" only stands in for the element's own.
            if (place != UNKEPT && (place > 0 || get(Field.ID).isEmpty())) {
                set(place, value);
            }
        }

        String get(Field field) {
            int place = structure.indexOf(field);
            return place < cells.size() ? cells.get(place) : "";
        }

        private void set(int place, String value) {
            while (cells.size() <= place) {
                cells.add("");
            }
            cells.set(place, value);
        }
    }

    Element add(long line) {
        Element element = new Element();
        lines.add(new Line(line, element.cells));
        (subject == Subject.LINKS ? Limit.LINKS : Limit.NODES).check(lines.size());
        return element;
    }

    /** Sets the value of an attribute for the elements that do not have it. */
    void setDefault(String name, String value) {
        if (place(name) > 0) {
            defaults.put(place(name), value);
        }
    }

    private int place(String name) {
        Integer known = places.get(name);
        if (known != null) {
            return known;
        }
        Limit.COLUMNS.check(places.size() + 1L);
        int place = UNKEPT;
        String key = Heading.of(name).key();
        if (key.equals("id") || (key.equals("directed") && subject == Subject.LINKS)) {
            place = header.indexOf(key);
        } else if (matters(name) && (!key.equals("group") || mapping.containsValue(name))) {
            // Graph tools put their clusters, not shared risks, in "group".
            place = header.size();
            header.add(name);
        }
        places.put(name, place);
        return place;
    }

    private boolean matters(String name) {
        Set<Field> fields = EnumSet.noneOf(Field.class);
        fields.addAll(new Columns(subject, List.of("id", name), mapping).fields());
        fields.removeIf(field -> structure.contains(field) && !mapping.containsKey(field));
        return !fields.isEmpty() || Columns.isUpOrDown(Heading.of(name));
    }

    /** The table, which gives up each row as it is read. */
    Table table(String file, Options options, Reading.Builder account) {
        String kind = subject == Subject.LINKS ? "edge" : "node";
        Columns columns = new Columns(subject, header, mapping);
        try {
            columns.check(places.keySet(), Overrides.setsFailure(subject, options));
        } catch (InputException e) {
            throw e.at(file + ", " + kind + " attributes");
        }
        List<Field> used = columns.fields().stream()
                .filter(field -> columns.place(field) >= structure.size())
                .toList();
        if (!used.isEmpty()) {
            account.note("The " + kind + " attributes give: " + ColumnReport.used(columns, used) + ".");
        }
        List<String> unused = new ArrayList<>(places.keySet());
        unused.removeIf(name -> columns.fields().stream().anyMatch(field -> columns.place(field) == place(name)));
        if (!unused.isEmpty()) {
            account.ignored(kind + " attributes: " + Words.some(unused));
        }
        return new Table(file, columns, this::next, new Numbers(Numbers.Habit.POINT, options), true);
    }

    private @Nullable Line next() {
        Line line = lines.poll();
        if (line != null) {
            defaults.forEach((place, value) -> {
                if (line.cell(place).isEmpty()) {
                    line.cells()
                            .addAll(Collections.nCopies(
                                    Math.max(place + 1 - line.cells().size(), 0), ""));
                    line.cells().set(place, value);
                }
            });
        }
        return line;
    }
}
