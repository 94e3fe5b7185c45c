package dev.layercast.receiver.waveform;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.channel.Mixed;
import dev.layercast.receiver.channel.Tap;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frame.PacketPacker;
import dev.layercast.receiver.frame.PacketUnpacker;
import dev.layercast.receiver.frame.PathDelay;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.PacketBatch;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A modem with ideal synchronisation: its symbols go straight to its demodulator, which is told the header and the paths'
 * delays. No sample, filter or loop is involved, and no frame meets the echo of another.
 */
public final class IdealLink {
    private IdealLink() {}

    /**
     * Prints each layer's packet error rate against the C/N, for docs/waveforms.md.
     *
     * @param words the waveform, the index of its modem, the first and last C/N and the step in dB, the seconds of signal, and
     *     {@code echo} for the echo of -6 dB at 0.9 µs
     */
    public static void main(String[] words) throws IOException {
        Modem modem =
                LinkKind.valueOf(words[0].toUpperCase(Locale.ROOT)).modems().get(Integer.parseInt(words[1]));
        for (double cnDb = Double.parseDouble(words[2]);
                cnDb <= Double.parseDouble(words[3]);
                cnDb += Double.parseDouble(words[4])) {
            double[] rates = errorRates(
                    modem, cnDb, words.length > 6 ? Air.ECHO : Air.ECHO.subList(0, 1), Double.parseDouble(words[5]));
            System.out.println(cnDb + " dB: " + Arrays.toString(rates));
        }
    }

    /** For each layer. The taps stand still, and MIMO meets the matrix of {@link Air} for seed 1. */
    static double[] errorRates(Modem modem, double cnDb, List<Tap> taps, double seconds) throws IOException {
        FrameFormat format = modem.format();
        List<Priority> layers = Priority.of(modem.neededCnDb().size());
        List<PacketPacker> packers = layers.stream()
                .map(layer -> new PacketPacker(new TestPackets(0), layer, modem.blockBytes()))
                .toList();
        List<PacketUnpacker> unpackers = layers.stream()
                .map(layer -> new PacketUnpacker(layer, modem.blockBytes(), 0))
                .toList();
        List<byte[]> blocks =
                layers.stream().map(layer -> new byte[modem.blockBytes()]).toList();
        List<DecodedBlock> decoded =
                layers.stream().map(layer -> new DecodedBlock()).toList();
        List<Cells> sent = Stream.generate(() -> new Cells(format.symbols()))
                .limit(modem.antennas())
                .toList();
        List<Capture> captures = Stream.generate(() -> new Capture(format))
                .limit(modem.antennas())
                .toList();
        Modem.Modulator modulator = modem.newModulator();
        Modem.Demodulator demodulator = modem.newDemodulator(ReceiverSettings.defaults());
        var noise = new GaussianNoise(
                Math.pow(10, -cnDb / 10) * format.symbolRateHz() / format.occupiedHz(), new SplittableRandom(1));
        double total = taps.stream()
                .mapToDouble(tap -> Math.pow(10, tap.powerDb() / 10))
                .sum();
        List<PathDelay> paths = taps.stream()
                .map(tap -> new PathDelay(
                        1e-6 * tap.delayUs() * format.symbolRateHz(), Math.pow(10, tap.powerDb() / 10) / total))
                .toList();
        var unity = new Matrix(1, 1);
        unity.add(0, 0, 1, 0);
        Matrix mix = modem.antennas() == 1 ? unity : Mixed.channel(modem.antennas(), Air.CONDITION, 1);
        byte[] packets = new byte[PacketBatch.MOST_PACKETS * Packets.BYTES];
        double[] errored = new double[layers.size()];
        long due = 0;
        for (int number = 0; number < seconds / format.seconds(); number++) {
            var header = new FrameHeader(modem.settings(), number);
            for (int i = 0; i < layers.size(); i++) {
                packers.get(i).fill(blocks.get(i));
            }
            modulator.modulate(header, blocks, sent);
            for (int antenna = 0; antenna < captures.size(); antenna++) {
                Cells heard = captures.get(antenna).symbols;
                captures.get(antenna).paths = paths;
                hear(sent, mix, antenna, paths, format, heard);
                noise.addTo(heard.re, heard.re.length / 2); // two values count as a sample
                noise.addTo(heard.im, heard.im.length / 2);
            }
            demodulator.demodulate(header, captures, Shedding.NOTHING, decoded);
            due += unpackers.get(0).packetsDue();
            for (int i = 0; i < layers.size(); i++) {
                unpackers.get(i).unpack(decoded.get(i).bytes, packets);
                errored[i] += unpackers.get(i).errored();
            }
        }
        double all = (double) due;
        return Arrays.stream(errored).map(count -> count / all).toArray();
    }

    private static void hear(
            List<Cells> sent, Matrix mix, int antenna, List<PathDelay> paths, FrameFormat format, Cells heard) {
        heard.clear();
        for (int delay = -Capture.MARGIN; delay <= Capture.MARGIN; delay++) {
            double tap = 0;
            for (PathDelay path : paths) {
                tap += Math.sqrt(path.power()) * FrameFormat.PULSE.at(delay - path.symbols());
            }
            for (int from = 0; from < sent.size() && Math.abs(tap) > 1e-3; from++) {
                float re = (float) (tap * mix.re(antenna, from));
                float im = (float) (tap * mix.im(antenna, from));
                Cells symbols = sent.get(from);
                for (int t = 0, at = Capture.MARGIN + delay; t < format.symbols(); t++, at++) {
                    heard.re[at] += re * symbols.re[t] - im * symbols.im[t];
                    heard.im[at] += re * symbols.im[t] + im * symbols.re[t];
                }
            }
        }
    }
}
