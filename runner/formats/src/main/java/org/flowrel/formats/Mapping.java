package org.flowrel.formats;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.flowrel.api.InputException;
import org.flowrel.api.spi.Options;

/** The user's word on which column holds which field, from {@code --column} and {@code --capacity-attribute}. */
final class Mapping {
    private Mapping() {}

    /** The column that is named for each field of this subject; "" where the field is to be left unread. */
    static Map<Field, String> of(Subject subject, Options options) {
        Map<Field, String> columns = new EnumMap<>(Field.class);
        if (subject == Subject.LINKS && options.isSet(Settings.CAPACITY_ATTRIBUTE)) {
            columns.put(Field.CAPACITY, options.get(Settings.CAPACITY_ATTRIBUTE));
        }
        if (!options.isSet(Settings.COLUMN)) {
            return columns;
        }
        for (String entry : options.get(Settings.COLUMN).split(";|,(?=\\s*[\\w.-]+=)", -1)) {
            try {
                add(entry, subject, columns);
            } catch (InputException e) {
                throw e.at("--column " + Words.quote(entry));
            }
        }
        return columns;
    }

    /** Refuses a mapping for a format whose fields have fixed places, since it would have no effect. */
    static void refuse(Options options, String format, String capacityRemedy) {
        Map<Field, String> columns = of(Subject.LINKS, options);
        if (!columns.isEmpty()) {
            throw new InputException(format + " files have no named columns for --column or --capacity-attribute to"
                    + " choose from. " + (columns.containsKey(Field.CAPACITY) ? capacityRemedy + " " : "")
                    + "For a side table, put its flag first, as in --column link-data.from=NAME.");
        }
    }

    private static void add(String entry, Subject wanted, Map<Field, String> columns) {
        int equals = entry.indexOf('=');
        if (equals < 0) {
            throw new InputException("Give the field and then the file's column, as in --column from=Origin.");
        }
        String target = entry.substring(0, equals).strip();
        int dot = target.indexOf('.');
        Field field = field(target.substring(dot + 1));
        Subject subject = dot < 0 ? usualSubject(field) : subject(target.substring(0, dot));
        if (!subject.has(field)) {
            throw new InputException("That table has no field '" + field.title() + "'.");
        }
        if (subject == wanted && columns.put(field, entry.substring(equals + 1).strip()) != null) {
            throw new InputException("The field '" + field.title() + "' is given twice. Keep one.");
        }
    }

    private static Field field(String name) {
        String key = Heading.of(name).key();
        return Stream.of(Field.values())
                .filter(field -> Heading.of(field.title()).key().equals(key))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "field",
                        name,
                        Stream.of(Field.values()).map(Field::title).toList()));
    }

    private static Subject usualSubject(Field field) {
        return Stream.of(Subject.values())
                .filter(subject -> subject.has(field))
                .findFirst()
                .orElseThrow();
    }

    private static Subject subject(String name) {
        return Stream.of(Subject.values())
                .filter(subject -> subject.setting().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "table",
                        name,
                        Stream.of(Subject.values()).map(Subject::setting).toList()));
    }
}
