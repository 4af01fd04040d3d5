package org.flowrel.api.spi;

import java.util.List;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.Problem;

/** Splits a box of states into boxes that work, boxes that fail, and boxes that are still open. */
public interface Decomposer extends Plugin {
    /** Opens a workspace for one thread, which has the solver to itself. */
    Workspace open(Problem problem, FlowWorkspace solver, Options options);

    /** One thread's decomposer. */
    interface Workspace {
        /** Partitions a box, of which at least one part is decided. The parts depend on the box alone. */
        Split split(Box box);

        /** The work done so far, the solver's included, counted in looks at an arc. */
        long work();
    }

    /** Disjoint boxes whose union is the box that was split. */
    record Split(List<Box> operating, List<Box> failed, List<Box> undetermined) {
        public double failedMass() {
            return mass(failed);
        }

        public double undeterminedMass() {
            return mass(undetermined);
        }

        private static double mass(List<Box> boxes) {
            double mass = 0;
            for (Box box : boxes) {
                mass += box.mass();
            }
            return mass;
        }
    }
}
