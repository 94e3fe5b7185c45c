package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;

/** Writes a SigMF archive in one pass. The size of the data is filled in at the end. */
final class SigmfArchiveWriter implements SampleSink {
    private static final int RECORD_BYTES = 512;

    /** A name that has the stem twice must fit the 100 bytes of a tar header. */
    private static final int LONGEST_STEM = 40;

    private final ByteOutput out;
    private final IqWriter samples;
    private final String entryStem;
    private final long dataStart;

    SigmfArchiveWriter(ByteOutput out, String stem, SampleFormat format, SigmfDescription description)
            throws IOException {
        this.out = out;
        samples = new IqWriter(out, format);
        String name = stem.matches("\\w[\\w.-]*") && stem.length() <= LONGEST_STEM ? stem : "recording";
        entryStem = name + "/" + name;
        ByteBuffer json = description.toJson();
        out.write(header(entryStem + ".sigmf-meta", json.remaining()));
        out.write(json);
        pad(0);
        out.write(header(entryStem + ".sigmf-data", 0));
        dataStart = out.sizeBytes();
    }

    @Override
    public void write(float[] iq, int sampleCount) throws IOException {
        samples.write(iq, sampleCount);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.rewrite(dataStart - RECORD_BYTES, header(entryStem + ".sigmf-data", out.sizeBytes() - dataStart));
            pad(2);
        }
    }

    private void pad(int emptyRecords) throws IOException {
        out.write(ByteBuffer.allocate(Math.floorMod(-out.sizeBytes(), RECORD_BYTES) + emptyRecords * RECORD_BYTES));
    }

    private static ByteBuffer header(String name, long sizeBytes) throws IOException {
        var entry = new TarArchiveEntry(name);
        entry.setSize(sizeBytes);
        byte[] header = new byte[RECORD_BYTES];
        entry.writeEntryHeader(header, ZipEncodingHelper.getZipEncoding("UTF-8"), true);
        return ByteBuffer.wrap(header);
    }
}
