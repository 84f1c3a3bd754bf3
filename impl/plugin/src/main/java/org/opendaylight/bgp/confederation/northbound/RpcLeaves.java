package org.opendaylight.bgp.confederation.northbound;

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListNode;

/** The input of an RPC, or one entry of a list in it. Null is an input with nothing in it. */
record RpcLeaves(@Nullable DataContainerNode node) {
    @Nullable String text(final String name) {
        return child(name).map(leaf -> leaf.body().toString()).orElse(null);
    }

    // Neither RESTCONF nor NETCONF checks mandatory leaves here.
    String required(final String name) {
        return Optional.ofNullable(text(name))
            .orElseThrow(() -> new IllegalArgumentException("The input leaf " + name + " is missing"));
    }

    Optional<Long> number(final String name) {
        return child(name).map(leaf -> ((Number) leaf.body()).longValue());
    }

    List<RpcLeaves> entries(final String name) {
        return child(name).stream().flatMap(list -> ((UnkeyedListNode) list).body().stream()).map(RpcLeaves::new)
            .toList();
    }

    private Optional<NormalizedNode> child(final String name) {
        return Optional.ofNullable(node)
            .map(parent -> parent.childByArg(new NodeIdentifier(QName.create(parent.name().getNodeType(), name))));
    }
}
