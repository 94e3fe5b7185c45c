package dev.layercast.io.programme;

import dev.layercast.io.ts.Packets;
import java.util.Arrays;
import java.util.List;

/** Joins the packets of one PID into sections. Whatever is lost or damaged fails the CRC, and is left out. */
final class SectionReader {
    private static final byte STUFFING = (byte) 0xFF;

    private final byte[] bytes = new byte[Section.MOST_BYTES];
    private final byte[] previous = new byte[Packets.BYTES];

    /** Bytes of the section in hand, or -1 while there is none. */
    private int count = -1;

    /** Takes the packet at {@code at}, and adds the sections that it completes to {@code sections}. */
    void accept(byte[] packets, int at, List<Section> sections) {
        int end = at + Packets.BYTES;
        int control = packets[at + 3];
        int start = at + ((control & 0x20) == 0 ? 4 : 5 + (packets[at + 4] & 0xFF));
        boolean isUnitStart = (packets[at + 1] & 0x40) != 0;
        // Clause 2.4.3.3 lets a packet be sent twice.
        boolean isRepeat = count >= 0 && Arrays.equals(packets, at, end, previous, 0, Packets.BYTES);
        if ((control & 0xD0) != 0x10 || start >= end || isRepeat) {
            return;
        }
        System.arraycopy(packets, at, previous, 0, Packets.BYTES);
        if (!isUnitStart) {
            append(packets, start, end, sections);
            return;
        }
        int next = Math.min(end, start + 1 + (packets[start] & 0xFF));
        append(packets, start + 1, next, sections);
        count = -1;
        while (next < end && packets[next] != STUFFING) {
            count = 0;
            next = append(packets, next, end, sections);
        }
    }

    /** Returns where the section ended, or else {@code end}. */
    private int append(byte[] packets, int start, int end, List<Section> sections) {
        for (int i = start; i < end && count >= 0; ) {
            bytes[count++] = packets[i++];
            if (count < Section.PREFIX_BYTES) {
                continue;
            }
            int length = Section.PREFIX_BYTES + ((bytes[1] & 0xF) << 8 | bytes[2] & 0xFF);
            if (length > bytes.length) {
                count = -1;
            } else if (count == length) {
                Section section = Section.of(bytes, length);
                if (section != null) {
                    sections.add(section);
                }
                count = -1;
                return i;
            }
        }
        return end;
    }
}
