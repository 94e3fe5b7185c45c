package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A file over and over. Continuity counters, PCRs and PES time stamps run on across each seam. */
final class LoopedFile implements PacketSource {
    private static final int PIDS = Packets.NULL_PID + 1;
    private static final int STAMP_BYTES = 5;

    /** A longer step, or a step back, is a new time base and takes no time. */
    private static final long LONGEST_STEP_STAMPS = 5 * 90_000;

    private final Path path;
    private final Track[] tracks = new Track[PIDS];
    private TsReader reader;
    private long passes;
    private long passStamps;

    /** What is known of one PID. */
    private static final class Track {
        final Clock pcrs = new Clock();
        final Clock decodingTimes = new Clock();
        long pass;
        int lastCounter;
        int counterShift;
    }

    /** The time that a series of stamps spans, in ticks of 90 kHz. */
    private static final class Clock {
        long last = -1;
        long span;
        long shortestStep;

        void add(long stamp) {
            long step = Math.floorMod(stamp - last, Packets.STAMP_WRAP);
            if (last >= 0 && step > 0 && step <= LONGEST_STEP_STAMPS) {
                span += step;
                shortestStep = shortestStep == 0 ? step : Math.min(shortestStep, step);
            }
            last = stamp;
        }

        long duration() {
            return span + shortestStep;
        }
    }

    LoopedFile(Path path) throws IOException {
        this.path = path;
        reader = new TsReader(ByteInput.open(path));
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        while (!reader.read(packet)) {
            reader.close();
            reader = new TsReader(ByteInput.open(path));
            if (passes++ == 0) {
                passStamps = lengthStamps();
            }
        }
        int pid = Packets.pid(packet, 0);
        if (pid != Packets.NULL_PID && !Packets.isFlagged(packet, 0)) {
            if (tracks[pid] == null) {
                tracks[pid] = new Track();
            }
            continueCounter(packet, tracks[pid]);
            continueClocks(packet, tracks[pid]);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** PCRs may be further apart than pictures, so they decide only where they outlast the longest track. */
    private long lengthStamps() {
        List<Track> seen = Stream.of(tracks).filter(Objects::nonNull).toList();
        long longest = seen.stream()
                .mapToLong(track -> track.decodingTimes.duration())
                .max()
                .orElse(0);
        return seen.stream()
                .filter(track -> track.pcrs.span >= longest)
                .mapToLong(track -> track.pcrs.duration())
                .max()
                .orElse(longest);
    }

    private void continueCounter(byte[] packet, Track track) {
        if (track.pass != passes) {
            track.pass = passes;
            track.counterShift = track.lastCounter + (Packets.hasPayload(packet) ? 1 : 0) - packet[3];
        }
        track.lastCounter = packet[3] + track.counterShift & 0xF;
        packet[3] = (byte) (packet[3] & 0xF0 | track.lastCounter);
    }

    private void continueClocks(byte[] packet, Track track) {
        long shift = passes * passStamps % Packets.STAMP_WRAP;
        if (Packets.hasPcr(packet)) {
            track.pcrs.add(Packets.pcr(packet) / Packets.PCR_TICKS_PER_STAMP);
            if (shift != 0) {
                Packets.addToPcr(packet, shift * Packets.PCR_TICKS_PER_STAMP);
            }
        }
        // An unscrambled packet that starts a PES packet with the optional header (clause 2.4.3.6).
        int pes = Packets.payloadStart(packet);
        if ((packet[1] & 0x40) != 0
                && (packet[3] & 0xD0) == 0x10
                && pes + 9 + STAMP_BYTES <= Packets.BYTES
                && (packet[pes] | packet[pes + 1]) == 0
                && packet[pes + 2] == 1
                && (packet[pes + 6] & 0xC0) == 0x80
                && packet[pes + 7] < 0) {
            long decodingTime = shiftStamp(packet, pes + 9, shift);
            if ((packet[pes + 7] & 0x40) != 0 && pes + 9 + 2 * STAMP_BYTES <= Packets.BYTES) {
                decodingTime = shiftStamp(packet, pes + 9 + STAMP_BYTES, shift);
            }
            track.decodingTimes.add(decodingTime);
        }
    }

    /** Returns the stamp as it was. Its 33 bits lie in groups of 3, 15 and 15, each before a marker bit. */
    private static long shiftStamp(byte[] packet, int at, long shift) {
        long field = 0;
        for (int i = 0; i < STAMP_BYTES; i++) {
            field = field << 8 | packet[at + i] & 0xFF;
        }
        long stamp = (field >> 33 & 7) << 30 | (field >> 17 & 0x7FFF) << 15 | field >> 1 & 0x7FFF;
        long moved = stamp + shift;
        field = field & 0xF1_0001_0001L
                | (moved >> 30 & 7) << 33
                | (moved >> 15 & 0x7FFF) << 17
                | (moved & 0x7FFF) << 1;
        for (int i = STAMP_BYTES - 1; i >= 0; i--, field >>= 8) {
            packet[at + i] = (byte) field;
        }
        return stamp;
    }
}
