package org.gaitstream.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** One case's figures, in order, with no more digits than a measurement has. */
final class Figures {
    private final Map<String, Number> byName = new LinkedHashMap<>();

    Figures with(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalStateException("The run was too short to measure " + name);
        }
        if (Math.abs(value) >= 100 || value == Math.rint(value)) {
            byName.put(name, Math.round(value));
        } else {
            byName.put(name, BigDecimal.valueOf(value).round(new MathContext(3)));
        }
        return this;
    }

    Map<String, Number> byName() {
        return byName;
    }
}
