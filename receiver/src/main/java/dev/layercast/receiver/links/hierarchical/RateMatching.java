package dev.layercast.receiver.links.hierarchical;

import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.CodeRate;
import java.util.stream.IntStream;

/**
 * Makes any rate from the paper's rate-1/3 turbo code. Data bits and tails are always sent once. The parity bits are
 * thinned out or repeated evenly to fill the rest, the two encoders taking turns: 2/5 drops one in four, and 1/5 sends
 * each twice.
 */
final class RateMatching {
    private RateMatching() {}

    /** For each bit that is sent, its index in the mother codeword of a code with one parity for each encoder. */
    static int[] motherIndices(TurboCode code, CodeRate rate) {
        int width = code.bitsPerPeriod();
        int periods = code.motherBits() / width;
        int memory = (periods - code.dataBits()) / 2;
        // Each encoder sends this many parity bits for so many data bits.
        int parities = rate.denominator() - rate.numerator();
        int data = 2 * rate.numerator();
        IntStream.Builder motherIndices = IntStream.builder();
        for (int k = 0; k < code.dataBits(); k++) {
            motherIndices.add(k * width);
            for (int encoder = 0; encoder < 2; encoder++) {
                int phase = k * parities + encoder * rate.numerator();
                for (int copies = (phase + parities) / data - phase / data; copies > 0; copies--) {
                    motherIndices.add(k * width + 2 * encoder + 1);
                }
            }
        }
        for (int k = code.dataBits(); k < periods; k++) {
            int first = k * width + 2 * ((k - code.dataBits()) / memory);
            motherIndices.add(first).add(first + 1);
        }
        return motherIndices.build().toArray();
    }
}
