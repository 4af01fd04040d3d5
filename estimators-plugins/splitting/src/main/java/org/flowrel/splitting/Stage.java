package org.flowrel.splitting;

/** The span between two levels of the creation process, with each component's chances in it. Immutable. */
final class Stage {
    private final double end;
    private final double[] waitsAtStart;
    private final double[] waitsOn;

    Stage(CreationProcess process, double start, double end) {
        this.end = end;
        waitsAtStart = new double[process.problem().componentCount()];
        waitsOn = new double[waitsAtStart.length];
        for (int component : process.repairable()) {
            waitsAtStart[component] = process.outlasts(component, start);
            waitsOn[component] = process.outlasts(component, end - start);
        }
    }

    double end() {
        return end;
    }

    boolean isLast() {
        return end == 1;
    }

    /** The probability that a component has not been repaired by the start. */
    double waitsAtStart(int component) {
        return waitsAtStart[component];
    }

    /** The probability that a component which waits at the start still does at the end. */
    double waitsOn(int component) {
        return waitsOn[component];
    }
}
