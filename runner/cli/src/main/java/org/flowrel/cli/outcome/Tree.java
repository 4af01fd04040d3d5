package org.flowrel.cli.outcome;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A place in a tree of maps, lists and plain values. What is missing, or of another type, reads as empty. */
public record Tree(@Nullable Object value) {

    /** Reads JSON so that it is written again with the same digits. */
    public static Tree parse(String json) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            return new Tree(read(parser, parser.nextToken()));
        }
    }

    public String json() {
        StringWriter text = new StringWriter();
        try {
            Json.write(fields(), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public Tree get(String name) {
        return new Tree(value instanceof Map<?, ?> fields ? fields.get(name) : null);
    }

    public boolean has(String name) {
        return get(name).value != null;
    }

    public Map<String, Object> fields() {
        Map<String, Object> copy = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> fields) {
            fields.forEach((name, inner) -> copy.put(String.valueOf(name), inner));
        }
        return copy;
    }

    public List<Tree> items() {
        return value instanceof Collection<?> items
                ? items.stream().map(Tree::new).toList()
                : List.of();
    }

    public List<String> texts() {
        return items().stream().map(Tree::text).toList();
    }

    public String text() {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value == null ? "" : value.toString();
    }

    /** NaN unless it is a number. */
    public double number() {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static @Nullable Object read(JsonParser parser, @Nullable JsonToken token) throws IOException {
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                fields.put(parser.currentName(), read(parser, parser.nextToken()));
            }
            return fields;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                items.add(read(parser, next));
            }
            return items;
        }
        if (token == null) {
            throw new JsonParseException(parser, "The text ends too soon");
        }
        if (token.isNumeric()) {
            return parser.getText().contains("E") ? Double.valueOf(parser.getText()) : new BigDecimal(parser.getText());
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }
}
