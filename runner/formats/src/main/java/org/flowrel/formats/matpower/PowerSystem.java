package org.flowrel.formats.matpower;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Node;
import org.flowrel.api.model.Supply;
import org.flowrel.formats.network.PartialNetwork;
import org.flowrel.formats.text.Numbers;
import org.flowrel.formats.text.Words;

/** A MATPOWER case as a transport model. Links are numbered as the rows of mpc.branch; "gen3" and "dc1" are rows too. */
final class PowerSystem {
    private static final int ISOLATED = 4;

    private final MatpowerCase data;
    private final PartialNetwork partial;
    private final String rating;
    private final Set<String> isolated = new HashSet<>();
    private final Map<String, BigDecimal> injections = new LinkedHashMap<>();
    private final Map<String, Integer> remarks = new LinkedHashMap<>();
    private final Map<String, BigDecimal> dispatchable = new LinkedHashMap<>();
    private int dcLines;

    PowerSystem(MatpowerCase data, PartialNetwork partial, String rating) {
        this.data = data;
        this.partial = partial;
        this.rating = rating;
    }

    Reading read() {
        Reading.Builder account = partial.account();
        account.caveat(
                "This is a transport model: power goes wherever the ratings allow, without Kirchhoff's laws, losses"
                        + " or voltage limits. The result is therefore optimistic.");
        data.forEach("bus", this::bus);
        data.forEach("gen", this::generator);
        account.note(Words.count(partial.supplies().size(), "generator") + ": each is a supply of its Pmax, named gen1,"
                + " gen2... by row. Each bus demands its Pd. Each branch is a two-way link of its rating " + rating
                + ", numbered by row.");
        if (!dispatchable.isEmpty()) {
            BigDecimal total = dispatchable.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            account.warning("These generators are dispatchable loads, of " + Words.figure(total.doubleValue())
                    + " MW in all: " + Words.some(dispatchable.keySet()) + ". They may be shed, so they do not count as"
                    + " demand. If they must be served, give their buses' whole demand with --nodes FILE.");
        }
        injections.forEach((bus, amount) -> partial.put(new Supply("load" + bus, bus, Capacity.of(amount), null)));
        data.forEach("branch", this::branch);
        if (!partial.links().isEmpty()
                && partial.links().stream().allMatch(link -> link.capacity().equals(Capacity.UNLIMITED))) {
            account.warning(
                    "Every branch has rating " + rating + " of 0, which means unlimited, so only generation and"
                            + " connectivity limit the supply. Choose another with --rating, or give capacities with --link-data.");
        }
        data.forEach("dcline", this::dcLine);
        remarks.forEach((remark, count) -> account.note(remark + ": " + count + "."));
        data.factors()
                .forEach((column, factor) -> account.note("The file's code multiplies " + column + " by "
                        + Words.figure(factor.doubleValue()) + ", which is applied."));
        account.ignored("impedances, voltages, reactive power, shunts and minimum outputs");
        if (!data.unused().isEmpty()) {
            account.ignored("matrices and cell arrays: " + Words.some(data.unused()));
        }
        return partial.finish(data.file());
    }

    private void bus(MatpowerCase.Entry row) {
        String id = busId(row, MatpowerColumn.BUS_I);
        BigDecimal load = row.number(MatpowerColumn.PD);
        if (row.number(MatpowerColumn.BUS_TYPE).intValue() == ISOLATED) {
            isolated.add(id);
            load = BigDecimal.ZERO;
            remark("Isolated buses (type 4), whose load, generators and branches are out of service");
        } else if (load.signum() < 0) {
            injections.put(id, load.negate());
            load = BigDecimal.ZERO;
            remark("Negative loads, each a supply named after its bus, as in load7");
        }
        int index = partial.nodes().size();
        String name = index < data.busNames().size() ? data.busNames().get(index) : "";
        partial.declare(Node.of(id).withDemand(load).withLabel(name.isEmpty() ? null : name));
    }

