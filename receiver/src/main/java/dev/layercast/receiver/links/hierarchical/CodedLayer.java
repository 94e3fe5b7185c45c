package dev.layercast.receiver.links.hierarchical;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RandomValues;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.Tally;
import dev.layercast.receiver.links.TurboCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The codewords of one layer, interleaved together over a frame. Random bits fill the little that is left. */
final class CodedLayer {
    private final Priority layer;
    private final int dataBits;
    private final RayleighFrame frame;
    private final List<PaperCodeword> codewords = new ArrayList<>();
    private final int[] spare;

    CodedLayer(
            Priority layer, TurboCodec codec, int iterations, int words, RayleighFrame frame, SplittableRandom random) {
        this.layer = layer;
        this.frame = frame;
        dataBits = codec.dataBits();
        int[] bitIndices = RandomValues.shuffled(frame.bitIndices(layer), random);
        int length = codec.sentBits();
        for (int i = 0; i < words; i++) {
            int[] own = Arrays.copyOfRange(bitIndices, i * length, (i + 1) * length);
            codewords.add(new PaperCodeword(layer == Priority.HP ? Layer.HP : Layer.LP, codec, iterations, frame, own));
        }
        spare = Arrays.copyOfRange(bitIndices, words * length, bitIndices.length);
    }

    Priority layer() {
        return layer;
    }

    List<PaperCodeword> codewords() {
        return codewords;
    }

    void send(SplittableRandom random) {
        codewords.forEach(word -> word.send(random));
        for (int index : spare) {
            frame.put(index, (byte) random.nextInt(2));
        }
    }

    void count(Tally tally) {
        codewords.forEach(word -> tally.count(layer, dataBits, word.bitErrors()));
    }
}
