package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.MulticastSocket;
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

    private final String url;
    private final TransportStreams.Sending sending;
    private final DatagramStream datagrams;
    private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUED_PACKETS);
    private final Thread pacer;
    private final double nanosPerSlot;
    private long startNanos;
    private long slots;
    private boolean ended;
    private boolean closed;
    private volatile @Nullable PacketSource latestStream;
    private volatile @Nullable IOException failure;

    /** Unless it is to loop, the stream ends when a sender that has started pauses for two seconds. */
    public UdpSource(UdpAddress at, TransportStreams.Sending sending) throws IOException {
        url = at.url();
        this.sending = sending;
        datagrams = new DatagramStream(at, MulticastSocket::new);
        nanosPerSlot = 1e9 * Packets.BITS / sending.bitRate() / CLOCK_MARGIN;
        pacer = new Thread(this::pace, "udp-pacer");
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
    public synchronized void close() throws IOException {
        pacer.interrupt();
        datagrams.close();
        try (PacketSource last = latestStream) {
            long lost = datagrams.lostDatagrams();
            if (!closed && lost > 0) {
                sending.notes().accept(url + ": " + lost + (lost == 1 ? " datagram was" : " datagrams were") + " lost");
            }
            closed = true;
        }
    }

    private void pace() {
        // A pause must leave the socket open.
        InputStream bytes = new FilterInputStream(datagrams) {
            @Override
            public void close() {}
        };
        try {
            try {
                while (sending.loop() || latestStream == null) {
                    if (datagrams.hasBytes()) {
                        // After each pause the stream has new packet boundaries and a new clock.
                        try (PacketSource packets = TransportStreams.read(ByteInput.of(url, bytes), sending)) {
                            latestStream = packets;
                            byte[] packet = new byte[Packets.BYTES];
                            while (packets.read(packet)) {
                                queue.put(packet.clone());
                            }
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
