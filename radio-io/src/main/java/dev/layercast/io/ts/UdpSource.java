package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A stream from UDP at the constant rate of a layer. A transmitter cannot wait for the sender, so a slot whose time
 * has come with no packet at hand gets a null packet.
 */
public final class UdpSource implements PacketSource {
    private static final int QUEUED_PACKETS = 4096;

    /** How far ahead of the clock the slots may run, so that a radio's buffers stay full. */
    private static final long LEAD_NANOS = 500_000_000;

    /** A radio's clock may be faster than this computer's. */
    private static final double CLOCK_MARGIN = 1.0002;

    private static final byte[] END = {};

    private final DatagramStream datagrams;
    private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUED_PACKETS);
    private final Thread pacer;
    private final double nanosPerSlot;
    private long startNanos;
    private long slots;
    private boolean ended;
    private volatile @Nullable IOException failure;

    /** Unless it is {@code endless}, the stream ends when a sender that has started pauses for two seconds. */
    public UdpSource(String url, double bitRate, boolean endless) throws IOException {
        datagrams = new DatagramStream(url);
        nanosPerSlot = 1e9 * Packets.BITS / bitRate / CLOCK_MARGIN;
        pacer = new Thread(() -> pace(url, bitRate, endless), "udp-pacer");
        pacer.setDaemon(true);
        pacer.start();
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (slots == 0) {
            startNanos = System.nanoTime() - LEAD_NANOS;
        }
        long waitNanos = startNanos + (long) (slots++ * nanosPerSlot) - System.nanoTime();
        byte[] next;
        try {
            next = ended ? END : queue.poll(waitNanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("waiting for UDP was interrupted");
        }
        IOException cause = failure;
        if (next == null) {
            Packets.makeNull(packet);
        } else if (next.length > 0) {
            System.arraycopy(next, 0, packet, 0, Packets.BYTES);
        } else if (cause != null) {
            throw cause;
        } else {
            ended = true;
        }
        return !ended;
    }

    @Override
    public void close() {
        pacer.interrupt();
        datagrams.close();
    }

    private void pace(String url, double bitRate, boolean endless) {
        try {
            try {
                boolean started = false;
                while (endless || !started) {
                    if (datagrams.hasBytes()) {
                        started = true;
                        // Each spell of sending has its own packet boundaries and its own clock.
                        PacketSource spell = TransportStreams.read(ByteInput.of(url, datagrams), bitRate);
                        byte[] packet = new byte[Packets.BYTES];
                        while (spell.read(packet)) {
                            queue.put(packet.clone());
                        }
                    }
                }
            } catch (IOException e) {
                failure = e;
            }
            queue.put(END);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
