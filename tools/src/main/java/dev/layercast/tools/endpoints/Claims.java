package dev.layercast.tools.endpoints;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.FileNames;
import dev.layercast.tools.cli.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that one command reads and writes. Inputs are claimed first, and outputs before any is created. */
final class Claims {
    private final boolean force;
    private final List<Path> inputs = new ArrayList<>();
    private final List<Path> outputs = new ArrayList<>();
    private boolean readsStandardInput;
    private boolean writesStandardOutput;

    Claims(boolean force) {
        this.force = force;
    }

    void input(Path path) {
        inputs.add(path);
    }

    void standardInput() {
        if (readsStandardInput) {
            throw new IllegalArgumentException("only one input can be '-'; give the other a file or a named pipe");
        } else if (Terminal.isTerminal("/dev/stdin")) {
            throw new IllegalArgumentException(
                    "'-' is standard input, which is a terminal; pipe into it or name a file");
        }
        readsStandardInput = true;
        inputs.add(Path.of("/dev", "stdin")); // The shell may have opened a file for it.
    }

    void standardOutput(boolean isBinary) throws IOException {
        if (writesStandardOutput) {
            throw new IllegalArgumentException("only one output can be '-'; give the others files");
        } else if (isBinary && Terminal.isTerminal("/dev/stdout")) {
            throw new IllegalArgumentException(
                    "'-' is standard output, which is a terminal; pipe it on or name a file");
        }
        writesStandardOutput = true;
        Path behind = Path.of("/dev", "stdout"); // The shell may have opened a file for it.
        if (Files.isRegularFile(behind)) {
            refuseIfInput(behind);
            refuseIfOutput(behind);
        }
    }

    /** A file of a recording, which is replaced only with {@code --force}. */
    void recordingOutput(Path path) throws IOException {
        output(path);
        if (!force && hasContents(path)) {
            throw new RefusedException(path, "exists; choose another name, or replace it with --force");
        }
    }

    /**
     * A stream or a report, which replaces an empty file or another of its kind. With {@code --force} it replaces any
     * that is not named as a recording.
     */
    void otherOutput(Path path, OutputKind kind) throws IOException {
        output(path);
        if (!hasContents(path) || isOfKind(path, kind)) {
            return;
        } else if (FileNames.isRecording(path)) {
            throw new RefusedException(path, "is a recording; choose another name");
        } else if (!force) {
            throw new RefusedException(
                    path, "exists and is not " + kind + "; choose another name, or replace it with --force");
        }
    }

    /** Whether writing to the name would destroy something. */
    static boolean hasContents(Path path) throws IOException {
        return Files.isRegularFile(path) && Files.size(path) > 0 && !ByteOutput.isInherited(path);
    }

    private static boolean isOfKind(Path path, OutputKind kind) throws IOException {
        if (!Files.isReadable(path)) {
            return false;
        }
        try (ByteInput file = ByteInput.open(path)) {
            return kind.isKindOf(file);
        }
    }

    private void output(Path path) throws IOException {
        refuseIfInput(path);
        ByteOutput.requireWritable(path);
        refuseIfOutput(path);
    }

    private void refuseIfOutput(Path path) throws IOException {
        for (Path other : outputs) {
            if (isSameFile(path, other)) {
                throw new RefusedException(path, "is named for two outputs; give each its own file");
            }
        }
        outputs.add(path);
    }

    private void refuseIfInput(Path path) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(path) && isSameFile(path, input)) {
                throw new RefusedException(path, "is also an input, which is never written over; choose another name");
            }
        }
    }

    /** Devices such as {@code /dev/null} may be shared. */
    private static boolean isSameFile(Path path, Path other) throws IOException {
        if (Files.exists(path)) {
            return Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other);
        }
        Path place = ByteOutput.destination(path);
        Path otherPlace = ByteOutput.destination(other);
        return !Files.exists(other)
                && Files.isSameFile(place.resolveSibling("."), otherPlace.resolveSibling("."))
                && place.getFileName().equals(otherPlace.getFileName());
    }
}
