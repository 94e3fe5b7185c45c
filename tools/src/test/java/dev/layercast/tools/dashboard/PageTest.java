package dev.layercast.tools.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.channel.ChannelProfile;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** The page in a real browser, on a real reception. It leaves screenshots in the build folder. */
class PageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>.cs8";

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

    @Test
    void loweringTheCnStopsLpAndNotHp() throws Exception {
        try (var browser = new Browser()) {
            Shown shown = Shown.start(MARKUP, ChannelProfile.AWGN, 15);
            var reception = new FutureTask<>(() -> {
                shown.receiver().run();
                return null;
            });
            try (Dashboard dashboard = shown.dashboard()) {
                new Thread(reception).start();
                browser.emulate(1400, 1200, "light");
                browser.open(dashboard.url());
                showsTheReception(browser);
                followsTheSlider(browser);
                shown.receiver().stop();
                reception.get();
            } finally {
                shown.receiver().stop();
            }
            keepsTheLastState(browser);
        }
    }

    private static void showsTheReception(Browser browser) throws InterruptedException {
        browser.await("LP", () -> browser.text("#rung-lp").contains("ok") && browser.number("#state") >= 3);
        browser.await("every plot", () -> browser.run(BLANK_PLOTS).equals(""));
        assertThat(browser.text("#source")).isEqualTo(MARKUP);
        assertThat(browser.text("#standard")).isEqualTo("DVB-SH");
        assertThat(browser.number("#cn")).isCloseTo(15, within(0.7));
        assertThat(browser.complaints()).isEmpty();
    }

    private static void followsTheSlider(Browser browser) throws InterruptedException {
        double seconds = browser.number("#state");
        browser.run(DRAG_CN, 5);
        browser.await(
                "no LP", () -> browser.text("#rung-lp").contains("none") && browser.number("#state") >= seconds + 3);
        browser.await("the new C/N", () -> Math.abs(browser.number("#cn") - 5) < 0.3);
        browser.await("HP", () -> browser.text("#rung-hp").contains("ok"));
        assertThat(browser.number("#hp .lost")).isZero();
        browser.await("advice", () -> browser.text("#advice").contains("LP"));
        assertThat(browser.complaints()).isEmpty();
    }

    private static void keepsTheLastState(Browser browser) throws Exception {
        browser.await("the end", () -> !browser.text("#state").contains("Running"));
        browser.screenshot(Path.of("target/dashboard-desktop.png"));
        browser.emulate(360, 2900, "dark");
        browser.await("every plot", () -> browser.run(BLANK_PLOTS).equals(""));
        browser.screenshot(Path.of("target/dashboard-phone.png"));
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        assertThat(browser.number("#cn")).isCloseTo(5, within(0.7));
    }
}
