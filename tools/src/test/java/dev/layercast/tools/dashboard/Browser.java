package dev.layercast.tools.dashboard;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's headless Chromium, which can reach nothing but the loopback address. */
final class Browser implements AutoCloseable {
    private static final File DRIVER = new File("/usr/bin/chromedriver");

    private final ChromeDriver driver;

    Browser() {
        assumeTrue(DRIVER.exists() || "true".equals(System.getenv("CI")), "needs chromium and chromium-driver");
        var options = new ChromeOptions()
                .setBinary("/usr/bin/chromium")
                .addArguments("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage")
                .addArguments("--hide-scrollbars", "--disable-component-update", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
    }

    void open(String url) {
        driver.get(url);
    }

    void emulate(int width, int height, String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    WebElement element(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    String text(String selector) {
        return element(selector).getText();
    }

    /** The figure that an element shows, without its unit; NaN if it shows none. */
    double number(String selector) {
        String digits = text(selector).replaceAll("[^-0-9.]", "");
        return digits.isEmpty() ? Double.NaN : Double.parseDouble(digits);
    }

    /** The values that a plot draws: column 0 holds those of x. */
    List<Double> plotted(String selector, int column) {
        var values = (List<?>) run(
                "return arguments[0].chart.data[arguments[1]].filter((value) => value !== null)",
                element(selector),
                column);
        return values.stream().map(value -> ((Number) value).doubleValue()).toList();
    }

    /** Moves the pointer to an x of a plot. */
    Actions pointAt(String selector, double x) {
        var fromCentre = (Number) run(
                "const {chart} = arguments[0];"
                        + "return Math.round(chart.valToPos(arguments[1], 'x') - chart.over.clientWidth / 2)",
                element(selector),
                x);
        return new Actions(driver).moveToElement(element(selector + " .u-over"), fromCentre.intValue(), 0);
    }

    /** The green, from 0 to 255, of a canvas at a place from 0 to 1 across and down. */
    double brightness(String selector, double x, double y) {
        String script = "const [canvas, x, y] = arguments;"
                + "return canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data[1]";
        return ((Number) run(script, element(selector), x, y)).doubleValue();
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    void await(String what, BooleanSupplier condition) throws InterruptedException {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("waited in vain for " + what + "; " + complaints() + "\n" + text("body"));
            }
            Thread.sleep(50);
        }
    }

    /** The console's warnings and errors since the latest call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    void screenshot(Path file) throws IOException {
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
