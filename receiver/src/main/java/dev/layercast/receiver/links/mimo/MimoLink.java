package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.dsp.mimo.Separation;
import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Coded 16-QAM through a square Rayleigh channel that is drawn anew every 256 vectors. SNR is mean signal over noise at
 * each receiving antenna, and a block is a codeword. Every receiver knows the noise power.
 *
 * @param draws channels that a codeword spans
 * @param iterations EM updates of the channel
 */
public record MimoLink(int antennas, int draws, Fading fading, Method method, Ambiguity ambiguity, int iterations)
        implements Link {
    public static final Limit ANTENNAS = Limit.between(2, 8);
    public static final Limit DRAWS = Limit.between(1, 16);
    public static final Limit ITERATIONS = Limit.between(0, 100);

    /** The channels of a codeword. */
    public enum Fading {
        RAYLEIGH,
        /** For 4 antennas the first has a condition number over 25 and the others under 10; in proportion for more. */
        ILL_CONDITIONED
    }

    /** The receivers of the paper. */
    public enum Method {
        /** The true channel, and zero forcing. */
        ZF,
        /** The channel from ICA, and zero forcing. */
        ICA,
        /** ICA, then EM on the sphere decoder's lists. */
        SD_EM,
        /** The channel from the markers, then EM on the decoder's output. */
        PILOT_EM,
        /** ICA, then EM on the decoder's output. */
        CODED_EM,
        /** The true channel, and the sphere decoder. */
        PERFECT;

        public boolean isBlind() {
            return this == ICA || this == SD_EM || this == CODED_EM;
        }

        public boolean iterates() {
            return this == SD_EM || this == PILOT_EM || this == CODED_EM;
        }
    }

    /** What tells a blind receiver which source is which, and its quarter turn. */
    public enum Ambiguity {
        MARKERS,
        /** As in the paper; no real receiver could. */
        TRUE_CHANNEL
    }

    public MimoLink {
        ANTENNAS.require("antennas", antennas);
        DRAWS.require("draws", draws);
        ITERATIONS.require("iterations", iterations);
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(1);
    }

    /** The interference is equation 14 for the last estimate: of the bad draw, if there is one. */
    @Override
    public List<Figure> figures() {
        return List.of(
                new Figure("raw_ber", "Bit error rate before decoding"),
                new Figure("ici", "Inter-component interference"));
    }

    @Override
    public int blocksPerBatch() {
        return Math.max(1, 64 / (antennas * draws));
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var random = new SplittableRandom(seed);
        double noisePower = antennas / StrictMath.pow(10, snrDb / 10);
        var codeword = new Codeword(draws * Draw.bits(antennas), random);
        var receiver = new MimoReceiver(antennas, method, iterations);
        while (!tally.isFull()) {
            byte[] bits = codeword.send(random);
            var sent = new ArrayList<Draw>();
            for (int i = 0; i < draws; i++) {
                sent.add(Draw.send(bits, i * Draw.bits(antennas), channel(i, random), noisePower, random));
            }
            List<DrawDetector> detectors = start(sent, noisePower);
            receiver.receive(detectors, codeword, () -> false);
            codeword.count(tally, interference(detectors, sent));
        }
    }

    List<DrawDetector> start(List<Draw> sent, double noisePower) {
        return IntStream.range(0, draws)
                .mapToObj(i -> start(sent.get(i), noisePower, i * Draw.bits(antennas)))
                .toList();
    }

    /** The only place where a receiver can be shown the true channel. */
    private DrawDetector start(Draw draw, double noisePower, int offset) {
        if (method.isBlind()) {
            Matrix guide = ambiguity == Ambiguity.MARKERS ? draw.markerEstimate() : draw.channel();
            return DrawDetector.blind(draw.received(), guide, noisePower, offset);
        }
        Matrix start = method == Method.PILOT_EM ? draw.markerEstimate() : draw.channel();
        return new DrawDetector(draw.received(), start, null, noisePower, offset);
    }

    private double interference(List<DrawDetector> detectors, List<Draw> sent) {
        if (method == Method.ZF || method == Method.PERFECT) {
            return 0;
        }
        int measured = fading == Fading.RAYLEIGH ? draws : 1;
        double mean = 0;
        for (int i = 0; i < measured; i++) {
            mean += Separation.interference(
                            detectors.get(i).estimate(), sent.get(i).channel())
                    / measured;
        }
        return mean;
    }

    private Matrix channel(int draw, SplittableRandom random) {
        while (true) {
            Matrix channel = Draw.rayleigh(antennas, antennas, random);
            if (fading == Fading.RAYLEIGH
                    || (draw == 0 ? channel.condition() > 6.25 * antennas : channel.condition() < 2.5 * antennas)) {
                return channel;
            }
        }
    }
}
