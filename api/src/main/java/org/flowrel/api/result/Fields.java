package org.flowrel.api.result;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one object among {@link Findings}, in order. It reads as a plain map, and also knows which of its keys
 * are figures, and along which key it lies on a curve. It is changed only through the methods declared here.
 */
public final class Fields extends AbstractMap<String, Object> {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Map<String, Estimate> figures = new LinkedHashMap<>();
    private @Nullable String axis;
    private @Nullable String mainFigure;

    /** Adds a field that is no figure: a string, number, boolean, interval, bounds, list or map. */
    public Fields with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** Adds the field that places this object on a curve, such as its demand. */
    public Fields at(String name, Object value) {
        axis = name;
        return with(name, value);
    }

    /** Adds the main figure as a whole estimate, under the key {@link Findings#UNRELIABILITY}. */
    public Fields unreliability(Estimate estimate) {
        mainFigure = Findings.UNRELIABILITY;
        figures.put(mainFigure, estimate);
        return with(Findings.UNRELIABILITY, estimate);
    }

    /** Adds the main figure, with {@code standardError}, {@code interval} and {@link Estimate#isVague vague} beside it. */
    public Fields main(String name, Estimate estimate) {
        mainFigure = name;
        return spread(name, "standardError", "interval", "vague", estimate);
    }

    /** Adds a further figure, whose standard error, interval and flag carry its name. */
    public Fields figure(String name, Estimate estimate) {
        return spread(name, name + "StandardError", name + "Interval", name + "Vague", estimate);
    }

    /** The key given to {@link #at}. */
    public Optional<String> axis() {
        return Optional.ofNullable(axis);
    }

    public Optional<String> mainFigure() {
        return Optional.ofNullable(mainFigure);
    }

    /** All figures by their keys, the main one too. */
    public Map<String, Estimate> figures() {
        return Collections.unmodifiableMap(figures);
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return Collections.unmodifiableMap(fields).entrySet();
    }

    private Fields spread(String name, String errorName, String intervalName, String flagName, Estimate estimate) {
        figures.put(name, estimate);
        return with(name, estimate.value())
                .with(errorName, estimate.standardError())
                .with(intervalName, estimate.interval())
                .with(flagName, estimate.isVague());
    }
}
