package org.opendaylight.bgp.confederation.it.install;

import java.net.InetSocketAddress;

/**
 * Runs in a controller, in place of bgpcep's own listener, which cannot be had: like that it is a Blueprint bean that
 * opens one socket. It uses reflection because the tests are not compiled against bgpcep.
 */
public final class OwnListener {
    static final String BLUEPRINT = """
        <blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
          <reference id="dispatcher" interface="org.opendaylight.protocol.bgp.rib.impl.spi.BGPDispatcher"/>
          <bean class="%s" destroy-method="close">
            <argument ref="dispatcher"/><argument value="%s"/><argument value="%d"/>
          </bean>
        </blueprint>""";

    private final Object channel;

    public OwnListener(Object dispatcher, String address, int port) throws ReflectiveOperationException {
        var binding = Class.forName("org.opendaylight.protocol.bgp.rib.impl.spi.BGPDispatcher")
            .getMethod("createServer", InetSocketAddress.class)
            .invoke(dispatcher, new InetSocketAddress(address, port));
        channel = Class.forName("io.netty.channel.ChannelFuture").getMethod("channel").invoke(binding);
    }

    public void close() throws ReflectiveOperationException {
        Class.forName("io.netty.channel.Channel").getMethod("close").invoke(channel);
    }
}
