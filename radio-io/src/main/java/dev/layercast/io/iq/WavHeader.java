package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the chunks of WAV, RIFX, RF64 and BW64. */
final class WavHeader {
    static final int INTEGER_TAG = 1;
    static final int FLOAT_TAG = 3;
    static final int AUXI_CENTRE_OFFSET = 32;

    private static final int EXTENSIBLE_TAG = 0xFFFE;
    private static final int MOST_CHUNKS = 1000;
    private static final int LONGEST_BODY_BYTES = 1 << 16;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final long WRAP = 1L << 32;
    private static final Pattern XML_CENTRE = Pattern.compile("RadioCenterFreq\\s*=\\s*[\"'](\\d{1,12}(\\.\\d{1,9})?)");

    private final ByteInput in;
    private final ByteOrder order;
    private Metadata metadata = Metadata.NONE;
    private long ds64DataBytes = -1;

    private WavHeader(ByteInput in) throws IOException {
        this.in = in;
        order = id(in, 0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    static boolean isAtStartOf(ByteInput in) throws IOException {
        return id(in, 0).matches("RIFF|RIFX|RF64|BW64") && id(in, 8).equals("WAVE");
    }

    static Layout read(ByteInput in) throws IOException {
        return new WavHeader(in).readChunks();
    }

    private Layout readChunks() throws IOException {
        long dataStart = -1;
        long dataEnd = -1;
        long at = 12;
        for (int chunks = 0; at != Layout.TO_THE_END; chunks++) {
            long size = chunkSize(at);
            if (size < 0) {
                break;
            } else if (chunks == MOST_CHUNKS) {
                throw in.refusal("has more than the limit of " + MOST_CHUNKS + " WAV chunks; its header is damaged");
            }
            String id = id(in, at);
            at += CHUNK_HEADER_BYTES;
            if (id.equals("data") && dataStart < 0) {
                dataStart = at;
                dataEnd = dataEnd(at, ds64DataBytes >= 0 ? ds64DataBytes : size);
                at = dataEnd == Layout.TO_THE_END ? dataEnd : dataEnd + (dataEnd & 1);
            } else {
                readChunk(id, in.peek(at, (int) Math.min(size, LONGEST_BODY_BYTES)));
                at += size + (size & 1);
            }
        }
        if (dataStart < 0 || metadata.format() == null) {
            throw in.refusal("is a WAV file without a " + (dataStart < 0 ? "data" : "format")
                    + " chunk; it is cut short or damaged");
        }
        return Layout.of(metadata, dataStart, dataEnd);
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
     * Recorders leave the size zero, wrapped at 4 GiB, stale or too large. So it is believed, with as many wraps as
     * fit, only if another chunk follows.
     */
    private long dataEnd(long start, long statedBytes) throws IOException {
        OptionalLong fileBytes = in.sizeBytes();
        if (fileBytes.isEmpty() || statedBytes > fileBytes.getAsLong() - start) {
            return Layout.TO_THE_END;
        }
        long end = fileBytes.getAsLong() - (fileBytes.getAsLong() - start - statedBytes) % WRAP;
        long next = end + (end & 1);
        long nextSize = chunkSize(next);
        boolean chunkFollows = nextSize >= 0
                && id(in, next).matches("[A-Za-z][A-Za-z\\d ]{3}")
                && fileBytes.getAsLong() - next <= MOST_CHUNKS * (long) LONGEST_BODY_BYTES
                && next + CHUNK_HEADER_BYTES + nextSize <= fileBytes.getAsLong();
        return chunkFollows ? end : Layout.TO_THE_END;
    }

    /** Negative where the input ends. */
    private long chunkSize(long at) throws IOException {
        ByteBuffer header = in.peek(at, CHUNK_HEADER_BYTES).order(order);
        return header.limit() < CHUNK_HEADER_BYTES ? -1 : Integer.toUnsignedLong(header.getInt(4));
    }

    private static String id(ByteInput in, long at) throws IOException {
        return ISO_8859_1.decode(in.peek(at, 4)).toString();
    }
}
