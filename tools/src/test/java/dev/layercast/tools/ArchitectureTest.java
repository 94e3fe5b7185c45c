package dev.layercast.tools;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module may use. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.layercast");

    @ParameterizedTest
    @CsvSource({
        "dsp, jdk.incubator.vector org.ejml org.jtransforms",
        "io, org.usb4java com.fasterxml.jackson org.apache.commons.compress org.tukaani.xz",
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

    @ParameterizedTest
    @ValueSource(strings = {"io", "tools"})
    void packagesDependOnEachOtherOneWayOnly(String module) {
        slices().matching("dev.layercast." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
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
