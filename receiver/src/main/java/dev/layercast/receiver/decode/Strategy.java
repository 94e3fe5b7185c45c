package dev.layercast.receiver.decode;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Layer;
import java.util.List;

/** The order in which codewords that share cells are decoded, and which priors they give each other. */
public final class Strategy {
    private Strategy() {}

    /** A turbo codeword whose cells also carry bits of others. */
    public interface Codeword {
        Layer layer();

        /** Whether its bits are settled: by its checks or, if it has none, because it will not be tried again. */
        boolean isDecoded();

        /**
         * Demaps it and runs its decoder.
         *
         * @param withPriors whether the demapper uses the priors from other codewords
         * @param feedBackExtrinsics whether the decoder's extrinsics become priors if the codeword stays undecoded
         * @return false if there was nothing to gain, so that the decoder did not run
         */
        boolean decode(boolean withPriors, boolean feedBackExtrinsics);

        /** Encodes a decoded codeword again and stores its bits as certain priors. */
        void feedBackDecisions();
    }

    /**
     * Decodes one codeword with the help of those of the other layer that share its cells. Allocates nothing.
     *
     * @param passes the most rounds between the layers, in turbo-BICM
     */
    public static void decode(Decoder strategy, Codeword target, List<? extends Codeword> others, int passes) {
        switch (strategy) {
            case BASIC -> target.decode(false, false);
            case SEQUENTIAL, SEQUENTIAL_SOFT -> {
                boolean soft = strategy == Decoder.SEQUENTIAL_SOFT;
                if (target.layer() == Layer.HP) {
                    target.decode(false, soft);
                } else {
                    collectPriors(others, false, soft);
                    target.decode(true, false);
                }
            }
            case TURBO_BICM, AUTO -> {
                for (int pass = 0; pass < passes && !target.isDecoded(); pass++) {
                    collectPriors(others, true, true);
                    if (!target.decode(true, true)) {
                        break;
                    }
                }
            }
        }
    }

    private static void collectPriors(List<? extends Codeword> others, boolean withPriors, boolean soft) {
        for (int i = 0; i < others.size(); i++) {
            Codeword other = others.get(i);
            if (!other.isDecoded()) {
                other.decode(withPriors, soft);
            }
            if (other.isDecoded()) {
                other.feedBackDecisions();
            }
        }
    }
}
