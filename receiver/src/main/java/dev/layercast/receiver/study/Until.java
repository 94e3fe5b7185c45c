package dev.layercast.receiver.study;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.ForwardingSource;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** A source that ends once the receiver behind it has what is wanted. */
public final class Until extends ForwardingSource {
    private final BooleanSupplier isDone;

    /** {@code isDone} is asked before every read, on the reader's thread. */
    public Until(SampleSource in, BooleanSupplier isDone) {
        super(in);
        this.isDone = isDone;
    }

    @Override
    public int read(float[] iq) throws IOException {
        return isDone.getAsBoolean() ? -1 : super.read(iq);
    }
}
