package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the chunks of WAV, RIFX, RF64 and BW64. */
final class WavHeader {
    static final int INTEGER_TAG = 1;
    static final int FLOAT_TAG = 3;
    static final int AUXI_CENTRE_OFFSET = 32;

    private static final int EXTENSIBLE_TAG = 0xFFFE;
    private static final int WAVE = 0x57415645;
    private static final int MOST_CHUNKS = 1000;
    private static final int LONGEST_BODY_BYTES = 1 << 16;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int SIGNATURE_BYTES = 12;
    private static final long LONGEST_TRAILER_BYTES = 16 << 20;
    private static final Pattern XML_CENTRE = Pattern.compile("RadioCenterFreq\\s*=\\s*[\"'](\\d{1,12}(\\.\\d{1,9})?)");

    static final JoinedFiles.Kind KIND = new JoinedFiles.Kind() {
        @Override
        public int find(ByteBuffer bytes, int places) {
            int end = Math.min(places, bytes.limit() - SIGNATURE_BYTES + 1);
            for (int at = 0; at < end; at++) {
                if (bytes.getInt(at + 8) == WAVE && id(bytes, at).matches("RIFF|RIFX|RF64|BW64")) {
                    return at;
                }
            }
            return -1;
        }

        @Override
        public JoinedFiles.Header read(ByteInput in, long at) throws IOException {
            return new WavHeader(in, in.has(at, "RIFX")).readChunks(at + SIGNATURE_BYTES);
        }

        @Override
        public long afterTrailer(ByteInput in, long at) throws IOException {
            return Math.max(new WavHeader(in, false).afterTrailer(at), new WavHeader(in, true).afterTrailer(at));
        }
    };

    private final ByteInput in;
    private final ByteOrder order;
    private Metadata metadata = Metadata.NONE;
    private long ds64DataBytes = -1;

