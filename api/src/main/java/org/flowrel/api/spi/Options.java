package org.flowrel.api.spi;

import java.util.HashMap;
import java.util.Map;

/** The values that the user set, by the {@link Option} constant that a plugin declares. Immutable. */
public final class Options {
    public static final Options DEFAULTS = new Options(Map.of());

    private final Map<Option<?>, String> texts;

    private Options(Map<Option<?>, String> texts) {
        this.texts = texts;
    }

    /** These options and one more, which is checked now. */
    public Options with(Option<?> option, String text) {
        option.parse(text);
        Map<Option<?>, String> more = new HashMap<>(texts);
        more.put(option, text);
        return new Options(more);
    }

    public boolean isSet(Option<?> option) {
        return texts.containsKey(option);
    }

    public <T> T get(Option<T> option) {
        String text = texts.get(option);
        return text == null ? option.defaultValue() : option.parse(text);
    }
}
