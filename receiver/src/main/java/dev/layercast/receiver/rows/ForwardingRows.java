package dev.layercast.receiver.rows;

/** A {@link RowSink} that stands before another. */
abstract class ForwardingRows implements RowSink {
    final RowSink next;

    ForwardingRows(RowSink next) {
        this.next = next;
    }

    @Override
    public void end() {
        next.end();
    }

    @Override
    public void progress(double seconds) {
        next.progress(seconds);
    }

    @Override
    public final void close(double seconds) {
        next.close(seconds);
    }
}
