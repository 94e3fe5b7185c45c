package dev.layercast.io.ts;

import dev.layercast.io.PacketSink;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends seven packets to a datagram, evenly paced by a thread of its own. Writing waits while two seconds are queued,
 * which holds a file to real time. The socket is not connected, so it does not matter whether anyone listens.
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
    public UdpSink(String url, DoubleSupplier bitRate) throws IOException {
        this.url = url;
        this.bitRate = bitRate;
        target = UdpAddress.parse(url);
        channel = DatagramChannel.open().setOption(StandardSocketOptions.SO_BROADCAST, true);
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
        try {
            for (Datagram next = queued.take(); next.bytes.position() > 0; next = queued.take()) {
                sleepUntil(next.dueNanos);
                try {
                    channel.send(next.bytes.flip(), target);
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
