package dev.layercast.tools;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A transport stream as a decoder sees it, worked out without the product's code: by the PMTs, and with the time of a
 * byte interpolated between the PCRs of its programme.
 *
 * @param packets all but the null packets, with their PCRs blanked
 * @param pictures how many PES packets have a time stamp
 * @param overdue the numbers of those whose last byte comes after their decoding time
 */
record Timeline(List<ByteBuffer> packets, int pictures, Set<Integer> overdue) {
    private static final long WRAP = 1L << 33;
    private static final long LONGEST_STEP = 90_000;

    private record Picture(int number, int pid, int firstSlot, long decodingTime) {}

    static Timeline of(byte[] stream) {
        List<ByteBuffer> packets = new ArrayList<>();
        Map<Integer, TreeMap<Integer, Long>> pcrs = new HashMap<>();
        Map<Integer, Integer> pcrPids = new HashMap<>();
        Map<Integer, Picture> current = new HashMap<>();
        Map<Picture, Integer> lastSlots = new HashMap<>();
        for (int slot = 0; slot < stream.length / 188; slot++) {
            ByteBuffer packet = ByteBuffer.wrap(Arrays.copyOfRange(stream, 188 * slot, 188 * slot + 188));
            int pid = packet.getShort(1) & 0x1FFF;
            int at = (packet.get(3) & 0x20) == 0 ? 4 : 5 + (packet.get(4) & 0xFF);
            if (pid != 0x1FFF) {
                packets.add(packet);
            }
            if (pid == 0x1FFF || packet.get(1) < 0) {
                continue;
            } else if (at >= 12 && (packet.get(5) & 0x10) != 0) {
                pcrs.computeIfAbsent(pid, key -> new TreeMap<>()).put(slot, packet.getLong(6) >>> 31);
                packet.put(6, new byte[6]);
            }
            if ((packet.get(1) & 0x40) != 0 && (packet.get(3) & 0xD0) == 0x10 && at < 188 - 19) {
                if (packet.getInt(at) >> 8 == 1 && packet.get(at + 7) < 0) {
                    int stamp = at + ((packet.get(at + 7) & 0x40) == 0 ? 9 : 14);
                    long time = (packet.get(stamp) >> 1 & 7L) << 30
                            | (packet.getChar(stamp + 1) >> 1) << 15
                            | packet.getChar(stamp + 3) >> 1;
                    current.put(pid, new Picture(lastSlots.size(), pid, slot, time));
                } else if (packet.getShort(at) == 2) {
                    readPmt(packet, at + 1, pcrPids);
                }
            }
            if (current.containsKey(pid) && (packet.get(3) & 0x10) != 0) {
                lastSlots.put(current.get(pid), slot);
            }
        }
        Set<Integer> overdue = new TreeSet<>();
        lastSlots.forEach((picture, slot) -> {
            TreeMap<Integer, Long> clock = pcrs.get(pcrPids.getOrDefault(picture.pid(), picture.pid()));
            Long arrival = clock == null ? null : timeAt(clock, slot);
            if (arrival != null && Math.floorMod(picture.decodingTime() - arrival, WRAP) > WRAP / 2) {
                overdue.add(picture.number());
            }
        });
        return new Timeline(packets, lastSlots.size(), overdue);
    }

    private static void readPmt(ByteBuffer packet, int at, Map<Integer, Integer> pcrPids) {
        int end = Math.min(188, at + 3 + (packet.getShort(at + 1) & 0xFFF)) - 4;
        for (int entry = at + 12 + (packet.getShort(at + 10) & 0xFFF); entry < end; ) {
            pcrPids.put(packet.getShort(entry + 1) & 0x1FFF, packet.getShort(at + 8) & 0x1FFF);
            entry += 5 + (packet.getShort(entry + 3) & 0xFFF);
        }
    }

    /** At the end of a slot, in ticks of 90 kHz. After the last PCR of a time base, the rate before it holds. */
    private static Long timeAt(TreeMap<Integer, Long> clock, int slot) {
        var last = clock.floorEntry(slot);
        if (last == null) {
            return null;
        }
        for (var other : Arrays.asList(clock.higherEntry(slot), clock.lowerEntry(last.getKey()))) {
            long step = other == null
                    ? WRAP
                    : Math.floorMod(other.getValue() - last.getValue() + WRAP / 2, WRAP) - WRAP / 2;
            if (Math.abs(step) < LONGEST_STEP && step * (other.getKey() - last.getKey()) > 0) {
                return last.getValue() + step * (slot + 1 - last.getKey()) / (other.getKey() - last.getKey());
            }
        }
        return null;
    }
}
