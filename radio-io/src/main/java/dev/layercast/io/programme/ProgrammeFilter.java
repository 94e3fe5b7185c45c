package dev.layercast.io.programme;

import dev.layercast.io.PacketSink;
import dev.layercast.io.ts.Packets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes on one programme as a transport stream of its own: a PAT and an SDT that list only it, its PMT, the PIDs that
 * this names, and the time and date.
 */
public final class ProgrammeFilter implements PacketSink {
    /** Packets held while the tables are awaited: over 2 s, the longest between two SDTs, at DVB-T's highest rate. */
    private static final int MOST_HELD_PACKETS = 1 << 16;

    private static final int TIME_PID = 0x14;
    private static final int FIRST_FREE_PID = 0x10;

    private static final int CA_DESCRIPTOR = 9;
    private static final int PMT_HEADER_BYTES = 4;
    private static final int PMT_ENTRY_BYTES = 5;

    private final String wanted;
    private final boolean keepsRate;
    private final PacketSink next;
    private final ProgrammeTables tables = new ProgrammeTables((packets, packetCount) -> {});
    private final Queue<byte[]> held = new ArrayDeque<>();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final BitSet pids = new BitSet();
    private final List<Section> pmtSections = new ArrayList<>();
    private final Rewritten pat = new Rewritten();
    private final Rewritten sdt = new Rewritten();
    private final byte[] nullPacket = new byte[Packets.BYTES];
    private SectionReader pmtReader = new SectionReader();
    private int number = -1;
    private int pmtPid = -1;
    private int pmtCounter;

    /** Packets taken less packets given, where the rate is kept. */
    private long owed;

    private volatile boolean hasStarted;

    /**
     * @param wanted the programme's number, or else its name in any case
     * @param keepsRate whether null packets stand in for the rest, as a sink that is paced by the stream's rate needs
     */
    public ProgrammeFilter(String wanted, boolean keepsRate, PacketSink next) {
        this.wanted = wanted;
        this.keepsRate = keepsRate;
        this.next = next;
        Packets.makeNull(nullPacket);
    }

    /** The programme that {@code wanted} names. */
    public static Optional<Programme> find(String wanted, List<Programme> programmes) {
        String name = Normalizer.normalize(wanted.strip(), Normalizer.Form.NFC);
        return Stream.<Predicate<Programme>>of(
                        programme -> name.equals(Integer.toString(programme.number())),
                        programme -> name.equals(programme.name()),
                        programme -> name.equalsIgnoreCase(programme.name()))
                .flatMap(test -> programmes.stream().filter(test))
                .findFirst();
    }

    /** Whether the programme's PMT has arrived, without which nothing is written. Any thread may ask. */
    public boolean hasStarted() {
        return hasStarted;
    }

    @Override
    public void write(byte[] packets, int packetCount) throws IOException {
        for (int at = 0; at < packetCount * Packets.BYTES; at += Packets.BYTES) {
            accept(packets, at);
        }
        owed += packetCount - out.size() / Packets.BYTES;
        for (; keepsRate && owed > 0; owed--) {
            out.writeBytes(nullPacket);
        }
        if (out.size() > 0) {
            byte[] passed = out.toByteArray();
            out.reset();
            next.write(passed, passed.length / Packets.BYTES);
        }
    }

    @Override
    public void close() throws IOException {
        next.close();
    }

    private void accept(byte[] packets, int at) {
        for (Section section : tables.accept(packets, at)) {
            follow(section);
        }
        if (!hasStarted) {
            if (held.size() == MOST_HELD_PACKETS) {
                held.remove();
            }
            held.add(Arrays.copyOfRange(packets, at, at + Packets.BYTES));
        }
        boolean hadStarted = hasStarted;
        readPmt(packets, at);
        if (hadStarted) {
            pass(packets, at);
        }
        while (hasStarted && !held.isEmpty()) {
            byte[] packet = held.remove();
            if (!keepsRate) {
                pass(packet, 0);
            }
        }
    }

