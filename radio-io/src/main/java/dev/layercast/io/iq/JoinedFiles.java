package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The runs of files of one kind that {@code cat} may have joined. Where a header's size cannot be trusted, and always
 * in a stream, the samples are searched for the next header a block at a time.
 */
final class JoinedFiles implements Layout.Runs {
    private static final int BLOCK_BYTES = 1 << 16;

    /** Enough to tell a header of any kind. */
    private static final int SIGNATURE_BYTES = 32;

    /** A 32-bit size may have wrapped any number of times. */
    static final long WRAP = 1L << 32;

    private final ByteInput in;
    private final Kind kind;
    private final int sampleBytes;
    private final Header first;
    private Header header;
    private long at;

    /** The next place at which the stated size may end the samples. */
    private long likelyEnd;

    /**
     * @param statedEnd where it says that the samples end, or {@link Layout#TO_THE_END}
     * @param isEndSure whether what lies there in a file has borne that out
     */
    record Header(Metadata metadata, long dataStart, long statedEnd, boolean isEndSure) {}

    /** A kind of header. */
    interface Kind {
        /** The first place below {@code places} at which a header starts, or -1. */
        int find(ByteBuffer bytes, int places);

        Header read(ByteInput in, long at) throws IOException;

        /** Passes over what a file of this kind may have after its samples. */
        default long afterTrailer(ByteInput in, long at) throws IOException {
            return at;
        }
    }

    private JoinedFiles(ByteInput in, Kind kind, Header first, int sampleBytes) {
        this.in = in;
        this.kind = kind;
        this.first = first;
        this.sampleBytes = sampleBytes;
        header = first;
        at = first.dataStart();
        likelyEnd = first.statedEnd();
    }

    static Layout layout(ByteInput in, Kind kind) throws IOException {
        Header first = kind.read(in, 0);
        return new Layout(first.metadata(), sampleBytes -> new JoinedFiles(in, kind, first, sampleBytes));
    }

    static boolean isHeaderAt(ByteInput in, Kind kind, long at) throws IOException {
        return kind.find(in.peek(at, SIGNATURE_BYTES), 1) == 0;
    }

    @Override
    public Layout.@Nullable Run next(long bytesToSkip) throws IOException {
        if (header.isEndSure() && at < header.statedEnd()) {
            return runTo(header.statedEnd());
        }
        boolean isPastTrailer = false;
        if (at == likelyEnd) {
            long after = kind.afterTrailer(in, at);
            isPastTrailer = after > at;
            at = after;
            likelyEnd = isPastTrailer ? Layout.TO_THE_END : likelyEnd + WRAP;
        }
        // A stale size that ends inside a sample must not cut that in two.
        long most = (likelyEnd - at) % sampleBytes == 0 ? likelyEnd - at : Layout.TO_THE_END;
        int places = (int) Math.min(most, BLOCK_BYTES / sampleBytes * sampleBytes);
        ByteBuffer block = in.peek(at, places + SIGNATURE_BYTES);
        int found = kind.find(block, places);
        if (found == 0 || (found > 0 && isPastTrailer)) {
            readHeader(at + found);
            return runTo(at);
        } else if (!block.hasRemaining() || (isPastTrailer && block.limit() < places)) {
            return null;
        } else if (found < 0 && bytesToSkip > places && in.sizeBytes().isPresent()) {
            return runTo(at + Math.min(bytesToSkip, in.sizeBytes().getAsLong() - at));
        }
        return runTo(at + (found > 0 ? found : Math.min(places, block.limit())));
    }

    private void readHeader(long start) throws IOException {
        header = kind.read(in, start);
        String difference = first.metadata().differenceOf(header.metadata());
        if (difference != null) {
            throw in.refusal("is several files joined, and the one at byte " + start + " " + difference
                    + " as the first; receive them one by one");
        }
        at = header.dataStart();
        likelyEnd = header.statedEnd();
    }

    private Layout.Run runTo(long end) {
        var run = new Layout.Run(at, end, 0, header.metadata().centreHz());
        at = end;
        while (likelyEnd < at) {
            likelyEnd += WRAP;
        }
        return run;
    }
}
