package dev.layercast.io.iq;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a container says of its samples, and where they lie. */
record Layout(Metadata metadata, Plan plan) {
    /** The end of a run that lasts as long as the input. */
    static final long TO_THE_END = Long.MAX_VALUE;

    /**
     * Samples with no header, no gap and no retune among them.
     *
     * @param centreHz null if it is not known, or is that of the run before
     * @param gain what the samples are to be multiplied by
     */
    record Run(
            long startByte,
            long endByte,
            long samplesLostBefore,
            @Nullable Double centreHz,
            float gain) {
        Run(long startByte, long endByte, long samplesLostBefore, @Nullable Double centreHz) {
            this(startByte, endByte, samplesLostBefore, centreHz, 1);
        }
    }

    /** Starts a walk through the runs. Where they lie may depend on the length of a sample. */
    interface Plan {
        Runs runs(int sampleBytes) throws IOException;
    }

    /** The runs in order. It only peeks, so in a stream each must be read before the next is asked for. */
    interface Runs {
        /**
         * Returns null after the last.
         *
         * @param bytesToSkip how much the caller is going to pass over, which need not be searched for headers
         */
        @Nullable
        Run next(long bytesToSkip) throws IOException;
    }

    /** Runs that are known without a look at the input. */
    record Listed(Iterator<Run> rest) implements Runs {
        Listed(List<Run> runs) {
            this(runs.iterator());
        }

        @Override
        public @Nullable Run next(long bytesToSkip) {
            return rest.hasNext() ? rest.next() : null;
        }
    }

    /** Samples from one place to the end. */
    static Layout from(Metadata metadata, long startByte) {
        return new Layout(metadata, sampleBytes -> new Listed(List.of(new Run(startByte, TO_THE_END, 0, null))));
    }
}
