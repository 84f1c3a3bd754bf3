package org.opendaylight.bgp.confederation.northbound.policy;

import io.netty.buffer.Unpooled;
import java.util.List;
import org.opendaylight.protocol.bgp.parser.impl.BGPActivator;
import org.opendaylight.protocol.bgp.parser.spi.extended.community.ExtendedCommunityRegistry;
import org.opendaylight.protocol.bgp.parser.spi.pojo.SimpleBGPExtensionProviderContext;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.ExtendedCommunitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.Community;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.ExtendedCommunity;

/** Configured communities as the numbers that routes carry. */
final class CommunityValues {
    private static final ExtendedCommunityRegistry STOCK_CODECS = stockCodecs();

    private CommunityValues() {
    }

    static List<Integer> standard(List<? extends Community> communities) {
        return communities.stream().map(CommunityValues::number).toList();
    }

    static List<Long> extended(List<? extends ExtendedCommunity> communities) {
        return communities.stream().map(CommunityValues::octets).toList();
    }

    private static int number(Community community) {
        final var as = community.getAsNumber();
        if (as == null || community.getSemantics() == null || as.getValue().toJava() > 0xFFFF) {
            throw new UnusableLeaf("uses a malformed community: give each an as-number up to 65535 and semantics");
        }
        return as.getValue().intValue() << Short.SIZE | community.getSemantics().toJava();
    }

    private static long octets(ExtendedCommunity community) {
        final String fix = "uses an incomplete extended community: give each one case with all of its leaves";
        final var bytes = Unpooled.buffer(Long.BYTES);
        try {
            STOCK_CODECS.serializeExtendedCommunity(new ExtendedCommunitiesBuilder(community)
                .setTransitive(!Boolean.FALSE.equals(community.getTransitive())).build(), bytes);
        } catch (NullPointerException | IllegalArgumentException e) {
            // The model makes the leaves optional, and the stock serializers take them for granted.
            throw new UnusableLeaf(fix, e);
        }
        if (bytes.readableBytes() != Long.BYTES) {
            throw new UnusableLeaf(fix);
        }
        return bytes.readLong();
    }

    private static ExtendedCommunityRegistry stockCodecs() {
        final var context = new SimpleBGPExtensionProviderContext();
        new BGPActivator().start(context);
        return context.getExtendedCommunityRegistry();
    }
}