    /** A programme keeps its number when its name changes. */
    private void follow(Section section) {
        int before = number;
        if (tables.pmtPid(number) < 0 || !hasStarted) {
            number = find(wanted, tables.programmes())
                    .map(Programme::number)
                    .filter(this::hasPmtPid)
                    .orElse(number);
        }
        if (section.table() == Section.PAT) {
            pat.model = section;
        }
        boolean hasMoved = hasPmtPid(number) && (number != before || tables.pmtPid(number) != pmtPid);
        if (hasMoved) {
            pmtPid = tables.pmtPid(number);
            pmtReader = new SectionReader();
        }
        if (hasStarted && hasMoved) {
            writePat();
            writeSdt();
        } else if (hasStarted && section.number() == 0) {
            if (section.table() == Section.PAT) {
                writePat();
            } else {
                writeSdt();
            }
        } else if (!hasStarted && hasMoved) {
            held.stream().takeWhile(packet -> !hasStarted).forEach(packet -> readPmt(packet, 0));
        }
    }

    private boolean hasPmtPid(int programme) {
        int pid = tables.pmtPid(programme);
        return pid >= FIRST_FREE_PID && pid != Section.SDT_PID && pid != Packets.NULL_PID;
    }

    /** Several programmes may share the PID of their PMTs. */
    private void readPmt(byte[] packets, int at) {
        if (pmtPid < 0 || ProgrammeTables.trustedPid(packets, at) != pmtPid) {
            return;
        }
        pmtSections.clear();
        pmtReader.accept(packets, at, pmtSections);
        for (Section pmt : pmtSections) {
            if (pmt.table() == Section.PMT
                    && pmt.subject() == number
                    && pmt.body().remaining() >= PMT_HEADER_BYTES) {
                readPids(pmt.body());
                if (!hasStarted) {
                    hasStarted = true;
                    writePat();
                    writeSdt();
                }
                byte[] made = pmt.packets(pmtPid, pmtCounter);
                pmtCounter += made.length / Packets.BYTES;
                out.writeBytes(made);
            }
        }
    }

    /** ISO/IEC 13818-1 clause 2.4.4.8. */
    private void readPids(ByteBuffer body) {
        pids.clear();
        pids.set(body.getShort() & 0x1FFF);
        readKeyPids(Section.take(body, body.getShort() & 0xFFF));
        while (body.remaining() >= PMT_ENTRY_BYTES) {
            body.get(); // the type of stream
            pids.set(body.getShort() & 0x1FFF);
            readKeyPids(Section.take(body, body.getShort() & 0xFFF));
        }
        pids.clear(0, TIME_PID);
        pids.set(TIME_PID);
        pids.clear(Packets.NULL_PID);
    }

    /** A scrambled stream is of no use without the PID that carries its keys. */
    private void readKeyPids(ByteBuffer descriptors) {
        while (descriptors.hasRemaining()) {
            int tag = descriptors.get();
            ByteBuffer fields = Service.counted(descriptors);
            if (tag == CA_DESCRIPTOR && fields.remaining() >= Integer.BYTES) {
                pids.set(fields.getInt() & 0x1FFF);
            }
        }
    }

    /** A flagged packet goes by the PID that it seems to have, and stays flagged. */
    private void pass(byte[] packets, int at) {
        int pid = Packets.pid(packets, at);
        // The PMT's PID may carry the clock too, in packets without payload.
        if (pids.get(pid) && (pid != pmtPid || (packets[at + 3] & 0x10) == 0)) {
            out.write(packets, at, Packets.BYTES);
        }
    }

    private void writePat() {
        pat.write(Section.PAT_PID, ByteBuffer.allocate(Integer.BYTES).putInt(0, number << 16 | 0xE000 | pmtPid));
    }

    private void writeSdt() {
        Service service = tables.service(number);
        if (service != null) {
            sdt.model = service.section();
            sdt.write(Section.SDT_PID, service.alone());
        }
    }

    /** A table that is sent with a body of our own, whose version changes with it. */
    private final class Rewritten {
        @Nullable
        Section model;

        private @Nullable ByteBuffer latestBody;
        private int version = -1;
        private int counter;

        void write(int pid, ByteBuffer body) {
            if (model != null) {
                version += body.equals(latestBody) ? 0 : 1;
                latestBody = body;
                byte[] made = model.with(body, version).packets(pid, counter);
                counter += made.length / Packets.BYTES;
                out.writeBytes(made);
            }
        }
    }
}
