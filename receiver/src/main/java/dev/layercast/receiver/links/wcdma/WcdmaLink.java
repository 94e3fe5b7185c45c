package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Two or three turbo-coded streams on non-uniform QAM in a WCDMA downlink, at one sample a chip, and a RAKE whose
 * multipath canceller sits inside the turbo loop. SNR is Es/N0 of one code's symbol. A block is a stream's 3600 bits
 * of a 2 ms frame, and each frame meets fading of its own.
 */
public record WcdmaLink(Scenario scenario, Downlink downlink, RakeSettings settings) implements Link {
    @Override
    public List<Priority> layers() {
        return Priority.of(downlink.streams());
    }

    @Override
    public int blocksPerBatch() {
        return 50;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var random = new SplittableRandom(seed);
        var spreader = new Spreader(downlink.codes(), downlink.pilotShare());
        var noise = new GaussianNoise(spreader.symbolEnergy() / StrictMath.pow(10, snrDb / 10), random.split());
        SplittableRandom fading = random.split();
        var channel = new ChipChannel(scenario.delaysChips());
        int[] motherIndices = CodedStream.motherIndices(downlink.codes());
        var streams = new CodedStream[downlink.streams()];
        Arrays.setAll(streams, i -> new CodedStream(motherIndices));
        ChipChannel estimate = settings.estimation() == RakeSettings.Estimation.PERFECT
                ? channel
                : new ChipChannel(scenario.delaysChips());
        var receiver = new WcdmaReceiver(settings, downlink, spreader, estimate);
        float[][] signs = new float[streams.length][];
        var symbols = new Cells(downlink.codes() * Spreader.SYMBOLS);
        var chips = new Cells(Spreader.CHIPS);
        var received = new Cells(channel.length());
        while (!tally.isFull()) {
            Arrays.setAll(signs, i -> streams[i].send(random));
            downlink.map(signs, symbols);
            spreader.spread(symbols, chips);
            channel.fade(scenario, fading);
            received.clear();
            channel.addEchoes(chips, 1, received);
            noise.addTo(received.re, received.re.length / 2); // two values count as a sample
            noise.addTo(received.im, received.im.length / 2);
            receiver.receive(received, streams, () -> isDone(streams, tally));
            for (int i = 0; i < streams.length; i++) {
                tally.count(layers().get(i), CodedStream.BITS, streams[i].bitErrors());
            }
        }
    }

    /** A decoded stream never changes again, so stopping here alters no count. */
    private boolean isDone(CodedStream[] streams, Tally tally) {
        for (int i = 0; i < streams.length; i++) {
            if (!streams[i].isDecoded() && tally.lacking(layers().get(i)) > 0) {
                return false;
            }
        }
        return true;
    }
}
