package org.opendaylight.bgp.confederation.it.neighbor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.BufferUnderflowException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Loopback;
import org.opendaylight.bgp.confederation.it.Speaker;

/**
 * A BGP speaker that sends what a test tells it to, and remembers what it receives. It shares no code with the product,
 * so that a fault in the product's codec cannot cancel itself out. Settings take effect with the next session.
 */
public final class ScriptedNeighbor implements Speaker, AutoCloseable {
    private final Inbox inbox = new Inbox();
    private final AtomicInteger sessions = new AtomicInteger();
    private final String address;
    private final long as;
    private final Capabilities capabilities;

    private List<Family> families = List.of(Family.IPV4, Family.IPV6);
    private String routerId;
    private int holdTime = 180;
    private ServerSocket server;

    private volatile Consumer<ReceivedUpdate> observer = update -> { };
    private volatile CompletableFuture<Void> mayRead = CompletableFuture.completedFuture(null);
    private volatile Connection connection;
    private volatile Open open;
    private volatile boolean established;
    private volatile String lastEnd = "never connected";
    private volatile AssertionError malformed;

    /** Creates a neighbour on a new address. One created later has a higher address and router ID. */
    public ScriptedNeighbor(final long as) {
        this(Loopback.nextAddress(), as);
    }

    public ScriptedNeighbor(final String address, final long as) {
        this.address = address;
        this.as = as;
        routerId = address.replaceFirst("^127", "10");
        capabilities = new Capabilities(as);
    }

    @Override
    public String address() {
        return address;
    }

    @Override
    public int port() {
        return server == null ? 0 : server.getLocalPort();
    }

    @Override
    public long as() {
        return as;
    }

    @Override
    public boolean isListening() {
        return server != null;
    }

    @Override
    public List<Family> families() {
        return families;
    }

    /** Replaces the families, which at first are IPv4 and IPv6 unicast. */
    public ScriptedNeighbor families(final Family... offered) {
        families = List.of(offered);
        return this;
    }

    public String routerId() {
        return routerId;
    }

    public ScriptedNeighbor routerId(final String id) {
        routerId = id;
        return this;
    }

    public ScriptedNeighbor holdTime(final int seconds) {
        holdTime = seconds;
        return this;
    }

    public ScriptedNeighbor offering(final Consumer<Capabilities> change) {
        change.accept(capabilities);
        return this;
    }

    /** Calls the observer on the reading thread after each UPDATE has entered the table. */
    public ScriptedNeighbor onUpdate(final Consumer<ReceivedUpdate> newObserver) {
        observer = newObserver;
        return this;
    }

    /** Accepts connections on a free port from now on, one at a time. */
    public ScriptedNeighbor listen() {
        return listen(0);
    }

    public ScriptedNeighbor listen(final int port) {
        try {
            server = new ServerSocket(port, 5, Loopback.parse(address));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot listen on " + address + ":" + port, e);
        }
        inBackground(() -> {
            while (!server.isClosed()) {
                try {
                    converse(new Connection(server.accept()));
                } catch (IOException e) {
                    lastEnd = e.toString();
                }
            }
        });
        return this;
    }

    /** Connects to a speaker, again and again until a session is established. Rejections on the way are forgotten. */
    public ScriptedNeighbor connect(final InetSocketAddress speaker) {
        final int earlier = inbox.notifications().size();
        Await.value("a session of " + this, () -> {
            inbox.keepNotifications(earlier);
            return tryConnect(speaker) ? "" : lastEnd;
        }, String::isEmpty);
        return this;
    }

    /** Connects once, and tells whether that established a session. */
    public boolean tryConnect(final InetSocketAddress speaker) {
        disconnect();
        final int before = sessions.get();
        final var socket = new Socket();
        final Connection attempt;
        try {
            socket.bind(new InetSocketAddress(Loopback.parse(address), 0));
            socket.connect(speaker, 2000);
            attempt = new Connection(socket);
        } catch (IOException e) {
            lastEnd = e.toString();
            return false;
        }
        final var reader = inBackground(() -> converse(attempt));
        Await.until("an answer to the OPEN of " + this, () -> sessions.get() > before || !reader.isAlive());
        return sessions.get() > before;
    }

    /** Closes the connection without a NOTIFICATION, as a crash or a restart would. */
    public void disconnect() {
        final var current = connection;
        if (current != null) {
            current.close();
            resumeReading();
            Await.until("the reader of " + this + " to end", () -> connection != current);
        }
    }

    /** Stops taking bytes from the socket, while KEEPALIVEs still go out. */
    public void stopReading() {
        if (mayRead.isDone()) {
            mayRead = new CompletableFuture<>();
        }
    }

