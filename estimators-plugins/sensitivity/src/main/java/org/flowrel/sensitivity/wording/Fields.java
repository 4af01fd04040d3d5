package org.flowrel.sensitivity.wording;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.flowrel.api.result.Estimate;

/** Collects the fields of one JSON object, in order. */
public final class Fields {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    public Fields put(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** Puts the object's main figure, with {@code standardError} and {@code interval} beside it. */
    public Fields main(String name, Estimate estimate) {
        return put(name, estimate.value())
                .put("standardError", estimate.standardError())
                .put("interval", estimate.interval());
    }

    /** Puts a further figure, whose standard error and interval carry its name. */
    public Fields figure(String name, Estimate estimate) {
        return put(name, estimate.value())
                .put(name + "StandardError", estimate.standardError())
                .put(name + "Interval", estimate.interval());
    }

    public Map<String, Object> map() {
        return Collections.unmodifiableMap(fields);
    }
}
