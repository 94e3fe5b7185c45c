package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.frame.Beacon;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The downlink of {@link WcdmaLink} and its receiver, on real frames. The constellations are the paper's two. */
public enum WcdmaModem implements Modem {
    QAM16(0, Scenario.VEHICULAR_A, List.of(0.1, 4.6)),
    QAM64(1, Scenario.INDOOR_A, List.of(-0.5, 7.3, 14.3));

    /** The CPICH has the simulator's 10 % of the power. With 3 %, the header can be read wherever HP can. */
    public static final FrameFormat FORMAT = new FrameFormat(Spreader.CHIP_RATE_HZ, Spreader.CHIPS, 128, 0.1, 0.03);

    // The simulator's defaults.
    private static final int CODES = 8;
    private static final int ITERATIONS = 8;
    private static final double FIRST_WEIGHT = 0.5;
    private static final int WINDOW = 5;

    /** What a receiver that is short of time still runs. */
    private static final int HURRIED_ITERATIONS = 3;

    /** Measuring costs as much as an iteration, so only one frame in so many is measured. */
    private static final int FRAMES_PER_MEASUREMENT = 4;

    private final int settings;
    private final Scenario scenario;

    @SuppressWarnings("ImmutableEnumChecker") // from List.of
    private final List<Double> neededCnDb;

    WcdmaModem(int settings, Scenario scenario, List<Double> neededCnDb) {
        this.settings = settings;
        this.scenario = scenario;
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
        return CodedStream.PAYLOAD_BYTES;
    }

    @Override
    public String modulation() {
        return this == QAM16 ? "16qam" : "64qam";
    }

    @Override
    public List<Double> neededCnDb() {
        return neededCnDb;
    }

    @Override
    public Modulator newModulator() {
        Downlink downlink = downlink();
        var spreader = new Spreader(CODES, downlink.pilotShare());
        CodedStream[] streams = newStreams();
        float[][] signs = new float[streams.length][];
        var beacon = new Cells(Spreader.CHIPS);
        var symbols = new Cells(CODES * Spreader.SYMBOLS);
        return (header, blocks, antennas) -> {
            Beacon.write(FORMAT, header, beacon);
            spreader.setPilot(beacon);
            Arrays.setAll(signs, i -> streams[i].send(blocks.get(i)));
            downlink.map(signs, symbols);
            spreader.spread(symbols, antennas.get(0));
        };
    }

    /** The basic decoder is a plain RAKE: the CPICH alone gives the channel, and nothing is cancelled. */
    @Override
    public Demodulator newDemodulator(ReceiverSettings given) {
        boolean isPlain = given.decoder() == Decoder.BASIC;
        return new Receiving(new RakeSettings(
                isPlain ? RakeSettings.Estimation.CPICH : RakeSettings.Estimation.DATA_IC,
                isPlain ? RakeSettings.Canceller.OFF : RakeSettings.Canceller.SOFT,
                given.iterations().orElse(ITERATIONS),
                FIRST_WEIGHT,
                WINDOW));
    }

    private Downlink downlink() {
        return new Downlink(
                scenario.streams(), scenario.k(), scenario.k(), CODES, FORMAT.pilotPower() + FORMAT.headerPower());
    }

    private CodedStream[] newStreams() {
        int[] motherIndices = CodedStream.motherIndices(CODES);
        return Stream.generate(() -> new CodedStream(motherIndices))
                .limit(scenario.streams())
                .toArray(CodedStream[]::new);
    }

    private final class Receiving implements Demodulator {
        private final Spreader spreader = new Spreader(CODES, downlink().pilotShare());
        private final CodedStream[] streams = newStreams();
        private final Cells beacon = new Cells(Spreader.CHIPS);
        private final WcdmaReceiver receiver;
        private final boolean cancels;

        Receiving(RakeSettings rake) {
            receiver = new WcdmaReceiver(rake, downlink(), spreader, new ChipChannel(2 * Capture.MARGIN));
            cancels = rake.canceller() != RakeSettings.Canceller.OFF;
        }

        @Override
        public void demodulate(
                FrameHeader header, List<Capture> captures, Shedding shedding, List<DecodedBlock> blocks) {
            Capture capture = captures.get(0);
            Beacon.write(FORMAT, header, beacon);
            spreader.setPilot(beacon);
            receiver.follow(new PathTaps(capture.paths));
            Stream.of(streams).forEach(CodedStream::restart);
            int wanted = shedding == Shedding.LP ? streams.length - 1 : streams.length;
            int mostIterations = shedding == Shedding.NOTHING ? Integer.MAX_VALUE : HURRIED_ITERATIONS;
            receiver.receive(
                    capture.symbols,
                    streams,
                    () -> Stream.of(streams)
                            .limit(wanted)
                            .allMatch(stream -> stream.isDecoded() || stream.iterations() >= mostIterations));
            boolean measures = header.number() % FRAMES_PER_MEASUREMENT == 0;
            for (int i = 0; i < streams.length; i++) {
                DecodedBlock block = blocks.get(i);
                streams[i].report(block, measures);
                block.rescued = cancels && streams[i].isDecoded() && streams[i].iterations() > 1;
                block.shed = shedding != Shedding.NOTHING && i == streams.length - 1 && !streams[i].isDecoded();
            }
            if (measures) {
                capture.snr = capture.power(FORMAT) / receiver.noisePower(capture.symbols, streams) - 1;
            }
        }
    }
}