    private WavHeader(ByteInput in, boolean isBigEndian) {
        this.in = in;
        order = isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private JoinedFiles.Header readChunks(long first) throws IOException {
        long dataStart = -1;
        long statedEnd = Layout.TO_THE_END;
        long sureEnd = -1;
        long limit = Layout.TO_THE_END;
        long at = first;
        for (int chunks = 0; at < limit; chunks++) {
            long size = chunkSize(at);
            if (size < 0) {
                break;
            } else if (chunks == MOST_CHUNKS) {
                throw in.refusal("has more than the limit of " + MOST_CHUNKS + " WAV chunks; its header is damaged");
            }
            String id = id(in.peek(at, 4), 0);
            at += CHUNK_HEADER_BYTES;
            if (id.equals("data") && dataStart < 0) {
                dataStart = at;
                statedEnd = at + Math.min(ds64DataBytes >= 0 ? ds64DataBytes : size, Layout.TO_THE_END / 2);
                sureEnd = sureEnd(statedEnd);
                limit = sureEnd < 0 ? at : afterTrailer(sureEnd);
                at = sureEnd < 0 ? at : sureEnd;
            } else {
                readChunk(id, in.peek(at, (int) Math.min(size, LONGEST_BODY_BYTES)));
                at += size + (size & 1);
            }
        }
        if (dataStart < 0 || metadata.format() == null) {
            throw in.refusal("is a WAV file without a " + (dataStart < 0 ? "data" : "format")
                    + " chunk; it is cut short or damaged");
        }
        return new JoinedFiles.Header(metadata, dataStart, sureEnd < 0 ? statedEnd : sureEnd, sureEnd >= 0);
    }

    private void readChunk(String id, ByteBuffer body) throws IOException {
        body.order(order);
        if (id.equals("fmt ")) {
            metadata = readFormat(body).or(metadata);
        } else if (id.equals("ds64") && body.limit() >= 16) {
            ds64DataBytes = body.getLong(8);
        } else if (id.equals("auxi")) {
            metadata = metadata.or(new Metadata(null, null, readCentreHz(body)));
        }
    }

    private Metadata readFormat(ByteBuffer body) throws IOException {
        if (body.limit() < 16) {
            throw in.refusal("has a WAV format chunk of only " + body.limit() + " bytes; it is cut short or damaged");
        }
        int tag = Short.toUnsignedInt(body.getShort(0));
        if (tag == EXTENSIBLE_TAG && body.limit() >= 28) {
            tag = body.getInt(24) & 0xFFFF;
        }
        int channels = Short.toUnsignedInt(body.getShort(2));
        int bits = Short.toUnsignedInt(body.getShort(14));
        // The block size tells how 12 or 24 bits are stored, but some writers get it wrong.
        int blockBytes = Short.toUnsignedInt(body.getShort(12));
        int bytes = Math.max((bits + 7) / 8, blockBytes <= 8 ? blockBytes / 2 : 0);
        Type type = null;
        if (tag == INTEGER_TAG && bytes >= 1 && bytes <= 4) {
            type = new Type[] {Type.U8, Type.S16, Type.S24, Type.S32}[bytes - 1];
        } else if (tag == FLOAT_TAG && (bits == 32 || bits == 64)) {
            type = bits == 32 ? Type.F32 : Type.F64;
        }
        if (tag != INTEGER_TAG && tag != FLOAT_TAG) {
            throw in.refusal("is compressed audio (WAV format " + tag + "); record IQ as integers or floats");
        } else if (channels != 2) {
            throw in.refusal((channels == 1 ? "is mono" : "has " + channels + " channels")
                    + ", but IQ needs two channels; record the baseband and not the audio");
        } else if (type == null) {
            throw in.refusal("has WAV samples of " + bits + " bits; use 8 to 32-bit integers, or floats");
        }
        return new Metadata(new SampleFormat(type, order), (double) Integer.toUnsignedLong(body.getInt(4)), null);
    }

    /** SDR Console writes XML here, and other programs a binary record that starts with the year. */
    private static @Nullable Double readCentreHz(ByteBuffer body) {
        String text = Text.decode(body);
        if (text.stripLeading().startsWith("<")) {
            Matcher centre = XML_CENTRE.matcher(text);
            return centre.find() ? Double.valueOf(centre.group(1)) : null;
        }
        return body.limit() < AUXI_CENTRE_OFFSET + Integer.BYTES
                ? null
                : (double) Integer.toUnsignedLong(body.getInt(AUXI_CENTRE_OFFSET));
    }

    /**
     * Recorders leave the size zero, wrapped at 4 GiB, stale or too large. So it is believed, with any number of wraps,
     * only if the file ends there or goes on with a chunk or another WAV. Negative if it is not believed.
     */
    private long sureEnd(long statedEnd) throws IOException {
        long fileBytes = in.sizeBytes().orElse(-1);
        for (long end = statedEnd; end <= fileBytes; end += JoinedFiles.WRAP) {
            if (end == fileBytes || JoinedFiles.isHeaderAt(in, KIND, end) || afterTrailer(end) > end) {
                return end;
            }
        }
        return -1;
    }

    /** Passes over whole chunks, up to the next WAV. */
    private long afterTrailer(long start) throws IOException {
        long at = start;
        for (int chunks = 0; chunks < MOST_CHUNKS; chunks++) {
            long size = chunkSize(at);
            long end = at + CHUNK_HEADER_BYTES + size;
            if (size < 0
                    || end - start > LONGEST_TRAILER_BYTES
                    || !id(in.peek(at, 4), 0).matches("[A-Za-z][A-Za-z\\d ]{3}")
                    || JoinedFiles.isHeaderAt(in, KIND, at)
                    || !in.peek(end - 1, 1).hasRemaining()) {
                break;
            }
            // Some writers leave out the byte that pads a chunk of odd length.
            at = (size & 1) == 0 || JoinedFiles.isHeaderAt(in, KIND, end) ? end : end + 1;
        }
        return at;
    }

    /** Negative where the input ends. */
    private long chunkSize(long at) throws IOException {
        ByteBuffer header = in.peek(at, CHUNK_HEADER_BYTES).order(order);
        return header.limit() < CHUNK_HEADER_BYTES ? -1 : Integer.toUnsignedLong(header.getInt(4));
    }

    private static String id(ByteBuffer bytes, int at) {
        return ISO_8859_1.decode(bytes.slice(at, 4)).toString();
    }
}
