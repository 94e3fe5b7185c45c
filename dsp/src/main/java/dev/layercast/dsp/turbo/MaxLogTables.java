package dev.layercast.dsp.turbo;

/** What the {@link MaxLogDecoder}s of one code and puncturing share. Immutable. */
public final class MaxLogTables {
    final Trellis trellis;
    final Layout layout;
    final SentBits sent;
    final char[] interleaver;
    final char[] deinterleaver;

    /** For each byte of the data, its index among the decisions. */
    final int[] order;

    /** Bit j says whether output j of either encoder is ever sent. The input always counts as sent. */
    final int sentOutputs;

    /** Sent bit i is bit {@code motherIndices[i]} of the mother codeword. */
    public MaxLogTables(TurboCode code, int[] motherIndices) {
        trellis = code.trellis();
        layout = new Layout(code, MaxLogBcjr.WINDOWS, Byte.SIZE);
        sent = new SentBits(layout, motherIndices);
        interleaver = layout.interleaver();
        deinterleaver = layout.deinterleaver();
        order = layout.wordOrder();
        int outputs = 1;
        for (int stream = 0; stream < code.bitsPerPeriod(); stream++) {
            outputs |= sent.isSent(stream) ? 1 << stream % trellis.outputs() : 0;
        }
        sentOutputs = outputs;
    }
}
