package dev.layercast.tools.sim.output;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;

/** A chart as the bytes of a file. */
public final class Images {
    private static final int PNG_SCALE = 2;

    /** Something that makes charts. */
    public interface Drawing {
        void draw() throws IOException;
    }

    private Images() {}

    /** Draws without a display. {@code kept} tells the user what a failure has not cost. */
    public static void draw(String kept, Drawing drawing) throws IOException {
        System.setProperty("java.awt.headless", "true");
        try {
            drawing.draw();
        } catch (LinkageError | InternalError e) { // how Java reports that it has no font library or no fonts
            throw new IOException(
                    kept + ", but plots need fonts; install fontconfig and a font, and run the same command again", e);
        }
    }

    public static byte[] svg(XYChart chart) throws IOException {
        var bytes = new ByteArrayOutputStream();
        VectorGraphicsEncoder.saveVectorGraphic(chart, bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
        return bytes.toByteArray();
    }

    public static byte[] png(XYChart chart) throws IOException {
        var image = new BufferedImage(
                PNG_SCALE * chart.getWidth(), PNG_SCALE * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PNG_SCALE, PNG_SCALE);
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        graphics.dispose();
        var bytes = new ByteArrayOutputStream();
        // ImageIO's own cache is a file with a shutdown hook, which cannot be added after Ctrl-C.
        try (var cached = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", cached);
        }
        return bytes.toByteArray();
    }
}
