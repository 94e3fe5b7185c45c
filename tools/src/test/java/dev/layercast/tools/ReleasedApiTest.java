package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Java program that was written against a release still compiles and links. */
class ReleasedApiTest {
    @Test
    void allThatWasReleasedIsStillOffered() throws Exception {
        Set<String> offered = ApiListing.ofProduct();
        assertThat(Releases.each("api.txt")).isNotEmpty();
        for (Path listing : Releases.each("api.txt")) {
            var broken = new ArrayList<>(Files.readAllLines(listing));
            assertThat(broken).hasSizeGreaterThan(200);
            broken.removeAll(offered);
            assertThat(broken).as("lines of %s that no longer hold", listing).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Sink, SinkWithADefaultMethod, ''",
        "Sink, SinkWithAnAbstractMethod, must implement",
        "Sink, SinkThatInheritsAnAbstractMethod, must implement",
        "Sink, SinkThatThrows, void write(int)",
        "Sink, SinkOfLongs, void write(int)",
        "Sink, SinkWithAnotherConstant, BYTES = 188",
        "Size, SizeAppended, ''",
        "Size, SizeReordered, SMALL is number 0",
        "Size, SizeRemoved, LARGE",
        "Tuner, TunerWithMore, ''",
        "Tuner, TunerMadeFinal, a subtype may override",
        "Tuner, TunerWithoutItsConstructor, new()",
        "Tuner, TunerOfOtherElements, List<java.lang.Double> steps()",
        "Status, StatusWithMore, new(int)",
        "Status, StatusWithMoreAndItsConstructor, ''"
    })
    void theListingShowsEachBreakAndPassesEachAddition(String before, String after, String broken) throws Exception {
        List<String> lost = new ArrayList<>(facts(before));
        lost.removeAll(facts(after));
        if (broken.isEmpty()) {
            assertThat(lost).isEmpty();
        } else {
            assertThat(lost).anyMatch(fact -> fact.contains(broken));
        }
    }

    private static List<String> facts(String name) throws ReflectiveOperationException {
        Class<?> type = Class.forName(ReleasedApiTest.class.getName() + "$" + name);
        return ApiListing.of(type).stream()
                .map(fact -> fact.replace(type.getName(), "it"))
                .toList();
    }

    interface Sink {
        int BYTES = 188;

        void write(int count);
    }

    interface SinkWithADefaultMethod extends Sink {
        default void flush() {}
    }

    interface SinkWithAnAbstractMethod extends Sink {
        void flush();
    }

    interface SinkThatInheritsAnAbstractMethod extends Sink, AutoCloseable {}

    interface SinkThatThrows {
        int BYTES = 188;

        void write(int count) throws IOException;
    }

    interface SinkOfLongs {
        int BYTES = 188;

        void write(long count);
    }

    interface SinkWithAnotherConstant {
        int BYTES = 204;

        void write(int count);
    }

    enum Size {
        SMALL,
        LARGE
    }

    enum SizeAppended {
        SMALL,
        LARGE,
        HUGE
    }

    enum SizeReordered {
        LARGE,
        SMALL
    }

    enum SizeRemoved {
        SMALL
    }

    static class Tuner {
        public Tuner() {}

        public List<Double> steps() {
            return List.of();
        }
    }

    static class TunerWithMore extends Tuner {
        public TunerWithMore() {}

        public void tune() {}
    }

    static final class TunerMadeFinal extends Tuner {
        public TunerMadeFinal() {}
    }

    static class TunerWithoutItsConstructor extends Tuner {
        public TunerWithoutItsConstructor(int port) {}
    }

    static class TunerOfOtherElements {
        public TunerOfOtherElements() {}

        public List<Float> steps() {
            return List.of();
        }
    }

    record Status(int good) {
        public Status {}
    }

    record StatusWithMore(int good, int lost) {
        public StatusWithMore {}
    }

    record StatusWithMoreAndItsConstructor(int good, int lost) {
        public StatusWithMoreAndItsConstructor(int good) {
            this(good, 0);
        }
    }
}
