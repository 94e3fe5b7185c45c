package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.Ica;
import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.dsp.mimo.Separation;
import dev.layercast.dsp.mimo.SphereDecoder;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Coded 16-QAM through a square Rayleigh channel that is drawn anew every 256 vectors. SNR is mean signal over noise at
 * each receiving antenna, and a block is a codeword. Every receiver is told the noise power.
 *
 * @param draws channels that a codeword spans
 * @param iterations EM updates of the channel
 */
public record MimoLink(int antennas, int draws, Fading fading, Method method, Ambiguity ambiguity, int iterations)
        implements Link {
    /** The channels of a codeword. */
    public enum Fading {
        RAYLEIGH,
        /** For 4 antennas the first has a condition number over 25 and the others under 10; in proportion for more. */
        ILL_CONDITIONED;

        @Override
        public String toString() {
            return spell(this);
        }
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

        @Override
        public String toString() {
            return spell(this);
        }
    }

    /** What tells a blind receiver which source is which, and its quarter turn. */
    public enum Ambiguity {
        MARKERS,
        /** As in the paper; no real receiver could. */
        TRUE_CHANNEL;

        @Override
        public String toString() {
            return spell(this);
        }
    }

    public MimoLink {
        if (antennas < 2 || antennas > 8) {
            throw new IllegalArgumentException("--antennas must be 2 to 8, not " + antennas);
        }
        if (draws < 1 || draws > 16) {
            throw new IllegalArgumentException("--draws must be 1 to 16, not " + draws);
        }
        if (iterations < 0 || iterations > 100) {
            throw new IllegalArgumentException("--iterations must be 0 to 100, not " + iterations);
        }
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(1);
    }

    /** The bit error rate before decoding, and equation 14 for the last estimate: of the bad draw, if there is one. */
    @Override
    public List<String> figures() {
        return List.of("raw_ber", "ici");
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
        var sphere = new SphereDecoder(antennas, 8 * antennas);
        var sent = new Draw[draws];
        var trackers = new Tracker[draws];
        while (!tally.isFull()) {
            byte[] bits = codeword.send(random);
            for (int i = 0; i < draws; i++) {
                int offset = i * Draw.bits(antennas);
                sent[i] = Draw.send(bits, offset, channel(i, random), noisePower, random);
                trackers[i] = start(sent[i], noisePower, offset);
            }
            receive(trackers, sphere, codeword);
            int measured = method == Method.ZF || method == Method.PERFECT ? 0 : fading == Fading.RAYLEIGH ? draws : 1;
            double interference = 0;
            for (int i = 0; i < measured; i++) {
                interference += Separation.interference(trackers[i].estimate(), sent[i].channel()) / measured;
            }
            codeword.count(tally, interference);
        }
    }

    private Matrix channel(int draw, SplittableRandom random) {
        while (true) {
            Matrix channel = Draw.withNoise(new Matrix(antennas, antennas), 1, random);
            if (fading == Fading.RAYLEIGH
                    || (draw == 0 ? channel.condition() > 6.25 * antennas : channel.condition() < 2.5 * antennas)) {
                return channel;
            }
        }
    }

    /** The only place where a receiver can be shown the true channel. */
    private Tracker start(Draw draw, double noisePower, int offset) {
        if (method.isBlind()) {
            Matrix guide = ambiguity == Ambiguity.MARKERS ? draw.markerEstimate() : draw.channel();
            return new Tracker(draw.received(), Ica.channel(draw.received()), guide, noisePower, offset);
        }
        Matrix start = method == Method.PILOT_EM ? draw.markerEstimate() : draw.channel();
        return new Tracker(draw.received(), start, null, noisePower, offset);
    }

    private void receive(Tracker[] trackers, SphereDecoder sphere, Codeword codeword) {
        for (int update = 0; method.iterates() && update < iterations; update++) {
            byte[] priors =
                    method == Method.SD_EM ? new byte[codeword.soft().length] : decode(trackers, sphere, codeword);
            for (Tracker tracker : trackers) {
                tracker.learn(sphere, priors);
            }
        }
        decode(trackers, sphere, codeword);
    }

    private byte[] decode(Tracker[] trackers, SphereDecoder sphere, Codeword codeword) {
        for (Tracker tracker : trackers) {
            if (method == Method.ZF || method == Method.ICA) {
                tracker.forceZeros(codeword.soft());
            } else {
                tracker.detect(sphere, codeword.soft());
            }
        }
        return codeword.decode();
    }

    private static String spell(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
