package dev.layercast.io.ts;

import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The bytes of the datagrams that come to a port, without RTP's headers. A thread does nothing but take them from the
 * system, whose buffer is small. The stream seems to end whenever the sender pauses, and can then be read on.
 */
final class DatagramStream extends InputStream {
    private static final int MOST_QUEUED_BYTES = 32 << 20;
    private static final int LARGEST_DATAGRAM_BYTES = 1 << 16;
    private static final int PAUSE_MILLIS = 2000;

    private final String url;
    private final DatagramSocket socket;
    private final RtpReceiver rtp;
    private final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();
    private final AtomicInteger queuedBytes = new AtomicInteger();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private boolean hasPaused;
    private volatile String complaint = "";

    /** Makes a socket for a group. */
    interface Binder {
        MulticastSocket bind(InetSocketAddress address) throws IOException;
    }

    DatagramStream(UdpAddress at, Binder binder) throws IOException {
        url = at.url();
        rtp = new RtpReceiver(at.isRtp());
        try {
            socket = listen(at, binder);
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
            ByteBuffer payload = rtp.poll();
            if (payload != null) {
                current = payload;
                continue;
            } else if (!complaint.isEmpty()) {
                throw new RefusedException(url, complaint);
            } else if (hasPaused) {
                hasPaused = false;
                return false;
            }
            try {
                byte[] next = queue.poll(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
                if (next == null) {
                    hasPaused = true;
                    rtp.flush();
                } else {
                    queuedBytes.addAndGet(-cost(next));
                    if (!rtp.add(next)) {
                        complaint = "is sent RTP that holds no transport stream; send it with ffmpeg -f rtp_mpegts";
                    }
                }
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
        if (length == 0) {
            return 0;
        } else if (!hasBytes()) {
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

    /** Only RTP shows them. Any thread may ask. */
    long lostDatagrams() {
        return rtp.lostDatagrams();
    }

    private static DatagramSocket listen(UdpAddress at, Binder binder) throws IOException {
        InetSocketAddress address = at.address();
        DatagramSocket socket;
        if (!at.isMulticast()) {
            InetAddress local = at.local();
            socket = new DatagramSocket(local == null ? address : new InetSocketAddress(local, address.getPort()));
        } else {
            try {
                socket = binder.bind(address); // That keeps out other groups on the same port.
            } catch (SocketException asOnWindows) {
                socket = binder.bind(new InetSocketAddress(address.getPort()));
            }
        }
        try {
            socket.setReceiveBufferSize(MOST_QUEUED_BYTES);
            if (at.isMulticast()) {
                socket.joinGroup(address, at.localInterface());
            }
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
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
