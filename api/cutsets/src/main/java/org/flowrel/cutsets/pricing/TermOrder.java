package org.flowrel.cutsets.pricing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowrel.api.problem.Distribution;

/** Puts the terms of a {@link WeightedCut} in an order that keeps few slots open, since each doubles a convolution's work. */
final class TermOrder {
    /** The members, times the states of the slots, are held to about this. */
    private static final int MOST_ROWS = 1 << 15;

    private static final int MOST_SLOTS = 10;
    private static final int LEAST_SLOTS = 4;

    /** Nodes that guard several members hold at most so many slots at a time. */
    private static final int SLOTS_FOR_NODES = 2;

    /** See {@link WeightedCut.Builder#add} and {@link WeightedCut.Term}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Member(int component, long weight, int[] risks, int[] nodes, boolean isSteady) {}

    /** The guards that have the same members, and so share a slot. */
    private static final class Bundle {
        private final List<Integer> guards = new ArrayList<>();
        private final List<Integer> all;
        private final Deque<Integer> members;
        private int left;
        private boolean isRisk;
        private boolean isMet;
        private int slot;

        Bundle(List<Integer> members) {
            all = members;
            this.members = new ArrayDeque<>(members);
            left = members.size();
        }
    }

    private final List<Member> members;
    private final List<List<Bundle>> bundlesOfMember = new ArrayList<>();
    private final List<Bundle> opened = new ArrayList<>();
    private final List<WeightedCut.Term> terms = new ArrayList<>();
    private final List<Bundle> slotless = new ArrayList<>();

    /** By member: its place among the terms that are no surcharges. */
    private final int[] places;

    private final BitSet placed = new BitSet();
    private final int mostSlots;
    private int open;

    private TermOrder(List<Member> members) {
        this.members = members;
        places = new int[members.size()];
        int affordable = Integer.numberOfTrailingZeros(Integer.highestOneBit(MOST_ROWS / members.size() + 1));
        mostSlots = Math.max(LEAST_SLOTS, Math.min(MOST_SLOTS, affordable));
    }

    static WeightedCut of(List<Member> given, Laws laws) {
        List<Member> ascending = new ArrayList<>(given);
        ascending.sort(Comparator.comparingInt(Member::component));
        List<Member> members = merged(ascending);
        if (members.stream().allMatch(member -> member.risks().length + member.nodes().length == 0)) {
            List<WeightedCut.Term> terms = new ArrayList<>(members.size());
            members.forEach(
                    member -> terms.add(new WeightedCut.Term(member.component(), member.weight(), 0, 0, false)));
            return new WeightedCut(terms, new int[0][]);
        }
        return new TermOrder(eachOnce(members, laws)).order(laws);
    }

    /** A component that comes again under the same shared risks adds to its weight. */
    private static List<Member> merged(List<Member> ascending) {
        List<Member> members = new ArrayList<>(ascending.size());
        for (Member member : ascending) {
            Member last = members.isEmpty() ? null : members.get(members.size() - 1);
            if (last != null && last.component() == member.component() && Arrays.equals(last.risks(), member.risks())) {
                members.set(
                        members.size() - 1,
                        new Member(last.component(), last.weight() + member.weight(), last.risks(), new int[0], false));
            } else {
                members.add(member);
            }
        }
        return members;
    }

    /** A convolution meets each component once. So one that is only ever up or down, and comes twice, becomes its own guard. */
    private static List<Member> eachOnce(List<Member> members, Laws laws) {
        Map<Integer, Integer> times = new HashMap<>();
        members.forEach(member -> times.merge(member.component(), 1, Integer::sum));
        Set<Integer> asMember = Set.copyOf(times.keySet());
        members.forEach(member -> Arrays.stream(member.risks()).forEach(risk -> times.merge(risk, 1, Integer::sum)));
        List<Member> once = new ArrayList<>();
        for (Member member : members) {
            Distribution law = laws.of(member.component());
            boolean isSteady = times.getOrDefault(member.component(), 0) > 1 && !law.isFixed();
            if (isSteady && (law.states() != 2 || law.lowest() != 0)) {
                throw new IllegalArgumentException("A component of several states is under two sets of shared risks");
            }
            int[] risks = isSteady
                    ? IntStream.concat(Arrays.stream(member.risks()), IntStream.of(member.component()))
                            .distinct()
                            .toArray()
                    : member.risks();
            int[] nodes = Arrays.stream(member.nodes())
                    .filter(node -> !asMember.contains(node))
                    .distinct()
                    .toArray();
            once.add(new Member(member.component(), member.weight(), risks, nodes, isSteady));
        }
        return once;
    }

