package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.bits.Crc16;
import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.frame.Beacon;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The link of {@link MimoLink} on real frames. The first antenna sends the beacon alone, and then all send a codeword in
 * eight draws of markers and data. A block ends in a CRC-16, so that EM runs only while it is needed.
 */
public enum MimoModem implements Modem {
    // The thresholds are those through a matrix of condition number 3.5.
    TWO(3, 2, 13.5),
    FOUR(4, 4, 11.9);

    private static final int SPREADING = 4;
    private static final int DRAWS = 8;

    /** A draw has room for the markers of four antennas. Two send theirs twice. */
    private static final int MARKERS = 4;

    private static final int DRAW_SYMBOLS = MARKERS + Draw.VECTORS;

    /** A symbol lasts 6.25 µs, many times the delay spread of a building or a street. */
    public static final FrameFormat FORMAT =
            new FrameFormat(160e3, FrameHeader.SYMBOLS * SPREADING + DRAWS * DRAW_SYMBOLS, SPREADING, 0.5, 0.5);

    /** The simulator's default. */
    private static final int UPDATES = 5;

    /** Timing and frequency leave errors about this far under the signal, which the detectors must take as noise. */
    private static final double LEAST_NOISE = 1e-3;

    private final int settings;
    private final int antennas;
    private final double neededCnDb;

    MimoModem(int settings, int antennas, double neededCnDb) {
        this.settings = settings;
        this.antennas = antennas;
        this.neededCnDb = neededCnDb;
    }

    @Override
    public FrameFormat format() {
        return FORMAT;
    }

    @Override
    public int settings() {
        return settings;
    }

    @Override
    public int blockBytes() {
        return dataBits() / Byte.SIZE - Short.BYTES;
    }

    @Override
    public int antennas() {
        return antennas;
    }

    @Override
    public String modulation() {
        return "16qam";
    }

    @Override
    public List<Double> neededCnDb() {
        return List.of(neededCnDb);
    }

    @Override
    public Modulator newModulator() {
        Codeword codeword = newCodeword();
        Matrix markers = markers();
        byte[] bytes = new byte[blockBytes() + Short.BYTES];
        byte[] data = new byte[dataBits()];
        return (header, blocks, frames) -> {
            frames.forEach(Cells::clear);
            Beacon.write(FORMAT, header, frames.get(0));
            int length = bytes.length - Short.BYTES;
            ByteBuffer.wrap(bytes).put(blocks.get(0), 0, length).putShort((short)
                    Crc16.of(bytes, 0, Byte.SIZE * length));
            for (int i = 0; i < Byte.SIZE * bytes.length; i++) {
                data[i] = (byte) (bytes[i >> 3] >> (~i & 7) & 1);
            }
            byte[] bits = codeword.send(data);
            for (int draw = 0; draw < DRAWS; draw++) {
                put(markers, frames, start(draw));
                put(Draw.symbols(bits, draw * Draw.bits(antennas), antennas), frames, start(draw) + MARKERS);
            }
            frames.forEach(this::makeUpForSilence);
        };
    }

    /** The basic decoder is ICA alone, with zero forcing. */
    @Override
    public Demodulator newDemodulator(ReceiverSettings given) {
        MimoLink.Method method = given.decoder() == Decoder.BASIC ? MimoLink.Method.ICA : MimoLink.Method.CODED_EM;
        return new Receiving(
                new MimoReceiver(antennas, method, given.iterations().orElse(UPDATES)));
    }

    /** All antennas but the first rest during the beacon, and the mean power is still to be 1. */
    private void makeUpForSilence(Cells frame) {
        float gain = (float) (1 / Math.sqrt(1 - (1 - 1.0 / antennas) * FORMAT.beaconSymbols() / FORMAT.symbols()));
        for (int t = 0; t < FORMAT.symbols(); t++) {
            frame.re[t] *= gain;
            frame.im[t] *= gain;
        }
    }

    private int dataBits() {
        return Codeword.code(DRAWS * Draw.bits(antennas)).dataBits();
    }

    /** The seed fixes the interleaver, and so the waveform. */
    private Codeword newCodeword() {
        return new Codeword(DRAWS * Draw.bits(antennas), new SplittableRandom(1));
    }

