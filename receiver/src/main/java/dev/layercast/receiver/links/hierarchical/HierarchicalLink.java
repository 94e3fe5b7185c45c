package dev.layercast.receiver.links.hierarchical;

import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.decode.Strategy;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RandomValues;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.Tally;
import dev.layercast.receiver.links.TurboCodec;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Blocks of 1024 bits in a 16-state (37, 21) turbo code, on 100 Rayleigh carriers that the receiver knows. SNR is
 * Es/N0. A frame holds the fewest codewords with which both layers are equally long. Each batch draws its own turbo and
 * channel interleavers, so a curve is the mean over random interleavers and owes nothing to a lucky one.
 *
 * @param lpRate null exactly when there is no hierarchy
 * @param iterations of the turbo decoder, in each pass
 */
public record HierarchicalLink(
        Hierarchy hierarchy,
        Decoder decoder,
        CodeRate hpRate,
        @Nullable CodeRate lpRate,
        int iterations) implements Link {
    public static final List<Decoder> DECODERS =
            List.of(Decoder.BASIC, Decoder.SEQUENTIAL, Decoder.SEQUENTIAL_SOFT, Decoder.TURBO_BICM);

    private static final int DATA_BITS = 1024;
    private static final int CARRIERS = 100;
    private static final int TURBO_BICM_PASSES = 2;
    private static final Trellis TRELLIS = new Trellis(037, 021);

    public HierarchicalLink {
        if (!DECODERS.contains(decoder)) {
            throw new IllegalArgumentException("the decoder must be one of " + DECODERS + ", not " + decoder);
        }
        if ((lpRate == null) != (hierarchy == Hierarchy.NONE)) {
            throw new IllegalArgumentException("an LP rate goes with alpha 1, 2 or 4, and only with those");
        }
        Limit.ITERATIONS.require("iterations", iterations);
        for (CodeRate rate : rates(hpRate, lpRate)) {
            if (rate.toString().endsWith("c")) {
                throw new IllegalArgumentException(
                        "this link has no complementary patterns; leave the c out of " + rate);
            }
        }
    }

    @Override
    public List<Priority> layers() {
        return RayleighFrame.layers(hierarchy);
    }

    @Override
    public int blocksPerBatch() {
        return 100;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var random = new SplittableRandom(seed);
        SplittableRandom dataRandom = random.split();
        SplittableRandom interleaving = random.split();
        List<TurboCodec> codecs = rates(hpRate, lpRate).stream()
                .map(rate -> {
                    var code = new TurboCode(TRELLIS, RandomValues.permutation(DATA_BITS, interleaving));
                    return new TurboCodec(code, RateMatching.motherIndices(code, rate));
                })
                .toList();
        int[] words = wordsPerFrame();
        int bitsPerCell = 4 / codecs.size();
        int longest = IntStream.range(0, codecs.size())
                .map(i -> words[i] * codecs.get(i).sentBits())
                .max()
                .orElseThrow();
        var frame = new RayleighFrame(hierarchy, CARRIERS, (longest + bitsPerCell - 1) / bitsPerCell, snrDb);
        List<CodedLayer> streams = IntStream.range(0, codecs.size())
                .mapToObj(
                        i -> new CodedLayer(layers().get(i), codecs.get(i), iterations, words[i], frame, interleaving))
                .toList();
        while (!tally.isFull()) {
            streams.forEach(stream -> stream.send(dataRandom));
            frame.send(random.split());
            frame.setEstimate(frame.gains());
            decode(streams, tally);
            streams.forEach(stream -> stream.count(tally));
        }
    }

    private void decode(List<CodedLayer> streams, Tally tally) {
        CodedLayer hp = streams.get(0);
        CodedLayer last = streams.get(streams.size() - 1);
        List<PaperCodeword> others = last == hp ? List.of() : hp.codewords();
        if (decoder == Decoder.TURBO_BICM) {
            for (int pass = 0; pass < TURBO_BICM_PASSES; pass++) {
                streams.forEach(stream -> stream.codewords().forEach(PaperCodeword::allowAnotherTry));
                last.codewords().forEach(word -> Strategy.decode(decoder, word, others, 1));
            }
            return;
        }
        for (CodedLayer stream : streams) {
            if (tally.lacking(stream.layer()) > 0) {
                stream.codewords().forEach(word -> Strategy.decode(decoder, word, others, 1));
            }
        }
    }

    /** Of HP and of LP: in the ratio of their rates. */
    private int[] wordsPerFrame() {
        CodeRate other = lpRate == null ? hpRate : lpRate;
        int hp = hpRate.numerator() * other.denominator();
        int lp = other.numerator() * hpRate.denominator();
        int common = BigInteger.valueOf(hp).gcd(BigInteger.valueOf(lp)).intValue();
        return new int[] {hp / common, lp / common};
    }

    private static List<CodeRate> rates(CodeRate hpRate, @Nullable CodeRate lpRate) {
        return lpRate == null ? List.of(hpRate) : List.of(hpRate, lpRate);
    }
}
