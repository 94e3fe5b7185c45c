package dev.layercast.io.programme;

import dev.layercast.io.PacketSink;
import dev.layercast.io.ts.Packets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows the PAT and the SDT of a stream on its way to another sink. Any thread may ask for the programmes. */
public final class ProgrammeTables implements PacketSink {
    private static final int PAT_ENTRY_BYTES = 4;

    private final PacketSink next;
    private final SectionReader patReader = new SectionReader();
    private final SectionReader sdtReader = new SectionReader();
    private final Table pat = new Table();
    private final Table sdt = new Table();
    private final List<Section> arrived = new ArrayList<>();
    private final Map<Integer, Integer> pmtPids = new HashMap<>();
    private final Map<Integer, Service> services = new HashMap<>();
    private volatile List<Programme> programmes = List.of();
    private volatile boolean isComplete;

    public ProgrammeTables(PacketSink next) {
        this.next = next;
    }

    /** Those that either table lists, by number. */
    public List<Programme> programmes() {
        return programmes;
    }

    /** Whether every section of both tables has arrived. */
    public boolean isComplete() {
        return isComplete;
    }

    @Override
    public void write(byte[] packets, int packetCount) throws IOException {
        for (int i = 0; i < packetCount; i++) {
            accept(packets, i * Packets.BYTES);
        }
        next.write(packets, packetCount);
    }

    @Override
    public void close() throws IOException {
        next.close();
    }

    /** Returns the sections of the PAT or the SDT that the packet has completed. They are valid until the next call. */
    List<Section> accept(byte[] packets, int at) {
        int pid = trustedPid(packets, at);
        arrived.clear();
        if (pid == Section.PAT_PID || pid == Section.SDT_PID) {
            boolean isPat = pid == Section.PAT_PID;
            (isPat ? patReader : sdtReader).accept(packets, at, arrived);
            arrived.removeIf(section -> section.table() != (isPat ? Section.PAT : Section.SDT));
            for (Section section : arrived) {
                if ((isPat ? pat : sdt).add(section)) {
                    update();
                }
            }
        }
        return arrived;
    }

    /** -1 if the packet is flagged as damaged. */
    static int trustedPid(byte[] packets, int at) {
        return Packets.isFlagged(packets, at) ? -1 : Packets.pid(packets, at);
    }

    /** Where a programme's PMT is; -1 if the PAT does not say. */
    int pmtPid(int number) {
        return pmtPids.getOrDefault(number, -1);
    }

    @Nullable
    Service service(int number) {
        return services.get(number);
    }

    private void update() {
        pmtPids.clear();
        services.clear();
        SortedMap<Integer, Programme> all = new TreeMap<>();
        for (Section section : pat.sections()) {
            for (ByteBuffer body = section.body(); body.remaining() >= PAT_ENTRY_BYTES; ) {
                int number = body.getShort() & 0xFFFF;
                pmtPids.put(number, body.getShort() & 0x1FFF);
                all.put(number, new Programme(number, null, null));
            }
        }
        for (Section section : sdt.sections()) {
            for (Service service : Service.in(section)) {
                services.put(service.programme().number(), service);
                all.put(service.programme().number(), service.programme());
            }
        }
        all.remove(0); // It stands for the network's table.
        programmes = List.copyOf(all.values());
        isComplete = pat.isComplete() && sdt.isComplete();
    }
}
