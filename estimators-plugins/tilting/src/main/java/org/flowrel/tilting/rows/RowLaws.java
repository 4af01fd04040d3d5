package org.flowrel.tilting.rows;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongToDoubleFunction;
import org.flowrel.api.problem.Distribution;
import org.flowrel.cutsets.Shortage;
import org.flowrel.cutsets.pricing.Resolution;
import org.flowrel.tilting.shortages.ShortageDraws;
import org.flowrel.tilting.shortages.ShortageLaw;
import org.jspecify.annotations.Nullable;

/**
 * The laws that make one cut short in each row. A law for a little less slack draws nearly as well, so rows that differ only
 * by that much share one, with its tables. A row's law is the same on any thread, whatever has been kept.
 */
final class RowLaws {
    /** Each row may price its cuts anew, so in fewer steps than one problem would. */
    private static final Resolution RESOLUTION = new Resolution(256, 48);

    /** Tables are kept for a law once it has needed them so often. */
    private static final int POPULAR = 3;

    private final SharedCut cut;

    /** The bytes left, for all cuts together. */
    private final AtomicLong room;

    private final Map<Key, Shared> kept = new ConcurrentHashMap<>();

    private record Key(long slack, List<Distribution> varying) {}

    /** A law that several rows may use. */
    final class Shared {
        private final ShortageLaw law;
        private final AtomicInteger builds = new AtomicInteger();
        private volatile @Nullable ShortageDraws draws;

        private Shared(ShortageLaw law) {
            this.law = law;
        }

        ShortageLaw law() {
            return law;
        }

        ShortageDraws draws() {
            ShortageDraws known = draws;
            if (known == null) {
                known = law.newDraws();
                draws = builds.incrementAndGet() >= POPULAR
                                && fits(law.shortage().memory())
                        ? known
                        : null;
            }
            return known;
        }
    }

    RowLaws(SharedCut cut, AtomicLong room) {
        this.cut = cut;
        this.room = room;
    }

    /** Takes a slack that is not negative. */
    Shared in(int row, long slack) {
        LongToDoubleFunction probability = near -> at(row, near).law.shortage().probability();
        return at(row, cut.hasVaryingTerms() ? slack : SharedCut.sharedSlack(slack, probability));
    }

    private Shared at(int row, long slack) {
        Key key = new Key(slack, cut.varyingLaws(row));
        Shared shared = kept.get(key);
        if (shared == null) {
            Shortage shortage = cut.shortage(row, slack).forDrawing(RESOLUTION);
            shared = new Shared(ShortageLaw.withShoulder(shortage, 0));
            if (fits(300
                    + (shortage.probability() == 0 ? 0 : 16L * shortage.margin())
                    + 200L * key.varying().size())) {
                kept.put(key, shared);
            }
        }
        return shared;
    }

    private boolean fits(long bytes) {
        return room.get() > bytes && room.addAndGet(-bytes) >= 0;
    }
}
