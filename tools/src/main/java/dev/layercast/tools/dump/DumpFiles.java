package dev.layercast.tools.dump;

import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.study.CellLlrs;
import dev.layercast.receiver.study.SentCells;
import dev.layercast.tools.endpoints.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The open files of a dump of one signal. The tap's thread adds rows, and that of rescue what was sent. */
final class DumpFiles {
    static final String DESCRIPTION = "dump.json";
    static final List<String> ARRAYS =
            List.of("cells.npy", "channel.npy", "sent.npy", "noise.npy", "kind.npy", "llr.npy");

    private static final byte DATA = 0;
    private static final byte PILOT = 1;
    private static final byte TPS = 2;

    final NpyWriter sentFile;

    private final Description description;
    private final NpyWriter cellsFile;
    private final NpyWriter channelFile;
    private final NpyWriter noiseFile;
    private final NpyWriter kindFile;
    private final NpyWriter llrFile;
    private final CellLlrs demapper;
    private final byte[][] kinds = new byte[CarrierMap.PILOT_PHASES][];
    private final float[] cells;
    private final float[] channel;
    private final float[] noise;
    private final float[] llrs;

    /** {@code open} takes the files, and closes them. */
    DumpFiles(Path folder, Signal signal, String command, Resources open) throws IOException {
        int carriers = signal.fft().carriers();
        int bits = signal.modulation().bitsPerCell();
        String shape = Integer.toString(carriers);
        description = open.add(new Description(ByteOutput.create(folder.resolve(DESCRIPTION)), signal, command));
        cellsFile = open.add(array(folder, "cells", "<c8", shape));
        channelFile = open.add(array(folder, "channel", "<c8", shape));
        sentFile = open.add(array(folder, "sent", "<c8", shape));
        noiseFile = open.add(array(folder, "noise", "<f4", shape));
        kindFile = open.add(array(folder, "kind", "|u1", shape));
        llrFile = open.add(array(folder, "llr", "<f4", shape + ", " + bits));
        demapper = new CellLlrs(signal);
        Arrays.setAll(kinds, phase -> kindsOf(CarrierMap.of(signal.fft()), phase));
        cells = new float[2 * carriers];
        channel = new float[2 * carriers];
        noise = new float[carriers];
        llrs = new float[bits * carriers];
    }

    /** Of all the arrays together. */
    static long rowBytes(Signal signal) {
        return signal.fft().carriers()
                * (3L * 8 + 4 + 1 + 4L * signal.modulation().bitsPerCell());
    }

    void add(OfdmRow row, double seconds, SentCells sent) throws IOException {
        row.cells(cells);
        row.channel(channel);
        row.noise(noise);
        demapper.demap(row.number(), cells, channel, noise, llrs);
        description.add(seconds);
        cellsFile.add(cells);
        channelFile.add(channel);
        noiseFile.add(noise);
        kindFile.add(kinds[Math.floorMod(row.number(), kinds.length)]);
        llrFile.add(llrs);
        sent.ask(row.signal(), row.number(), cells, channel);
    }

    private static NpyWriter array(Path folder, String name, String type, String rowShape) throws IOException {
        return new NpyWriter(ByteOutput.create(folder.resolve(name + ".npy")), type, rowShape);
    }

    private static byte[] kindsOf(CarrierMap map, int phase) {
        byte[] kinds = new byte[map.carriers()];
        Arrays.fill(kinds, PILOT);
        Arrays.stream(map.tps()).forEach(k -> kinds[k] = TPS);
        Arrays.stream(map.dataCarriers(phase)).forEach(k -> kinds[k] = DATA);
        return kinds;
    }
}
