package dev.layercast.receiver.links.noncoherent;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.frame.Beacon;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.links.RandomValues;
import dev.layercast.receiver.links.wcdma.CodedStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The layers of {@link NoncoherentLink} on a {@link PairGrid}: HP chooses one of four directions, and LP a QPSK symbol
 * along it. Each is a block of WCDMA's turbo code at the rate 5/12, interleaved over the whole frame of 4 ms.
 */
public final class NoncoherentModem implements Modem {
    private static final int SPREADING = 16;

    public static final FrameFormat FORMAT =
            new FrameFormat(3.84e6, FrameHeader.SYMBOLS * SPREADING + PairGrid.LENGTH, SPREADING, 0.5, 0.5);

    /** Of the directions, and of the phases. */
    private static final int ALPHABET = 4;

    private static final int ITERATIONS = 8;

    /** The 4320 pairs hold as many bits as nine codes of WCDMA. The seed fixes the interleaver, and so the waveform. */
    private static final int[] MOTHER_INDICES =
            RandomValues.shuffled(CodedStream.motherIndices(9), new SplittableRandom(1));

    @Override
    public FrameFormat format() {
        return FORMAT;
    }

    @Override
    public int settings() {
        return 2;
    }

    @Override
    public int blockBytes() {
        return CodedStream.PAYLOAD_BYTES;
    }

    @Override
    public String modulation() {
        return "qpsk";
    }

    @Override
    public List<Double> neededCnDb() {
        return List.of(1.3, -0.8);
    }

    @Override
    public Modulator newModulator() {
        var codebook = new Codebook(ALPHABET, ALPHABET);
        var grid = new PairGrid();
        var hp = new CodedStream(MOTHER_INDICES);
        var lp = new CodedStream(MOTHER_INDICES);
        float[] row = new float[2 * PairGrid.CARRIERS];
        float[] unity = {1, 0};
        float[] cell = new float[2];
        return (header, blocks, antennas) -> {
            Cells frame = antennas.get(0);
            Beacon.write(FORMAT, header, frame);
            PairGrid.PILOT_SYMBOLS.forEach(
                    symbol -> grid.write(PairGrid.pilots(symbol), symbol, frame, FORMAT.beaconSymbols()));
            float[] hpSigns = hp.send(blocks.get(0));
            float[] lpSigns = lp.send(blocks.get(1));
            int bit = 0;
            for (int symbol : PairGrid.DATA_SYMBOLS) {
                for (int pair = 0; pair < PairGrid.PAIRS; pair++, bit += 2) {
                    for (int slot = 0; slot < 2; slot++) {
                        codebook.send(letter(hpSigns, bit) * ALPHABET + letter(lpSigns, bit), slot, unity, cell);
                        System.arraycopy(cell, 0, row, 4 * pair + 2 * slot, 2);
                    }
                }
                grid.write(row, symbol, frame, FORMAT.beaconSymbols());
            }
        };
    }

    @Override
    public Demodulator newDemodulator(ReceiverSettings settings) {
        return new Receiving(settings.iterations().orElse(ITERATIONS));
    }

    /** The index whose Gray label is two coded bits. */
    private static int letter(float[] signs, int bit) {
        int label = (signs[bit] < 0 ? 1 : 0) | (signs[bit + 1] < 0 ? 2 : 0);
        return label ^ label >> 1;
    }

    private static final class Receiving implements Demodulator {
        private final int iterations;
        private final Codebook codebook = new Codebook(ALPHABET, ALPHABET);
        private final PairGrid grid = new PairGrid();
        private final CodedStream hp = new CodedStream(MOTHER_INDICES);
        private final CodedStream lp = new CodedStream(MOTHER_INDICES);
        private final List<PairAntenna> antennas = new ArrayList<>();

        Receiving(int iterations) {
            this.iterations = iterations;
        }

        @Override
        public void demodulate(
                FrameHeader header, List<Capture> captures, Shedding shedding, List<DecodedBlock> blocks) {
            for (int i = 0; i < captures.size(); i++) {
                if (i == antennas.size()) {
                    antennas.add(new PairAntenna());
                }
                antennas.get(i).read(grid, captures.get(i));
            }
            boolean shedsLp = shedding == Shedding.LP;
            detect(captures.size(), shedsLp);
            decode(hp, iterations, blocks.get(0));
            decode(lp, shedsLp ? 0 : iterations, blocks.get(1));
            blocks.get(1).shed = shedsLp;
        }

        private void detect(int count, boolean shedsLp) {
            float[] first = new float[2 * count];
            float[] second = new float[2 * count];
            float[] gains = new float[2 * count];
            int bit = 0;
            for (int pilot = 0; pilot + 1 < PairGrid.PILOT_SYMBOLS.size(); pilot++) {
                int before = PairGrid.PILOT_SYMBOLS.get(pilot);
                int after = PairGrid.PILOT_SYMBOLS.get(pilot + 1);
                for (int symbol = before + 1; symbol < after; symbol++) {
                    float share = (symbol - before) / (float) (after - before);
                    for (int pair = 0; pair < PairGrid.PAIRS; pair++, bit += 2) {
                        for (int i = 0; i < count; i++) {
                            antennas.get(i).cells(symbol, pair, first, second, 2 * i);
                            antennas.get(i).gain(pilot, share, pair, gains, 2 * i);
                        }
                        codebook.directionBits(first, second, hp.soft(), bit);
                        if (!shedsLp) {
                            codebook.phaseBits(first, second, gains, lp.soft(), bit);
                        }
                    }
                }
            }
        }

        private static void decode(CodedStream stream, int iterations, DecodedBlock block) {
            stream.restart();
            for (int i = 0; i < iterations && !stream.isDecoded(); i++) {
                stream.iterate();
            }
            stream.report(block, true);
        }
    }
}
