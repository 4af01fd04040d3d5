package org.flowrel.formats.table;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Options;
import org.flowrel.formats.text.Limit;
import org.flowrel.formats.text.Line;
import org.flowrel.formats.text.Lines;
import org.flowrel.formats.text.ReadSettings;
import org.flowrel.formats.text.Words;

/** Which column of a table holds which field. */
public final class Columns {
    /** Names that some use for the chance of working, and others for that of failing. */
    private static final String UP_OR_DOWN = " p q prob probability linkprobability edgeprobability chance ";

    /** The usual names of a link's two ends, pair by pair. */
    private static final List<String> ENDS =
            Lines.words("from to  source target  source sink  source destination  src dst"
                    + "  origin destination  fromnode tonode  frombus tobus  fbus tbus  sourcenode targetnode  startnode endnode"
                    + "  initnode termnode  tailnode headnode  node1 node2  nodea nodeb  bus0 bus1  bus1 bus2  fromid toid"
                    + "  sourceid targetid  fromnodeid tonodeid  nodefrom nodeto  busfrom busto  sitea siteb  sitea sitez"
                    + "  aend bend  aend zend  tail head  start end  u v"
                    + "  anode bnode  hvbus lvbus  devicea deviceb  fromzone tozone  fromarea toarea  fromregion toregion"
                    + "  regionfrom regionto");

    private final TableKind kind;
    private final List<Heading> headings;
    private final Map<Field, String> mapping;
    private final Dialect dialect;
    private final Map<Field, Integer> places = new EnumMap<>(Field.class);
    private final Set<Integer> mapped = new HashSet<>();

    public Columns(TableKind kind, List<String> header, Map<Field, String> mapping) {
        Limit.COLUMNS.check(header.size());
        this.kind = kind;
        this.headings = header.stream()
                .map(kind == TableKind.SERIES ? Heading::ofScenarios : Heading::of)
                .toList();
        this.mapping = mapping;
        this.dialect = Dialect.of(kind, headings);
        mapping.forEach((field, name) -> {
            int place = name.isEmpty() ? -1 : find(name);
            if (place >= 0) {
                places.put(field, place);
                mapped.add(place);
            }
        });
        if (kind.has(Field.FROM) && !mapping.containsKey(Field.FROM) && !mapping.containsKey(Field.TO)) {
            findEnds();
        }
        for (Field field : Field.values()) {
            int place = mapping.containsKey(field) || has(field) || !kind.has(field) ? -1 : best(field);
            if (place >= 0) {
                places.put(field, place);
            }
        }
        for (int i = 0; dialect != Dialect.NONE && i < headings.size(); i++) {
            imply(i);
        }
    }

    private void imply(int place) {
        for (Field field : Field.values()) {
            // GMNS's lanes multiply only its own capacity, which is per lane.
            boolean applies = dialect != Dialect.GMNS
                    || (has(Field.CAPACITY) && heading(Field.CAPACITY).key().equals("capacity"));
            if (applies
                    && dialect.keys(field).contains(headings.get(place).key())
                    && !has(field)
                    && !mapping.containsKey(field)
                    && !places.containsValue(place)) {
                places.put(field, place);
            }
        }
    }

