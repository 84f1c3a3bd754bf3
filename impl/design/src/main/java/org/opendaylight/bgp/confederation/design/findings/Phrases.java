package org.opendaylight.bgp.confederation.design.findings;

import java.util.Collection;
import java.util.List;
import org.opendaylight.bgp.confederation.design.model.Ends;
import org.opendaylight.bgp.confederation.design.model.Router;

/** Lists of names inside a sentence. */
public final class Phrases {
    private static final int MAX_NAMED = 6;

    private Phrases() {
    }

    /** Such as {@code A, B and C}; a long list ends in {@code and 12 more}. */
    public static String list(List<String> items) {
        final int named = items.size() <= MAX_NAMED ? items.size() - 1 : MAX_NAMED - 1;
        if (named < 1) {
            return String.join("", items);
        }
        return String.join(", ", items.subList(0, named)) + " and "
            + (items.size() <= MAX_NAMED ? items.get(named) : items.size() - named + " more");
    }

    static String routers(Collection<Router> routers) {
        return list(Router.names(routers));
    }

    public static String pair(Ends ends) {
        return ends.first().name() + "-" + ends.second().name();
    }
}
