package org.flowrel.splitting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowrel.api.InputException;

/** The times at which the user wants the stages to end, ascending to 1. None are listed if a pilot is to place them. */
record Levels(List<Double> times) {
    static final Levels AUTO = new Levels(List.of());
    static final int MOST = 1000;

    /** Reads {@code auto}, a number of equal stages, or a list of times. */
    static Levels parse(String text) {
        if (text.equals("auto")) {
            return AUTO;
        }
        if (text.matches("\\d{1,4}") && Integer.parseInt(text) >= 1 && Integer.parseInt(text) <= MOST) {
            int count = Integer.parseInt(text);
            return new Levels(IntStream.rangeClosed(1, count)
                    .mapToObj(level -> (double) level / count)
                    .toList());
        }
        List<Double> times = new ArrayList<>();
        double last = 0;
        for (String word : text.split("[,;]", -1)) {
            double time = timeIn(word.strip());
            if (!(time > last && time <= 1) || times.size() == MOST) {
                throw new InputException("'" + text + "' is neither auto, nor a number of stages from 1 to " + MOST
                        + ", nor ascending times above 0 and up to 1, such as 0.2,0.5,1.");
            }
            times.add(time);
            last = time;
        }
        if (last < 1) {
            times.add(1.0);
        }
        return new Levels(List.copyOf(times));
    }

    private static double timeIn(String word) {
        try {
            return new BigDecimal(word).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    boolean isAuto() {
        return times.isEmpty();
    }

    @Override
    public String toString() {
        return isAuto() ? "auto" : times.toString();
    }
}
