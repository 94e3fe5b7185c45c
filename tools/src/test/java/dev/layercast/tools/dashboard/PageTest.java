package dev.layercast.tools.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.Tap;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/**
 * The page in a real browser: on real receptions, and on a {@link Stub} for what is the page's alone. It leaves
 * screenshots in the build folder.
 */
class PageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>.cs8";

    /** Quick to make and to receive. */
    private static final Signal NARROW = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_1_7,
            FftSize.K1,
            Guard.G1_8,
            Modulation.QAM16,
            Hierarchy.ALPHA_2,
            CodeRate.R1_3,
            CodeRate.R1_3,
            InterleaverProfile.NONE);

    /** The canvases with next to no coloured pixel. Axes, grids and labels are grey, so only data counts. */
    private static final String BLANK_PLOTS = """
            return [...document.querySelectorAll('canvas')].filter((canvas) => {
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
              copy.drawImage(canvas, 0, 0);
              const rgba = copy.getImageData(0, 0, canvas.width, canvas.height).data;
              return rgba.filter((red, i) => i % 4 == 0 && rgba[i + 3] > 99 && Math.abs(red - rgba[i + 2]) > 60).length < 9;
            }).map((canvas) => canvas.closest('section').querySelector('h2').textContent).join();
            """;

    private static final String DRAG_CN = """
            const slider = document.querySelector('[name=cn_db]');
            slider.value = arguments[0];
            slider.dispatchEvent(new Event('input', {bubbles: true}));
            """;

    private static Browser browser;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void leaveThePage() {
        browser.open("about:blank");
        browser.emulate(1400, 1550, "light");
        browser.complaints();
    }

    @Test
    void loweringTheCnStopsLpAndNotHp() throws Exception {
        try (var shown = new Shown(MARKUP, NARROW, air(15, List.of(), List.of()), 600).start()) {
            browser.open(shown.dashboard.url());
            browser.await("LP", () -> browser.text("#rung-lp").contains("ok"));
            browser.await("the C/N", () -> Math.abs(browser.number("#cn") - 15) < 0.5);
            assertThat(browser.text("#source")).isEqualTo(MARKUP);
            assertThat(browser.text("#standard")).isEqualTo("DVB-SH");
            assertThat(browser.element("#antennas").isDisplayed()).isFalse();

            browser.run(DRAG_CN, 5);
            browser.await("no LP", () -> browser.text("#rung-lp").contains("none"));
            browser.await("the new C/N", () -> Math.abs(browser.number("#cn") - 5) < 0.3);
            browser.await("HP", () -> browser.text("#rung-hp").contains("ok"));
            assertThat(browser.number("#hp .lost")).isZero();
            browser.await("advice", () -> browser.text("#advice").contains("LP"));
            assertThat(browser.complaints()).isEmpty();

            shown.end();
            awaitState("Ended");
        }
        assertThat(browser.run(BLANK_PLOTS)).isEqualTo("");
        browser.screenshot(Path.of("target/dashboard-desktop.png"));
        browser.emulate(360, 3300, "dark");
        browser.await("every plot", () -> browser.run(BLANK_PLOTS).equals(""));
        browser.screenshot(Path.of("target/dashboard-phone.png"));
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        assertThat(browser.number("#cn")).isCloseTo(5, within(0.7));
    }

    /** Its strongest path comes 20 µs after the first. It fades by 12 dB for a while, and ends in noise. */
    @Test
    void aRecordingThatEndsInNoiseCanBeStudiedAfterwards() throws Exception {
        List<Tap> taps = List.of(new Tap(10, -6, 0.0), new Tap(30, 0, 0.0));
        List<Fade> fades = List.of(new Fade(0.4, 0.9, -12), new Fade(1.3, 9, -200));
        try (var shown = new Shown("in.cs8", NARROW, air(25, taps, fades), 2.1).start()) {
            shown.awaitLastSample();
            browser.open(shown.dashboard.url());
            showsNoFigureWithoutTheSignal();
            shown.end();
            awaitState("Ended");
            showsTheLastGoodState();
            countsDelaysFromTheFirstPath();
            showsTheMomentThatIsPicked();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void showsNoFigureWithoutTheSignal() throws InterruptedException {
        browser.await("the loss", () -> browser.text("#showing").equals("The signal went at 1.3 s."));
        assertThat(browser.text("#state")).contains("Running");
        assertThat(List.of("#cn", "#mer", "#cfo", "#doppler", "#hp .margin", "#lp .margin"))
                .allSatisfy(figure -> assertThat(browser.text(figure)).isEqualTo("–"));
        assertThat(browser.plotted("#carriers", 1)).isEmpty();
        assertThat(browser.plotted("#impulse", 1)).isEmpty();
    }

    private static void showsTheLastGoodState() {
        assertThat(browser.text("#showing")).startsWith("The signal went at 1.3 s. Showing its last good state");
        assertThat(browser.text("#ladder")).doesNotContain("waiting").doesNotContain("none");
        assertThat(browser.number("#cn")).isCloseTo(25, within(1.0));
        assertThat(spectrumHeightDb()).isCloseTo(25, within(4.0));
        assertThat(browser.text("#hp .nulls")).contains("include null packets: 1,234");
        assertThat(browser.text("#hp .programmes")).isEqualTo("Programmes: 7 <b>News</b>");
        assertThat(browser.number("#hp .lost")).isPositive();
    }

    private static void countsDelaysFromTheFirstPath() throws InterruptedException {
        assertThat(echoesUs(-30))
                .satisfiesExactly(
                        first -> assertThat(first).isCloseTo(0, within(0.1)),
                        second -> assertThat(second).isCloseTo(20, within(0.5)));
        browser.pointAt("#impulse", 20).perform();
        browser.await("the cursor", () -> browser.text("#impulse .readout").matches("(19|20)\\.\\d µs: 0.0 dB"));
    }

    private static void showsTheMomentThatIsPicked() throws InterruptedException {
        assertThat(browser.plotted("#cn-plot", 0)).hasSize(21);
        assertThat(browser.plotted("#cn-plot", 1))
                .as("no C/N without the signal")
                .hasSize(13);
        browser.pointAt("#cn-plot", 0.65).click().perform();
        browser.await("the fade", () -> browser.text("#showing").equals("Showing 0.6 to 0.7 s."));
        assertThat(browser.number("#cn")).isCloseTo(13, within(1.0));
        assertThat(browser.number("#symbol-time")).isBetween(0.4, 0.7);
        assertThat(spectrumHeightDb()).isCloseTo(13, within(4.0));

        browser.element("#pick").sendKeys(Keys.END);
        browser.await("the noise", () -> browser.text("#showing").equals("Showing 2.0 to 2.1 s."));
        assertThat(browser.text("#cn")).isEqualTo("–");
        assertThat(browser.plotted("#impulse", 1)).isEmpty();
        assertThat(spectrumHeightDb()).isCloseTo(0, within(2.0));

        browser.element("#unpick").click();
        assertThat(browser.text("#showing")).contains("last good state");
    }

    /** The rate is that of EN 300 744 table 14 for 8 MHz, QPSK, rate 1/2 and guard 1/4: 4.98 Mbit/s, in lumps of 210. */
    @ParameterizedTest
    @CsvSource({"K2, 0.5", "K8, 0.8"})
    void aCleanChannelHasAFlatMerAndASteadyRate(FftSize fft, double seconds) throws Exception {
        var signal = new Signal(
                Standard.DVB_T,
                Bandwidth.MHZ_8,
                fft,
                Guard.G1_4,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R1_2,
                null,
                InterleaverProfile.NONE);
        showEnded(signal, air(35, List.of(), List.of()), seconds);
        assertThat(browser.plotted("#carriers", 1))
                .hasSize(142)
                .allSatisfy(db -> assertThat(db).isCloseTo(35, within(2.0)));
        assertThat(browser.text("#hp .rate")).isEqualTo("4.98 Mbit/s");
        assertThat(browser.plotted("#hp .rate-plot", 1))
                .hasSizeGreaterThan(3)
                .allSatisfy(mbps -> assertThat(mbps).isCloseTo(4.98, within(0.01)));
    }

    /** The first antenna loses the signal half way. */
    @Test
    void eachAntennaHasItsFigureAndItsLine() throws Exception {
        List<ChannelSettings> airs = List.of(
                air(20, List.of(), List.of(new Fade(0.7, 9, -200))),
                air(14, List.of(), List.of()).forAntenna(1));
        try (var shown = new Shown("in.cs8", NARROW, airs, 1.4).start()) {
            shown.awaitLastSample();
            shown.end();
            browser.open(shown.dashboard.url());
            awaitState("Ended");
            assertThat(browser.text("#antenna-1")).isEqualTo("no signal");
            assertThat(browser.number("#antenna-2")).isCloseTo(14, within(0.7));
            assertThat(browser.plotted("#cn-plot", 3)).hasSizeBetween(6, 8);
            assertThat(browser.plotted("#cn-plot", 4))
                    .hasSizeGreaterThan(9)
                    .allSatisfy(db -> assertThat(db).isCloseTo(14, within(0.7)));
            assertThat(browser.plotted("#cn-plot", 5)).isEmpty();
            List<Double> combined = browser.plotted("#cn-plot", 1);
            assertThat(combined.subList(combined.size() - 6, combined.size()))
                    .as("from 0.8 s on, the second alone")
                    .allSatisfy(db -> assertThat(db).isCloseTo(14, within(0.7)));

            browser.pointAt("#cn-plot", 0.45).click().perform();
            browser.await("both", () -> browser.text("#showing").equals("Showing 0.4 to 0.5 s."));
            assertThat(browser.number("#antenna-1")).isCloseTo(20, within(0.7));
            assertThat(browser.number("#cn")).as("the sum of their ratios").isCloseTo(21, within(0.7));
            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** TU6's paths lie within 5 µs. */
    @Test
    void slowFadingShowsNoGhosts() throws Exception {
        showEnded(NARROW, new ChannelSettings(25, ChannelProfile.TU6, 10, 0, 0, 1), 0.8);
        assertThat(echoesUs(-40)).isNotEmpty().allSatisfy(us -> assertThat(us).isBetween(-2.0, 7.0));
    }

    @Test
    void anEndedRunWaitsForAPageAndNotForAScript() throws Exception {
        try (var shown = new Shown("in.cs8", NARROW, air(15, List.of(), List.of()), 0.01).start()) {
            shown.awaitLastSample();
            shown.end();
            shown.dashboard.serveWhileWatched(() -> false, Duration.ofMillis(1), Duration.ofDays(1));

            var serving = CompletableFuture.runAsync(
                    () -> shown.dashboard.serveWhileWatched(() -> false, Duration.ofDays(1), Duration.ofMillis(1)));
            browser.open(shown.dashboard.url() + "status");
            assertThat(serving).isNotDone();
            browser.open(shown.dashboard.url());
            awaitState("Ended");
            browser.await("the server to give up on a page that is silent", serving::isDone);
            assertThat(browser.text("#standard")).isEqualTo("No signal");
        }
    }

    @Test
    void anEndedPageShowsTheNextRun() throws Exception {
        try (var stub = new Stub()) {
            stub.ended = true;
            browser.open(stub.url());
            awaitState("Ended");
            stub.ended = false;
            stub.hasSliders = false;
            stub.run = "second";
            awaitState("Running");
            assertThat(browser.text("#source")).isEqualTo("second.cs8");
            assertThat(browser.element("#cn-slider").isDisplayed()).isFalse();
        }
    }

    @Test
    void aPageWithoutAnswersFollowsTheThemeAndRecovers() throws Exception {
        try (var stub = new Stub()) {
            browser.open(stub.url());
            awaitState("Running");
            stub.answers = false;
            browser.run(DRAG_CN, 5);
            browser.await("the complaint", () -> browser.text("#refusal").contains("does not answer"));
            awaitState("No answer");

            // The centre of the constellation lies on its axes.
            assertThat(browser.brightness("#constellation", 0.5, 0.5)).isGreaterThan(200);
            browser.emulate(1400, 1550, "dark");
            browser.await("dark axes", () -> browser.brightness("#constellation", 0.5, 0.5) < 80);

            stub.answers = true;
            awaitState("Running");
            assertThat(browser.text("body")).doesNotContain("answer");
            assertThat(browser.element("#cn-slider").isEnabled()).isTrue();
        }
    }

    @Test
    void theWaterfallHasOneScale() throws Exception {
        try (var stub = new Stub()) {
            browser.open(stub.url());
            awaitState("Running");
            double strong = browser.brightness("#waterfall", 0.5, 0);
            stub.levelDb -= 30;
            browser.await("a darker row", () -> browser.brightness("#waterfall", 0.5, 0) < strong - 80);
            browser.pointAt("#spectrum", 1).perform();
            browser.await("the cursor", () -> browser.text("#spectrum .readout").equals("1.000 MHz: -50.0 dB"));
        }
    }

    @Test
    void slidersAreLabelledAndHoldStillUnderAdvice() throws Exception {
        try (var stub = new Stub()) {
            browser.emulate(360, 800, "light");
            browser.open(stub.url());
            awaitState("Running");
            List<String> sliders = List.of("#cn-slider", "#doppler-slider", "#pick");
            assertThat(sliders.stream().map(id -> browser.element(id).getAccessibleName()))
                    .containsExactly("Simulated C/N", "Simulated Doppler", "Moment to show");
            var before =
                    sliders.stream().map(id -> browser.element(id).getRect()).toList();
            stub.advice = "a long piece of advice; ".repeat(12);
            browser.await("advice", () -> !browser.text("#advice").isEmpty());
            assertThat(sliders.stream().map(id -> browser.element(id).getRect()))
                    .containsExactlyElementsOf(before);
        }
    }

    private static ChannelSettings air(double cnDb, List<Tap> taps, List<Fade> fades) {
        return new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 0, 0, 1)
                .with(new Impairments(null, taps, null, 0, 0, fades, List.of(), List.of()));
    }

    private static void showEnded(Signal signal, ChannelSettings air, double seconds) throws Exception {
        try (var shown = new Shown("in.cs8", signal, air, seconds).start()) {
            shown.awaitLastSample();
            shown.end();
            browser.open(shown.dashboard.url());
            awaitState("Ended");
        }
    }

    private static void awaitState(String word) throws InterruptedException {
        browser.await(word, () -> browser.text("#state").contains(word));
    }

    /** The delays of the impulse response's peaks above a level. */
    private static List<Double> echoesUs(double leastDb) {
        List<Double> us = browser.plotted("#impulse", 0);
        List<Double> db = browser.plotted("#impulse", 1);
        return IntStream.range(0, db.size())
                .filter(i -> db.get(i) > leastDb)
                .filter(i -> db.get(i) >= Collections.max(db.subList(Math.max(0, i - 6), Math.min(db.size(), i + 7))))
                .mapToObj(us::get)
                .toList();
    }

    /** The middle of the spectrum over its lower edge, which holds only noise. */
    private static double spectrumHeightDb() {
        List<Double> db = browser.plotted("#spectrum", 1);
        return mean(db.subList(db.size() / 4, 3 * db.size() / 4)) - mean(db.subList(0, db.size() / 25));
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
