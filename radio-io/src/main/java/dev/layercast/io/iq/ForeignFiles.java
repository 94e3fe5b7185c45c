package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows files that are plainly not raw samples by their first bytes, and how each is converted. */
final class ForeignFiles {
    private static final int HEAD_BYTES = 4096;
    private static final int LEAST_TEXT_BYTES = 8;
    private static final int STREAM_PACKETS = 8;

    private static final String UNPACK = "unpack it, and name the recording in it";
    private static final String WRONG_FILE = "name a recording of IQ samples";
    private static final String TO_WAV = "if it holds IQ, convert it with: ffmpeg -i FILE -c:a pcm_f32le iq.wav";

    /** {@code start} is matched against the bytes, each taken as one character. */
    private record Kind(Pattern start, String what, String cure) {
        Kind(String start, String what, String cure) {
            this(Pattern.compile(start, Pattern.DOTALL), what, cure);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "MATLAB 7\\.3",
                    "a MATLAB 7.3 file, which is HDF5",
                    "save it again with save('iq.mat', 'iq', '-v7')"),
            new Kind(
                    "(.{512}|.{1024}|.{2048})?\\x89HDF\r\n",
                    "an HDF5 file",
                    "convert it with: numpy.save('iq.npy', h5py.File(FILE)[DATASET][:])"),
            new Kind("Octave-1-[LB]", "in Octave's binary format", "save it again with save -v7"),
            new Kind(
                    "PK\\x03\\x04.{26}[^\\x00]{1,100}\\.npy",
                    "a NumPy .npz archive",
                    "unzip it, and name the .npy file with the samples"),
            new Kind("PK\\x03\\x04", "a ZIP archive", UNPACK),
            new Kind(".{257}ustar", "a tar archive", UNPACK + ", or end its name in .sigmf if it is one"),
            new Kind("BZh[1-9]1AY", "compressed with bzip2", "unpack it, or pipe it in with bzip2 -dc"),
            new Kind("\\x04\"M\\x18", "compressed with LZ4", "unpack it, or pipe it in with lz4 -dc"),
            new Kind("7z\\xBC\\xAF|Rar!\\x1A", "a 7-Zip or RAR archive", UNPACK),
            new Kind(
                    "\\x80[\\x04\\x05]\\x95.{4}\\x00{4}|\\x80[\\x02\\x03]cnumpy",
                    "a Python pickle", "load it in Python, and write the samples with numpy.save"),
            new Kind("fLaC|OggS\\x00|ID3[\\x02-\\x04]\\x00", "compressed audio", TO_WAV),
            new Kind("FORM.{4}AIF|caff\\x00|\\.snd\\x00|riff\\.\\x91", "an audio file other than WAV", TO_WAV),
            new Kind(".{4}ftyp|\\x1AE\\xDF\\xA3|RIFF.{4}AVI ", "a video", WRONG_FILE + "; tx makes samples of video"),
            new Kind(
                    "\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\\x4D\\x3C\\xB2\\xA1|\n\r\r\n.{4}(M<|\\x1A\\+)",
                    "a network capture", "export the samples in its packets as a raw file"),
            new Kind("BLUE(EEEI|IEEE)", "a Midas BLUE file", "convert it to SigMF, or export raw samples"),
            new Kind("TDSm.{4}[hi]\\x12", "a LabVIEW TDMS file", "read it with npTDMS, and write it with numpy.save"),
            new Kind("\\{TYPE: ?SMU-", "a Rohde & Schwarz waveform", "export raw samples"),
            new Kind("PAR1\\x15|SQLite format", "a table or a database", "export the samples with numpy.save"),
            new Kind(
                    "(\\xEF\\xBB\\xBF)?<\\?xml",
                    "XML text, or has an XML header",
                    "name the file with the samples, or cut the header off with tail -c"),
            new Kind(
                    "%PDF-|\\x89PNG|\\xFF\\xD8\\xFF[\\xE0\\xE1]..(JF|Ex)|GIF8[79]a",
                    "a document or a picture", WRONG_FILE),
            new Kind("\\x7FELF[\\x01\\x02]", "a program", WRONG_FILE));

    private ForeignFiles() {}

    /** What the input is and the cure, as the end of a sentence about it; empty if it may be samples. */
    static Optional<String> complaint(ByteInput in) throws IOException {
        ByteBuffer head = in.peek(0, HEAD_BYTES);
        String bytes = ISO_8859_1.decode(head.slice()).toString();
        for (Kind kind : KINDS) {
            if (kind.start().matcher(bytes).lookingAt()) {
                return Optional.of("is " + kind.what() + ", and not raw IQ samples; " + kind.cure());
            }
        }
        if (isTransportStream(head)) {
            return Optional.of("is a transport stream and not IQ samples; tx makes samples of it");
        } else if (isText(head)) {
            return Optional.of("is text and not binary IQ samples; convert columns of I and Q with:"
                    + " numpy.loadtxt(FILE, delimiter=',').astype('float32').tofile('iq.cf32')");
        }
        return Optional.empty();
    }

    /** Packets of 188, 192 or 204 bytes. Floats that are all near 2^16 have the sync byte in each. */
    private static boolean isTransportStream(ByteBuffer head) {
        return IntStream.of(188, 192, 204).anyMatch(stride -> {
            int first = stride == 192 ? 4 : 0;
            return head.limit() >= STREAM_PACKETS * stride
                    && head.get(first + 1) != 0x47
                    && IntStream.range(0, STREAM_PACKETS).allMatch(i -> head.get(first + i * stride) == 0x47);
        });
    }

    private static boolean isText(ByteBuffer head) {
        int end = head.limit();
        // The head may end inside a character of UTF-8.
        while (end == HEAD_BYTES || (end > HEAD_BYTES - 32 && (head.get(end - 1) < 0 || end % 4 != 0))) {
            end--;
        }
        String text = Text.decode(head.slice(0, end));
        boolean hasControls = text.chars()
                .anyMatch(c -> c == 0xFFFD || (Character.isISOControl(c) && "\t\n\r\f\u001A".indexOf(c) < 0));
        long ascii = text.chars().filter(c -> c < 0x80).count();
        boolean hasLines = text.contains("\n") || text.contains("\r");
        boolean isOneLongLine = text.length() == end && text.chars().distinct().count() > 8 && end > 256;
        return end >= LEAST_TEXT_BYTES && !hasControls && 2 * ascii > text.length() && (hasLines || isOneLongLine);
    }
}
