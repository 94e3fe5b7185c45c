package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.layercast.io.bytes.ByteOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Writes WAV, which becomes RF64 when it is closed if it has outgrown 32-bit sizes. The room for that is kept after the
 * format chunk and not before it, as SDR++, SDRangel and SatDump read the format from a fixed place.
 */
final class WavWriter implements SampleSink {
    private static final long LARGEST_U32 = 0xFFFF_FFFFL;
    private static final int DS64_BYTES = 28;
    private static final int AUXI_BYTES = 164;
    private static final int CHUNK_HEADER_BYTES = 8;

    /** Room for {@code ds64} and a remaining {@code JUNK}, in the steps of 8 bytes by which SDRangel looks for data. */
    private static final int SPARE_BYTES = 48;

    private final ByteOutput out;
    private final IqWriter samples;
    private final SampleFormat format;
    private final double rateHz;
    private final @Nullable Double centreHz;
    private final long headerBytes;

    WavWriter(ByteOutput out, SampleFormat format, double rateHz, @Nullable Double centreHz) throws IOException {
        this.out = out;
        this.format = format;
        this.rateHz = rateHz;
        this.centreHz = centreHz;
        samples = new IqWriter(out, format);
        out.write(header(format, rateHz, centreHz, -1));
        headerBytes = out.sizeBytes();
    }

    @Override
    public void write(float[] iq, int sampleCount) throws IOException {
        samples.write(iq, sampleCount);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.rewrite(0, header(format, rateHz, centreHz, out.sizeBytes() - headerBytes));
        }
    }

    /** While {@code dataBytes} is negative the sizes are all ones, which readers take to mean the rest of the file. */
    static ByteBuffer header(SampleFormat format, double rateHz, @Nullable Double centreHz, long dataBytes) {
        ByteBuffer header = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
        boolean hasAuxi = centreHz != null && centreHz > 0 && centreHz <= LARGEST_U32;
        // SDR++ and SatDump play everything after byte 44, so what is added must be whole samples long.
        int spareBytes = SPARE_BYTES
                + Math.floorMod(-SPARE_BYTES - (hasAuxi ? CHUNK_HEADER_BYTES + AUXI_BYTES : 0), format.sampleBytes());
        boolean large = dataBytes > LARGEST_U32 - header.capacity();
        chunk(header, large ? "RF64" : "RIFF", -1).put("WAVE".getBytes(US_ASCII));
        int ds64 = header.position() + CHUNK_HEADER_BYTES;
        if (large) {
            chunk(header, "ds64", DS64_BYTES).position(ds64 + DS64_BYTES);
            spareBytes -= CHUNK_HEADER_BYTES + DS64_BYTES;
        }
        chunk(header, "fmt ", 16)
                .putShort((short) (format.isFloat() ? WavHeader.FLOAT_TAG : WavHeader.INTEGER_TAG))
                .putShort((short) 2)
                .putInt((int) Math.round(rateHz))
                .putInt((int) Math.min(LARGEST_U32, Math.round(rateHz) * format.sampleBytes()))
                .putShort((short) format.sampleBytes())
                .putShort((short) (4 * format.sampleBytes()));
        if (hasAuxi && centreHz != null) {
            int auxi = chunk(header, "auxi", AUXI_BYTES).position();
            header.position(auxi + WavHeader.AUXI_CENTRE_OFFSET)
                    .putInt((int) Math.round(centreHz))
                    .putInt((int) Math.round(rateHz))
                    .position(auxi + AUXI_BYTES);
        }
        chunk(header, "JUNK", spareBytes - CHUNK_HEADER_BYTES).put(new byte[spareBytes - CHUNK_HEADER_BYTES]);
        chunk(header, "data", large ? -1 : (int) dataBytes);
        long riffBytes = header.position() - 8 + dataBytes;
        if (large) {
            header.putLong(ds64, riffBytes).putLong(ds64 + 8, dataBytes);
            header.putLong(ds64 + 16, dataBytes / format.sampleBytes());
        } else if (dataBytes >= 0) {
            header.putInt(4, (int) riffBytes);
        }
        return header.flip();
    }

    private static ByteBuffer chunk(ByteBuffer header, String id, int size) {
        return header.put(id.getBytes(US_ASCII)).putInt(size);
    }
}
