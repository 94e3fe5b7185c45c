package dev.layercast.receiver.scan;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.frontend.SpectrumSurvey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A moment of a stream, kept in memory: enough to see where its signals lie, though not to decode them. */
public final class Glimpse {
    /** Each is a run of the receiver. */
    private static final int MOST_ATTEMPTS = 8;

    private final float[] iq = new float[2 * SpectrumSurvey.MOST_SAMPLES];
    private final double rateHz;
    private int sampleCount;

    public Glimpse(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Reads the next samples of a source. */
    public static Glimpse of(SampleSource source) throws IOException {
        var glimpse = new Glimpse(source.sampleRateHz());
        float[] block = new float[2 * SpectrumSurvey.STRETCH_SAMPLES];
        for (int count = 0; count >= 0 && !glimpse.isFull(); ) {
            count = source.read(block);
            glimpse.add(block, 0, Math.max(0, count));
        }
        return glimpse;
    }

    /** Keeps as many of these samples as it has room for. */
    public void add(float[] samples, int first, int count) {
        int kept = Math.min(count, iq.length / 2 - sampleCount);
        System.arraycopy(samples, 2 * first, iq, 2 * sampleCount, 2 * kept);
        sampleCount += kept;
    }

    public boolean isFull() {
        return sampleCount == iq.length / 2;
    }

    /** Its samples, from the start. */
    public SampleSource samples() {
        return new SampleSource() {
            private int taken;

            @Override
            public double sampleRateHz() {
                return rateHz;
            }

            @Override
            public int read(float[] out) {
                int count = Math.min(out.length / 2, sampleCount - taken);
                System.arraycopy(iq, 2 * taken, out, 0, 2 * count);
                taken += count;
                return count == 0 && taken == sampleCount ? -1 : count;
            }
        };
    }

    /** The signals that it shows, the clearest first, leaving out whatever lies in {@code known}. */
    public List<Sighting> sightings(List<Span> known) throws IOException {
        var taken = new ArrayList<>(known);
        var found = new ArrayList<Sighting>();
        int attempts = 0;
        for (SpectrumSurvey.Block block : isEmpty() ? List.<SpectrumSurvey.Block>of() : survey().blocks()) {
            Span span = Span.around(block.offsetHz(), block.bandwidth().occupiedHz());
            if (taken.stream().allMatch(other -> other.within(span).widthHz() < span.widthHz() / 4)
                    && attempts++ < MOST_ATTEMPTS) {
                var attempt = new Attempt(samples(), Optional.of(block.bandwidth()), block.offsetHz());
                attempt.run();
                attempt.sighting().ifPresent(sighting -> {
                    found.add(sighting);
                    taken.add(sighting.span());
                });
            }
        }
        return found;
    }

    /** Whether it is too short for a spectrum. */
    boolean isEmpty() {
        return sampleCount < SpectrumSurvey.STRETCH_SAMPLES;
    }

    SpectrumSurvey survey() {
        return new SpectrumSurvey(iq, sampleCount, rateHz);
    }
}