    /** Gives up the columns of doubtful name whose cells are something else, as a "status" of "open" or "closed". */
    public void confirm(List<Line> sample, Options options) {
        for (Field field : List.copyOf(fields())) {
            Heading heading = heading(field);
            if (mapping.containsKey(field)
                    || !ColumnContents.isDoubtful(field, heading)
                    || (field == Field.IN_SERVICE && options.isSet(ReadSettings.IN_SERVICE))) {
                continue;
            }
            // A promised level of service only stands in for failure data.
            boolean second = field == Field.AVAILABILITY
                    && fields().stream().filter(Field::isFailureData).count() > 1;
            if (second || !ColumnContents.confirms(field, heading, ColumnContents.values(sample, place(field)))) {
                places.remove(field);
            }
        }
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Whether the user chose a field's column, or chose to leave the field unread. */
    public boolean isChosen(Field field) {
        return mapping.containsKey(field);
    }

    public TableKind kind() {
        return kind;
    }

    public Set<Field> fields() {
        return places.keySet();
    }

    public boolean has(Field field) {
        return places.containsKey(field);
    }

    /** The index of a field's column, or -1. */
    public int place(Field field) {
        return places.getOrDefault(field, -1);
    }

    public Heading heading(Field field) {
        return headings.get(place(field));
    }

    public List<Heading> headings() {
        return headings;
    }

    /** Whether a field was found under one of its other names, and so might be something else. */
    public boolean isSynonym(Field field) {
        return !mapping.containsKey(field) && heading(field).rank(kind, field) > 0;
    }

    public boolean hasFailureData() {
        return fields().stream().anyMatch(Field::isFailureData);
    }

    public boolean hasCapacity() {
        return has(Field.CAPACITY) || has(Field.STATES) || has(Field.CAPACITY_MIN) || has(Field.CAPACITY_MAX);
    }

    /** The columns that hold no field. */
    public List<Heading> unused() {
        return IntStream.range(0, headings.size())
                .filter(i -> !places.containsValue(i) && !headings.get(i).text().isEmpty())
                .mapToObj(headings::get)
                .toList();
    }

    /**
     * Refuses a header that leaves the meaning in doubt.
     *
     * @param offered all the names that a mapping could have chosen
     * @param failureIsSet whether a flag replaces whatever failure data the table has
     */
    public void check(Collection<String> offered, boolean failureIsSet) {
        mapping.forEach((field, name) -> {
            if (!name.isEmpty() && !has(field)) {
                throw InputException.unknown("column or attribute", name, offered);
            }
        });
        for (Heading other : unused()) {
            for (Field field : fields()) {
                if (rivals(other, field)) {
                    throw new InputException("Both "
                            + Words.quote(heading(field).text()) + " and "
                            + Words.quote(other.text()) + " could be the " + field.title() + ". Rename one, or choose"
                            + " with " + kind.flag(field, other.text()) + ".");
                }
            }
            if (isUpOrDown(other)
                    && kind.has(Field.FAILURE_PROBABILITY)
                    && !hasFailureData()
                    && !failureIsSet
                    && !mapping.containsKey(Field.FAILURE_PROBABILITY)) {
                throw new InputException(Words.quote(other.text()) + " is ambiguous: it could be the probability of"
                        + " working or of failing. Add " + kind.flag(Field.AVAILABILITY, other.text()) + " or "
                        + kind.flag(Field.FAILURE_PROBABILITY, other.text()) + "; if it is neither, "
                        + kind.flag(Field.FAILURE_PROBABILITY, "") + " leaves it out.");
            }
        }
    }

    public static boolean isUpOrDown(Heading heading) {
        return UP_OR_DOWN.contains(" " + heading.stem() + " ")
                && (heading.unit().isEmpty() || heading.unit().equals("%"));
    }

    private int find(String name) {
        int alike = -1;
        for (int i = headings.size() - 1; i >= 0; i--) {
            if (headings.get(i).text().equals(name)) {
                return i;
            }
            alike = headings.get(i).answersTo(name) ? i : alike;
        }
        return alike;
    }

    private int best(Field field) {
        int best = -1;
        int bestRank = Integer.MAX_VALUE;
        for (int i = 0; i < headings.size(); i++) {
            int rank = mapped.contains(i) || places.containsValue(i)
                    ? -1
                    : headings.get(i).rank(kind, field);
            if (rank >= 0 && rank < bestRank) {
                best = i;
                bestRank = rank;
            }
        }
        return best;
    }

    /** Ends are sought in pairs first, since a lone "source" may tell where the data came from. */
    private void findEnds() {
        Map<String, Integer> keys = new HashMap<>();
        for (int i = headings.size() - 1; i >= 0; i--) {
            if (!mapped.contains(i)) {
                keys.put(headings.get(i).key(), i);
            }
        }
        for (int i = 0; i < ENDS.size() && !has(Field.FROM); i += 2) {
            Integer from = keys.get(ENDS.get(i));
            Integer to = keys.get(ENDS.get(i + 1));
            if (from != null && to != null) {
                places.put(Field.FROM, from);
                places.put(Field.TO, to);
            }
        }
    }

    /** Whether an unused column has as good a claim to a field, where the choice could change a result. */
    private boolean rivals(Heading other, Field field) {
        boolean matters = field != Field.LABEL
                && field != Field.LENGTH
                && !ColumnContents.isDoubtful(field, other)
                && !field.isCoordinate();
        return matters
                && !mapping.containsKey(field)
                && other.stem().equals(heading(field).stem())
                && other.rank(kind, field) == heading(field).rank(kind, field);
    }
}