    /** It goes on with the open slot that is nearest to being freed. Nested or chained groups then need two or three. */
    private WeightedCut order(Laws laws) {
        bundle(laws);
        while (placed.nextClearBit(0) < members.size()) {
            place(opened.stream()
                    .min(Comparator.comparingInt(bundle -> bundle.left))
                    .map(bundle -> bundle.members.remove())
                    .orElse(placed.nextClearBit(0)));
        }
        int count = slotless.stream().mapToInt(bundle -> bundle.guards.size()).sum();
        List<int[]> surcharged = new ArrayList<>();
        for (Bundle bundle : slotless) {
            for (int guard : bundle.guards) {
                terms.add(surcharged.size(), new WeightedCut.Term(guard, 1, 0, 0, false));
                surcharged.add(bundle.all.stream()
                        .mapToInt(member -> count + places[member])
                        .toArray());
            }
        }
        return new WeightedCut(terms, surcharged.toArray(int[][]::new));
    }

    private void bundle(Laws laws) {
        Map<Integer, List<Integer>> guarded = new LinkedHashMap<>();
        Set<Integer> risks = new HashSet<>();
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            Arrays.stream(member.risks()).forEach(risks::add);
            for (int[] guards : List.of(member.risks(), member.nodes())) {
                for (int guard : guards) {
                    guarded.computeIfAbsent(guard, absent -> new ArrayList<>()).add(i);
                }
            }
            bundlesOfMember.add(new ArrayList<>());
        }
        Map<List<Integer>, Bundle> bundles = new LinkedHashMap<>();
        guarded.forEach((guard, own) -> {
            Bundle bundle = bundles.computeIfAbsent(own, Bundle::new);
            bundle.guards.add(guard);
            bundle.isRisk |= risks.contains(guard);
        });
        bundles.values().stream()
                .sorted(Comparator.comparingDouble(
                        bundle -> -bundle.left * laws.of(bundle.guards.get(0)).mass(0, 0)))
                .forEach(bundle -> bundle.members.forEach(
                        member -> bundlesOfMember.get(member).add(bundle)));
    }

    private void place(int index) {
        if (placed.get(index)) {
            return;
        }
        placed.set(index);
        List<Bundle> bundles = bundlesOfMember.get(index);
        int slots = 0;
        for (Bundle bundle : bundles) {
            if (!bundle.isMet) {
                meet(bundle);
            }
            slots |= bundle.slot;
        }
        Member member = members.get(index);
        places[index] = terms.size();
        terms.add(new WeightedCut.Term(member.component(), member.weight(), slots, open, member.isSteady()));
        for (Bundle bundle : bundles) {
            if (--bundle.left == 0) {
                open &= ~bundle.slot;
                opened.remove(bundle);
            }
        }
    }

    private void meet(Bundle bundle) {
        bundle.isMet = true;
        boolean isWelcome = bundle.isRisk
                || bundle.left == 1
                || opened.stream().filter(each -> !each.isRisk).count() < SLOTS_FOR_NODES;
        if (isWelcome && Integer.bitCount(open) < mostSlots) {
            bundle.slot = Integer.lowestOneBit(~open);
            opened.add(bundle);
            for (int guard : bundle.guards) {
                terms.add(new WeightedCut.Term(guard, 0, bundle.slot, open, false));
                open |= bundle.slot;
            }
        } else if (bundle.isRisk) {
            slotless.add(bundle);
        }
    }
}