    public void resumeReading() {
        mayRead.complete(null);
    }

    public boolean isEstablished() {
        return established;
    }

    /** Returns how many sessions were established so far. */
    public int sessions() {
        return sessions.get();
    }

    /** Returns the other side's latest OPEN. */
    public Open open() {
        return open;
    }

    /** Returns what was received; fails if any of it was malformed. */
    public Inbox inbox() {
        if (malformed != null) {
            throw malformed;
        }
        return inbox;
    }

    public void announce(final String prefix, final String path) {
        send(Update.announce(prefix).path(path));
    }

    public void withdraw(final String prefix) {
        send(Update.withdraw(prefix));
    }

    public void sendEndOfRib() {
        families.forEach(family -> send(Update.endOfRib(family)));
    }

    public void requestRefresh(final Family family) {
        send(new Message(Message.ROUTE_REFRESH, new Bytes().u16(family.afi()).u16(family.safi()).toArray()).encode());
    }

    public void send(final Update update) {
        send(update.encode(family -> hasPathIds(family, Open.CAN_RECEIVE)));
    }

    /** Sends bytes as they are: any number of whole messages, or a broken one. */
    public void send(final byte[] bytes) {
        final var current = connection;
        if (current == null) {
            throw new AssertionError(this + " has no session: " + lastEnd + " " + inbox.notifications());
        }
        try {
            current.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(this + " cannot send", e);
        }
    }

    /** Returns the route held for a prefix, or null. */
    public Route route(final String prefix) {
        return inbox().route(Nlri.prefix(prefix));
    }

    public ScriptedNeighbor awaitEstablished() {
        Await.value("a session of " + this, () -> established ? "" : lastEnd, String::isEmpty);
        return this;
    }

    public void awaitEndOfRib(final Family family) {
        Await.until("End-of-RIB for " + family + " at " + this, () -> inbox().hasEndOfRib(family));
    }

    public Route awaitRoute(final String prefix) {
        return awaitRoute(prefix, any -> true);
    }

    public Route awaitRoute(final String prefix, final Predicate<Route> wanted) {
        return awaitRoute(Nlri.prefix(prefix), wanted);
    }

    public Route awaitRoute(final Nlri destination, final Predicate<Route> wanted) {
        return Await.value(destination + " at " + this, () -> inbox().route(destination),
            route -> route != null && wanted.test(route));
    }

    public Route awaitPath(final String prefix, final String path) {
        return Await.value(prefix + " with path <" + path + "> at " + this, () -> route(prefix),
            route -> route != null && path.equals(route.path()));
    }

    public void awaitGone(final String prefix) {
        awaitGone(Nlri.prefix(prefix));
    }

    public void awaitGone(final Nlri destination) {
        Await.equal(destination + " at " + this, null, () -> inbox().route(destination));
    }

    @Override
    public void close() {
        try {
            if (server != null) {
                server.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            disconnect();
        }
    }

    @Override
    public String toString() {
        return "AS " + as + " (" + address + ")";
    }

    private boolean hasPathIds(final Family family, final int theirDirection) {
        return capabilities.offersAddPath(family) && open.offersAddPath(family, theirDirection);
    }

    private Thread inBackground(final Runnable work) {
        final var thread = new Thread(work, toString());
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void converse(final Connection current) {
        connection = current;
        Message message = null;
        try (current) {
            current.write(new Message(Message.OPEN, new Bytes().u8(4).u16(as > 0xffff ? Open.AS_TRANS : (int) as)
                .u16(holdTime).address(routerId).sized8(capabilities.encode(families)).toArray()).encode());
            do {
                mayRead.join();
                message = current.read(capabilities.longestMessage());
                handle(current, message);
            } while (message.type() != Message.NOTIFICATION);
            lastEnd = "NOTIFICATION " + Bytes.hex(message.body());
        } catch (IOException e) {
            lastEnd = e.toString();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            malformed = new AssertionError(this + " received something malformed in or after " + message, e);
        } finally {
            established = false;
            connection = null;
        }
    }

    private void handle(final Connection current, final Message message) {
        inbox.add(message);
        if (message.type() == Message.OPEN) {
            open = Open.parse(message.body());
            inbox.add(open);
            current.keepAlive(Math.min(holdTime, open.holdTime()));
        } else if (message.type() == Message.KEEPALIVE && !established) {
            established = true;
            sessions.incrementAndGet();
        } else if (message.type() == Message.UPDATE) {
            final var update = ReceivedUpdate.parse(message.body(), family -> hasPathIds(family, Open.CAN_SEND),
                capabilities.offersFourOctets());
            inbox.add(update);
            observer.accept(update);
        }
    }
}
