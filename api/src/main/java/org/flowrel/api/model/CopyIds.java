package org.flowrel.api.model;

import java.util.ArrayList;
import java.util.List;

/** The ids of like links or supplies: L1#2 is a copy of L1, and L1#2#1 a copy of both. */
public final class CopyIds {
    private static final char MARK = '#';

    private CopyIds() {}

    public static String of(String original, int number) {
        return original + MARK + number;
    }

    /** The id that a copy was made from; any other id as it is. */
    public static String original(String id) {
        int mark = id.lastIndexOf(MARK);
        boolean numbered =
                mark > 0 && mark < id.length() - 1 && id.chars().skip(mark + 1).allMatch(c -> c >= '0' && c <= '9');
        return numbered ? id.substring(0, mark) : id;
    }

    /** The id, and then each that it is a copy of, the nearest first. */
    public static List<String> withOriginals(String id) {
        List<String> ids = new ArrayList<>(2);
        for (String next = id; !ids.contains(next); next = original(next)) {
            ids.add(next);
        }
        return ids;
    }
}
