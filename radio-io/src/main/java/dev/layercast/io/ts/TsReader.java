package dev.layercast.io.ts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Finds packets in bytes: 188, 192 or 204 apart, after junk, and again after damage. A cut last one is dropped. */
final class TsReader implements PacketSource {
    private static final int[] STRIDES = {188, 192, 204};
    private static final int M2TS_STRIDE = 192;
    private static final int SYNCS_TO_LOCK = 6;
    private static final int LOOK_AHEAD_BYTES = (SYNCS_TO_LOCK + 1) * 204;
    private static final int MOST_JUNK_BYTES = 1 << 20;

    private final ByteInput in;
    private final byte[] bytes = new byte[1 << 16];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes);
    private int start;
    private int end;
    private boolean ended;

    /** What lies between the last packet and the next. */
    private int bytesToSkip;

    /** Zero until the first packet is found. */
    private int stride;

    TsReader(ByteInput in) {
        this.in = in;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        fill(bytesToSkip + Packets.BYTES);
        start = Math.min(end, start + bytesToSkip);
        bytesToSkip = 0;
        boolean inStep = stride != 0 && end - start >= Packets.BYTES && bytes[start] == Packets.SYNC;
        if (!inStep && !search()) {
            return false;
        }
        System.arraycopy(bytes, start, packet, 0, Packets.BYTES);
        start += Packets.BYTES;
        bytesToSkip = stride - Packets.BYTES;
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean search() throws IOException {
        if (stride == 0) {
            refuseOtherContainers();
        }
        for (int junk = 0; fill(LOOK_AHEAD_BYTES) >= Packets.BYTES; junk++, start++) {
            if (stride == 0 && junk > MOST_JUNK_BYTES) {
                break;
            }
            for (int candidate : STRIDES) {
                if (syncsFrom(start, candidate, junk <= M2TS_STRIDE - Packets.BYTES)) {
                    stride = candidate;
                    // The slow bytes of the time stamp before an M2TS packet can read 0x47 many times running.
                    for (int ahead = 4; ahead > 2 && stride == M2TS_STRIDE; ahead--) {
                        if (syncsFrom(start + ahead, stride, false)) {
                            start += ahead;
                            break;
                        }
                    }
                    return true;
                }
            }
        }
        if (stride == 0) {
            throw in.refusal("has no transport stream packets in its first MiB; " + conversion());
        }
        return false;
    }

    /** A stream too short for the full count passes only if it has next to no junk. */
    private boolean syncsFrom(int first, int step, boolean mayBeShort) {
        for (int i = 0; i < SYNCS_TO_LOCK; i++) {
            if (first + i * step >= end) {
                return mayBeShort;
            } else if (bytes[first + i * step] != Packets.SYNC) {
                return false;
            }
        }
        return true;
    }

    private void refuseOtherContainers() throws IOException {
        if (fill(LOOK_AHEAD_BYTES) == 0) {
            throw in.refusal("is empty; check the program that wrote it");
        }
        String head = new String(bytes, start, Math.min(8, end - start), ISO_8859_1);
        if (head.matches("(?s)\0...(ftyp|moov|mdat)") || head.startsWith("\u001AE\u00DF\u00A3")) {
            throw in.refusal("is " + (head.charAt(0) == 0 ? "MP4" : "Matroska") + " and not a transport stream; "
                    + conversion());
        }
    }

    private String conversion() {
        return "convert it with: ffmpeg -i '" + in.name().replace("'", "'\\''") + "' -c copy -f mpegts converted.ts";
    }

    /** Returns how many bytes there are from {@code start} on, which is fewer than wanted only at the end. */
    private int fill(int wanted) throws IOException {
        if (end - start < wanted && !ended) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            buffer.clear().position(end - start);
            while (buffer.position() < wanted && !ended) {
                ended = in.read(buffer) < 0;
            }
            start = 0;
            end = buffer.position();
        }
        return end - start;
    }
}
