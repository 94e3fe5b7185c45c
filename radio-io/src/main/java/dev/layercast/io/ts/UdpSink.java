package dev.layercast.io.ts;

import dev.layercast.io.PacketSink;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends seven packets to a datagram, bare or in RTP, evenly paced by a thread of its own. Writing waits while two
 * seconds are queued, which holds a file to real time. The socket is not connected, so it does not matter whether anyone
 * listens.
 */
public final class UdpSink implements PacketSink {
    private static final int DATAGRAM_BYTES = 7 * Packets.BYTES;

    /** Two seconds of the fastest layer. */
    private static final int DATAGRAMS = 6400;

    private static final long LONGEST_QUEUE_NANOS = 2_000_000_000;

    /** Decoders give packets in bursts. After a pause, sending starts this late so that it does not run dry. */
    private static final long CUSHION_NANOS = 200_000_000;

    /** A radio's clock is not this computer's, so a queue that has grown long drains slightly faster. */
    private static final double CATCH_UP_SPEED = 1.002;

    private final String url;
    private final InetSocketAddress target;
    private final DoubleSupplier bitRate;
    private final DatagramChannel channel;
    private final @Nullable ByteBuffer rtpHeader;
    private final BlockingQueue<Datagram> free = new ArrayBlockingQueue<>(DATAGRAMS);
    private final BlockingQueue<Datagram> queued = new ArrayBlockingQueue<>(DATAGRAMS + 1);
    private final Thread sender = new Thread(this::sendAll, "udp-sender");
    private Datagram filling = new Datagram();
    private long dueNanos = System.nanoTime();
    private volatile @Nullable IOException failure;

    /** An empty one ends the sending. */
    private static final class Datagram {
        final ByteBuffer bytes = ByteBuffer.allocate(DATAGRAM_BYTES);
        long dueNanos;
    }

    /** {@code bitRate} is asked at each write, since the signal may change. */
    public UdpSink(UdpAddress to, DoubleSupplier bitRate) throws IOException {
        url = to.url();
        this.bitRate = bitRate;
        target = to.address();
        rtpHeader = to.isRtp() ? firstRtpHeader() : null;
        channel = open(to);
        for (int i = 1; i < DATAGRAMS; i++) {
            free.add(new Datagram());
        }
        sender.setDaemon(true);
        sender.start();
    }

    @Override
    public void write(byte[] packets, int packetCount) throws IOException {
        double intervalNanos = 8e9 * DATAGRAM_BYTES / bitRate.getAsDouble();
        for (int i = 0; i < packetCount; i++) {
            filling.bytes.put(packets, i * Packets.BYTES, Packets.BYTES);
            if (!filling.bytes.hasRemaining()) {
                enqueue(intervalNanos);
            }
        }
        throwFailure();
    }

    /** Waits until all has been sent. Null packets fill the last datagram. */
    @Override
    public void close() throws IOException {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            byte[] padding = new byte[Packets.BYTES];
            Packets.makeNull(padding);
            while (filling.bytes.position() > 0) {
                write(padding, 1);
            }
            queued.add(filling);
            sender.join();
        } catch (InterruptedException e) {
            throw interrupted();
        }
        throwFailure();
    }

    /** How far multicast may go. */
    int ttl() throws IOException {
        return channel.getOption(StandardSocketOptions.IP_MULTICAST_TTL);
    }

    /** RFC 3550 clause 5.1 wants the first number and the source's identifier to be random. */
    private static ByteBuffer firstRtpHeader() {
        byte[] header = new byte[RtpReceiver.HEADER_BYTES];
        new Random().nextBytes(header);
        return ByteBuffer.wrap(header).put(0, (byte) RtpReceiver.VERSION_BITS).put(1, (byte) RtpReceiver.MPEG_TS_TYPE);
    }

    private static DatagramChannel open(UdpAddress to) throws IOException {
        boolean isVersion4 = to.address().getAddress() instanceof Inet4Address;
        DatagramChannel channel;
        try {
            channel = DatagramChannel.open(isVersion4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
        } catch (UnsupportedOperationException e) {
            throw new RefusedException(to.url(), "this computer has no IPv6; use an IPv4 address");
        }
        try {
            channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
            NetworkInterface through = to.localInterface();
            if (to.isMulticast() && to.ttl() != null) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, to.ttl());
            }
            if (to.isMulticast() && through != null) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, through);
            }
            return through == null ? channel : channel.bind(new InetSocketAddress(to.local(), 0));
        } catch (IOException | IllegalArgumentException e) {
            channel.close();
            throw new RefusedException(to.url(), "cannot be sent to from localaddr; give an address of the same kind");
        }
    }

    private void enqueue(double intervalNanos) throws IOException {
        long aheadNanos = dueNanos - System.nanoTime();
        dueNanos += aheadNanos < -intervalNanos
                ? CUSHION_NANOS - aheadNanos
                : Math.round(intervalNanos / (aheadNanos > LONGEST_QUEUE_NANOS / 2 ? CATCH_UP_SPEED : 1));
        filling.dueNanos = dueNanos;
        queued.add(filling);
        try {
            filling = free.take();
        } catch (InterruptedException e) {
            filling = new Datagram();
            throw interrupted();
        }
        sleepUntil(dueNanos - LONGEST_QUEUE_NANOS);
    }

    private void sendAll() {
        ByteBuffer wire = ByteBuffer.allocate(RtpReceiver.HEADER_BYTES + DATAGRAM_BYTES);
        try {
            for (Datagram next = queued.take(); next.bytes.position() > 0; next = queued.take()) {
                sleepUntil(next.dueNanos);
                wire.clear();
                if (rtpHeader != null) {
                    rtpHeader.putChar(2, (char) (rtpHeader.getChar(2) + 1));
                    rtpHeader.putInt(4, (int) (next.dueNanos / 1000 * 9 / 100)); // 90 kHz
                    wire.put(rtpHeader.array());
                }
                try {
                    channel.send(wire.put(next.bytes.flip()).flip(), target);
                } catch (IOException e) {
                    failure = e;
                }
                next.bytes.clear();
                free.offer(next);
            }
        } catch (InterruptedException e) {
            failure = interrupted();
        }
    }

    private void throwFailure() throws RefusedException {
        IOException cause = failure;
        if (cause != null) {
            throw new RefusedException(url, "cannot be sent to (" + cause.getMessage() + "); check the address");
        }
    }

    private static void sleepUntil(long nanos) {
        while (nanos - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(nanos - System.nanoTime());
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("sending UDP was interrupted");
    }
}
