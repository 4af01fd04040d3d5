package org.flowrel.doulliezjamoulle;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flowrel.api.problem.Box;
import org.flowrel.api.problem.BoxCursor;
import org.flowrel.api.problem.Problem;
import org.flowrel.api.spi.Decomposer;
import org.flowrel.testkit.DecomposerContract;
import org.flowrel.testkit.Enumeration;
import org.flowrel.testkit.RandomNetworks;
import org.flowrel.testkit.TestContext;

class DoulliezJamoulleTest extends DecomposerContract {
    @Override
    protected Decomposer decomposer() {
        return new DoulliezJamoulle();
    }

    @Property(tries = 300, seed = "1972")
    void findsEveryStateThatOneComponentFailsAlone(@ForAll long seed) {
        Problem problem = RandomNetworks.draw(seed).problem();
        Decomposer.Split split = TestContext.defaults().openDecomposer(problem).split(Box.WHOLE);
        BoxCursor cursor = new BoxCursor(problem);
        for (Box box : split.undetermined()) {
            cursor.moveTo(box);
            for (int component = 0; component < problem.componentCount(); component++) {
                long[] capacities = Enumeration.highest(problem);
                capacities[component] = cursor.lower(component);
                assertThat(Enumeration.maxFlow(problem, capacities)).isGreaterThanOrEqualTo(problem.demand());
            }
        }
    }
}
