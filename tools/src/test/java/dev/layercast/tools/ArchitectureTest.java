package dev.layercast.tools;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each module may use. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.layercast");

    /** They stand in the API's package and use what lies below it. Each counts as a package of its own. */
    private static final Pattern FACADE =
            Pattern.compile("(dev\\.layercast\\.(receiver\\.(Receiver|Transmitter|WarmUp)|io\\.SampleFiles))(\\$.*)?");

    private static final ArchRule NO_CYCLE = slices().assignedFrom(new SliceAssignment() {
                @Override
                public SliceIdentifier getIdentifierOf(JavaClass type) {
                    Matcher facade = FACADE.matcher(type.getName());
                    return SliceIdentifier.of(facade.matches() ? facade.group(1) : type.getPackageName());
                }

                @Override
                public String getDescription() {
                    return "packages and facades";
                }
            })
            .should()
            .beFreeOfCycles();

    private static final ArchRule NO_STANDARD = noClasses()
            .that()
            .resideInAnyPackage("..receiver.decode..", "..receiver.pipeline..")
            .should()
            .dependOnClassesThat()
            .haveNameMatching("dev\\.layercast\\.receiver\\.(Standard|(dvb|dvbsh|dvbt|standards|tps)\\..*)");

    @ParameterizedTest
    @CsvSource({
        "dsp, jdk.incubator.vector org.ejml org.jtransforms",
        "io, jdk.incubator.vector org.usb4java com.sun.jna com.fasterxml.jackson org.apache.commons.compress org.tukaani.xz com.github.luben.zstd",
        "receiver, dev.layercast.dsp dev.layercast.io com.lmax.disruptor jdk.incubator.vector",
        "tools, dev.layercast.dsp dev.layercast.io dev.layercast.receiver picocli com.fasterxml.jackson org.knowm org.apache.spark"
                + " com.sun.net.httpserver org.apache.commons.csv"
    })
    void aModuleUsesOnlyWhatItMay(String module, String others) {
        String own = "dev.layercast." + module;
        String[] allowed = Stream.of((own + " java javax org.jspecify " + others).split(" "))
                .map(name -> name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(own + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(PRODUCT);
    }

    @Test
    void noPackageTakesPartInACycle() {
        NO_CYCLE.check(PRODUCT);
    }

    @Test
    void theFrameworkNamesNoStandard() throws IOException {
        NO_STANDARD.check(PRODUCT);
        for (String name : List.of("decode", "pipeline")) {
            try (Stream<Path> files = Files.list(Path.of("../receiver/src/main/java/dev/layercast/receiver", name))) {
                assertThat(files)
                        .isNotEmpty()
                        .allSatisfy(
                                file -> assertThat(file).content(UTF_8).doesNotContainPattern("(?i)dvb[-_]?(t|sh)"));
            }
        }
    }

    @Test
    void algorithmsHaveNoFilesOrThreads() {
        noClasses()
                .that()
                .resideInAPackage("dev.layercast.dsp..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io\\.File.*|nio\\.(file|channels)\\..*|net\\..*|lang\\.Thread"
                        + "|util\\.concurrent\\.(Executor|ForkJoin|CompletableFuture).*)")
                .check(PRODUCT);
    }

    @Test
    void onlyTheToolsPrint() {
        noClasses()
                .that(not(resideInAPackage("dev.layercast.tools..")))
                .should(ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }
}
