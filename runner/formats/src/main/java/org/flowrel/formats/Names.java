package org.flowrel.formats;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Names in tables: what typing and spreadsheets do to them, and how one is written so that it survives. */
final class Names {
    /** A spreadsheet takes a cell that starts with one of these for a formula, and we the last three for a comment. */
    private static final String SPECIAL_STARTS = "=+-@#%/";

    private Names() {}

    /** The name in a cell: tidied, or else verbatim if it was {@link #guard guarded}. */
    static String read(String cell) {
        return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : tidy(cell);
    }

    /** The cell that holds a name, with an apostrophe before one that would not come back as the same text. */
    static String guard(String name) {
        return needsGuard(name) ? "'" + name : name;
    }

    private static boolean needsGuard(String name) {
        int start = 0;
        while (start < name.length() && name.charAt(start) == '\'') {
            start++;
        }
        String rest = name.substring(start);
        boolean passesForAnotherRow = isTotal(rest) || rest.equals(Field.ID.title());
        return !rest.isEmpty()
                && (SPECIAL_STARTS.indexOf(rest.charAt(0)) >= 0
                        || passesForAnotherRow
                        || !tidy(rest).equals(rest));
    }

    /** Whether a cell is what starts a row of totals. */
    static boolean isTotal(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "total", "total:", "totals", "grand total", "sum" -> true;
            default -> false;
        };
    }

    /** Without the space around it, with its accents composed, and 12 where a data frame wrote 12.0. */
    private static String tidy(String cell) {
        String name = strip(cell);
        if (name.endsWith(".0") && isDigits(name.substring(0, name.length() - 2))) {
            return name.substring(0, name.length() - 2);
        }
        return isAscii(name)
                ? name
                : Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ');
    }

    /** Two of the names that differ only in case, spacing, a final point or leading zeros; or none. */
    static List<String> lookAlikes(Collection<String> names) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String other = seen.putIfAbsent(likeness(name), name);
            if (other != null) {
                return List.of(other, name);
            }
        }
        return List.of();
    }

    private static String likeness(String name) {
        String plain = compatible(name).toLowerCase(Locale.ROOT);
        while (plain.contains("  ")) {
            plain = plain.replace("  ", " ");
        }
        int start = 0;
        if (isDigits(plain)) {
            while (start < plain.length() - 1 && plain.charAt(start) == '0') {
                start++;
            }
        }
        return plain.substring(start, plain.length() - (plain.endsWith(".") ? 1 : 0));
    }

    /** The text with full-width and typographic characters replaced by their plain forms. */
    static String compatible(String text) {
        if (isAscii(text)) {
            return text;
        }
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u2019', '\'');
    }

    static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Whether a character shows nothing: a space of any width, a control character or a stray byte-order mark. */
    static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
    }

    static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}
