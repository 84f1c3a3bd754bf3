package org.opendaylight.bgp.confederation.rib.query;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.Rib;
import org.opendaylight.bgp.confederation.wire.Nlri;

/**
 * The keys of a RIB in order, for paging. The tables are hashed, and keeping them sorted would slow every route down,
 * so a copy is sorted on demand, outside the RIB's lock, and kept while somebody pages through it. Thread-safe.
 */
final class SortedKeys {
    private static final Duration KEPT_FOR = Duration.ofMinutes(2);

    private final Rib rib;
    private final Cache<AddressFamily, Copy> copies =
        CacheBuilder.newBuilder().expireAfterAccess(KEPT_FOR).softValues().build();

    private record Copy(List<Nlri> keys, long additions) {
    }

    SortedKeys(final Rib rib) {
        this.rib = rib;
    }

    /** Every key that is held now, and perhaps some that are gone. */
    synchronized List<Nlri> all(final AddressFamily family) {
        final var known = copies.getIfPresent(family);
        final Nlri[] keys;
        final long additions;
        synchronized (rib) {
            additions = rib.tables().keysAdded(family);
            if (known != null && known.additions() == additions) {
                return known.keys();
            }
            keys = rib.tables().table(family).keySet().toArray(new Nlri[0]);
        }
        Arrays.sort(keys, Nlri.BY_ADDRESS);
        final var copy = new Copy(Collections.unmodifiableList(Arrays.asList(keys)), additions);
        copies.put(family, copy);
        return copy.keys();
    }

    /** The keys that are held now and pass the test, which runs without the lock. */
    List<Nlri> held(final AddressFamily family, final Predicate<Nlri> test) {
        final var passing = all(family).stream().filter(test).toList();
        synchronized (rib) {
            return passing.stream().filter(rib.tables().table(family)::containsKey).toList();
        }
    }

    /** The keys behind that one, from a copy at least as new as the last result of {@link #all}. */
    List<Nlri> after(final AddressFamily family, final Nlri key) {
        final var known = copies.getIfPresent(family);
        final var keys = known == null ? all(family) : known.keys();
        final int found = Collections.binarySearch(keys, key, Nlri.BY_ADDRESS);
        return keys.subList(found < 0 ? -found - 1 : found + 1, keys.size());
    }
}
