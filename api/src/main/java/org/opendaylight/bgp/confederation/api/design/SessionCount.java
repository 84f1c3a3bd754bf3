package org.opendaylight.bgp.confederation.api.design;

/** The sessions of a design, against a full mesh of its routers. */
public record SessionCount(int routers, int total, String busiestRouter, int atBusiestRouter) {
    public int fullMeshTotal() {
        return routers * fullMeshPerRouter() / 2;
    }

    public int fullMeshPerRouter() {
        return routers - 1;
    }
}