    private void generator(MatpowerCase.Entry row) {
        Node bus = partial.node(busId(row, MatpowerColumn.GEN_BUS));
        BigDecimal most = row.finite(MatpowerColumn.PMAX);
        Capacity capacity = Capacity.of(0);
        boolean inService = row.number(MatpowerColumn.GEN_STATUS).signum() > 0 && !isolated.contains(bus.id());
        if (!inService) {
            remark("Generators out of service, which supply 0");
        } else if (most == null || most.signum() > 0) {
            capacity = most == null ? Capacity.UNLIMITED : Capacity.of(most);
        } else if (most.signum() == 0) {
            remark("Generators with a Pmax of 0, such as condensers and dispatchable loads");
        } else {
            partial.put(bus.withDemand(bus.demand().subtract(most)));
            remark("Generators with a negative Pmax, which must consume, and so add to their bus's demand");
        }
        String id = "gen" + (partial.supplies().size() + 1);
        partial.put(new Supply(id, bus.id(), capacity, null));
        if (!inService) {
            partial.suppliesOutOfService().add(id);
        }
        if (inService && most != null && most.signum() <= 0 && row.has(MatpowerColumn.PMIN)) {
            BigDecimal sheddable = most.subtract(row.number(MatpowerColumn.PMIN));
            if (sheddable.signum() > 0) {
                dispatchable.put(id + " at bus " + bus.id(), sheddable);
            }
        }
    }

    private void branch(MatpowerCase.Entry row) {
        BigDecimal limit = row.finite(MatpowerColumn.valueOf("RATE_" + rating));
        boolean unlimited = limit == null || limit.signum() == 0;
        if (unlimited) {
            remark("Branches with a rating of 0 or Inf, which are unlimited");
        }
        Link link = Link.between(partial.nextLinkId(), end(row, MatpowerColumn.F_BUS), end(row, MatpowerColumn.T_BUS));
        add(
                link.withCapacity(unlimited ? Capacity.UNLIMITED : Capacity.of(requireNonNull(limit))),
                row.number(MatpowerColumn.BR_STATUS));
    }

    private void dcLine(MatpowerCase.Entry row) {
        String id = "dc" + ++dcLines;
        String from = end(row, MatpowerColumn.DC_F_BUS);
        String to = end(row, MatpowerColumn.DC_T_BUS);
        BigDecimal least = row.finite(MatpowerColumn.DC_PMIN);
        BigDecimal most = row.finite(MatpowerColumn.DC_PMAX);
        Capacity forth = most == null ? Capacity.UNLIMITED : Capacity.of(most.max(BigDecimal.ZERO));
        Capacity back =
                least == null ? Capacity.UNLIMITED : Capacity.of(least.negate().max(BigDecimal.ZERO));
        Link link = Link.between(id, from, to).withCapacity(forth);
        if (back.equals(Capacity.of(0))) {
            link = link.withDirected(true);
        } else if (forth.equals(Capacity.of(0))) {
            link = Link.between(id, to, from).withCapacity(back).withDirected(true);
        } else if (!forth.equals(back)) {
            link = link.withReverseCapacity(back);
        }
        remark("DC lines, named dc1, dc2... and one-way unless their limits allow both directions");
        add(link, row.number(MatpowerColumn.DC_STATUS));
    }

    private void add(Link link, BigDecimal status) {
        partial.add(link.withInService(
                status.signum() > 0 && !isolated.contains(link.from()) && !isolated.contains(link.to())));
    }

    private String end(MatpowerCase.Entry row, MatpowerColumn column) {
        return partial.node(busId(row, column)).id();
    }

    private static String busId(MatpowerCase.Entry row, MatpowerColumn column) {
        return Integer.toString(Numbers.whole(row.number(column).toString()));
    }

    private void remark(String kind) {
        remarks.merge(kind, 1, Integer::sum);
    }
}