    private Matrix markers() {
        Matrix once = Draw.markers(antennas);
        var markers = new Matrix(antennas, MARKERS);
        for (int i = 0; i < antennas; i++) {
            for (int t = 0; t < MARKERS; t++) {
                markers.add(i, t, once.re(i, t % antennas), once.im(i, t % antennas));
            }
        }
        return markers;
    }

    private static int start(int draw) {
        return FORMAT.beaconSymbols() + draw * DRAW_SYMBOLS;
    }

    private static void put(Matrix vectors, List<Cells> frames, int first) {
        for (int i = 0; i < vectors.rows(); i++) {
            for (int t = 0; t < vectors.columns(); t++) {
                frames.get(i).re[first + t] = (float) vectors.re(i, t);
                frames.get(i).im[first + t] = (float) vectors.im(i, t);
            }
        }
    }

    private final class Receiving implements Demodulator {
        private final MimoReceiver receiver;
        private final Codeword codeword = newCodeword();
        private final Matrix markerInverse = markers().adjoint().times(1.0 / MARKERS);
        private final Cells beacon = new Cells(FORMAT.beaconSymbols());
        private final byte[] bytes = new byte[blockBytes() + Short.BYTES];

        /** For each antenna, what brings its noise to the power 1. */
        private final double[] scales = new double[antennas];

        Receiving(MimoReceiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public void demodulate(
                FrameHeader header, List<Capture> captures, Shedding shedding, List<DecodedBlock> blocks) {
            Beacon.write(FORMAT, header, beacon);
            double meanPower = captures.stream()
                            .mapToDouble(capture -> capture.power(FORMAT))
                            .sum()
                    / antennas;
            for (int i = 0; i < antennas; i++) {
                Capture capture = captures.get(i);
                double noise = noisePower(capture.symbols);
                capture.snr = capture.power(FORMAT) / noise - 1;
                scales[i] = 1 / Math.sqrt(Math.max(noise, LEAST_NOISE * meanPower + Float.MIN_NORMAL));
            }
            List<DrawDetector> detectors = IntStream.range(0, DRAWS)
                    .mapToObj(draw -> DrawDetector.blind(
                            take(captures, start(draw) + MARKERS, Draw.VECTORS),
                            take(captures, start(draw), MARKERS).times(markerInverse),
                            1,
                            draw * Draw.bits(antennas)))
                    .toList();
            int updates = receiver.receive(detectors, codeword, () -> shedding != Shedding.NOTHING || packAndCheck());
            boolean isRight = packAndCheck();
            DecodedBlock block = blocks.get(0);
            block.set(bytes);
            if (isRight) {
                block.rescued = updates > 0;
                block.rawBits = codeword.send(codeword.decided()).length;
                block.rawErrors = codeword.rawErrors();
            }
        }

        /** What is left of the beacon once the best multiple of it is taken away. */
        private double noisePower(Cells symbols) {
            double power = 0;
            double energy = 0;
            double re = 0;
            double im = 0;
            int length = FORMAT.beaconSymbols();
            for (int t = 0, at = Capture.MARGIN; t < length; t++, at++) {
                power += symbols.power(at);
                energy += beacon.power(t);
                re += symbols.re[at] * beacon.re[t] + symbols.im[at] * beacon.im[t];
                im += symbols.im[at] * beacon.re[t] - symbols.re[at] * beacon.im[t];
            }
            return (power - (re * re + im * im) / energy) / (length - 1);
        }

        private Matrix take(List<Capture> captures, int first, int count) {
            var vectors = new Matrix(antennas, count);
            for (int i = 0; i < antennas; i++) {
                Cells symbols = captures.get(i).symbols;
                for (int t = 0, at = Capture.MARGIN + first; t < count; t++, at++) {
                    vectors.add(i, t, scales[i] * symbols.re[at], scales[i] * symbols.im[at]);
                }
            }
            return vectors;
        }

        /** Packs the latest decisions into bytes, and returns whether their CRC holds. */
        private boolean packAndCheck() {
            byte[] data = codeword.decided();
            for (int i = 0; i < Byte.SIZE * bytes.length; i++) {
                bytes[i >> 3] = (byte) (bytes[i >> 3] << 1 | data[i]);
            }
            return Crc16.of(bytes, 0, Byte.SIZE * bytes.length) == 0;
        }
    }
}
