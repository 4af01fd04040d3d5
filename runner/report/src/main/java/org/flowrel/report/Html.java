package org.flowrel.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds a page. Users' text may enter only as an element's text, or as data: never as a tag or as raw. */
final class Html {
    private final StringBuilder page = new StringBuilder();

    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** Opens a tag, given with its attributes. */
    Html open(String tag) {
        return raw("<" + tag + ">");
    }

    Html close(String name) {
        return raw("</" + name + ">\n");
    }

    Html element(String tag, String text) {
        open(tag);
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            switch (letter) {
                case '<' -> page.append("&lt;");
                case '>' -> page.append("&gt;");
                case '&' -> page.append("&amp;");
                default -> page.append(isControl(letter) ? ' ' : letter);
            }
        }
        return close(tag.split(" ", 2)[0]);
    }

    /** Embeds maps, lists, numbers, booleans and text as JSON. With no {@code <} left, nothing can end the element. */
    Html data(Map<String, ?> tree) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(tree, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return open("script type=\"application/json\"")
                .raw(text.toString().replace("<", "\\u003c"))
                .close("script");
    }

    @Override
    public String toString() {
        return page.toString();
    }

    /** A stray override of the writing direction, in a name, would reverse the figures that follow it. */
    private static boolean isControl(char letter) {
        return Character.isISOControl(letter)
                || (letter >= 0x202A && letter <= 0x202E)
                || (letter >= 0x2066 && letter <= 0x2069);
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : new TreeMap<>(fields).entrySet()) {
                json.writeFieldName(field.getKey().toString());
                write(field.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Number number) {
            json.writeNumber(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            char[] letters = value.toString().toCharArray();
            for (int i = 0; i < letters.length; i++) {
                letters[i] = isControl(letters[i]) ? ' ' : letters[i];
            }
            json.writeString(letters, 0, letters.length);
        }
    }
}
