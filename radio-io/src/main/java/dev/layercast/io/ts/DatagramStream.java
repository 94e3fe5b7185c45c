package dev.layercast.io.ts;

import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The bytes of the datagrams that come to a port. A thread does nothing but take them from the system, whose buffer is
 * small. The stream seems to end whenever the sender pauses, and can then be read on.
 */
final class DatagramStream extends InputStream {
    private static final int MOST_QUEUED_BYTES = 32 << 20;
    private static final int LARGEST_DATAGRAM_BYTES = 1 << 16;
    private static final int PAUSE_MILLIS = 2000;

    private final String url;
    private final DatagramSocket socket;
    private final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();
    private final AtomicInteger queuedBytes = new AtomicInteger();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private volatile String complaint = "";

    DatagramStream(String url) throws IOException {
        this.url = url;
        InetSocketAddress address = UdpAddress.parse(url);
        try {
            boolean multicast = address.getAddress().isMulticastAddress();
            socket = multicast ? new MulticastSocket(address) : new DatagramSocket(address);
            socket.setReceiveBufferSize(MOST_QUEUED_BYTES);
            if (multicast) {
                socket.joinGroup(address, null);
            }
        } catch (IOException e) {
            throw new RefusedException(
                    url, "cannot be listened on (" + e.getMessage() + "); use a free port and this computer's address");
        }
        var thread = new Thread(this::receiveAll, "udp-receiver");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for bytes, but no longer than a pause. */
    boolean hasBytes() throws IOException {
        while (!current.hasRemaining()) {
            if (!complaint.isEmpty()) {
                throw new RefusedException(url, complaint);
            }
            try {
                byte[] next = queue.poll(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
                if (next == null) {
                    return false;
                }
                queuedBytes.addAndGet(-cost(next));
                current = ByteBuffer.wrap(next);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("waiting for UDP was interrupted");
            }
        }
        return true;
    }

    @Override
    public int read() throws IOException {
        return hasBytes() ? current.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (!hasBytes()) {
            return -1;
        }
        int count = Math.min(length, current.remaining());
        current.get(bytes, offset, count);
        return count;
    }

    @Override
    public void close() {
        socket.close();
    }

    private void receiveAll() {
        var datagram = new DatagramPacket(new byte[LARGEST_DATAGRAM_BYTES], LARGEST_DATAGRAM_BYTES);
        try {
            while (queuedBytes.get() < MOST_QUEUED_BYTES) {
                socket.receive(datagram);
                byte[] bytes = Arrays.copyOf(datagram.getData(), datagram.getLength());
                queuedBytes.addAndGet(cost(bytes));
                queue.add(bytes);
            }
            complaint =
                    "the sender is " + (MOST_QUEUED_BYTES >> 20) + " MiB ahead; make it send in real time (ffmpeg -re)";
        } catch (IOException e) {
            complaint = "cannot be read (" + e.getMessage() + ")";
        }
    }

    /** With what the queue needs for each entry. */
    private static int cost(byte[] datagram) {
        return datagram.length + 64;
    }
}
