package dev.layercast.tools.sim.output;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import org.knowm.xchart.style.markers.Marker;

/**
 * How one line of a plot is drawn. Colour only repeats what the marker's shape says, so that grey print loses nothing.
 *
 * @param shape chooses the marker and the colour
 * @param dash chooses the dashes, and a marker of a different size so that lines that coincide can both be seen
 * @param hollow whether the marker is an outline
 */
record Look(int shape, int dash, boolean hollow) {
    /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
    private static final int[] COLOURS = {0x000000, 0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final float[][] DASHES = {{1, 0}, {7, 4}, {1.5f, 3}, {9, 3, 1.5f, 3}, {14, 4}, {3.5f, 3.5f}};

    /** Corners, and how far the first is turned from the top, in half corners. */
    private static final int[][] POLYGONS = {{24, 0}, {4, 1}, {3, 0}, {4, 0}, {3, 1}, {5, 0}, {6, 1}, {5, 1}};

    Color colour() {
        return new Color(COLOURS[shape % COLOURS.length]);
    }

    BasicStroke stroke() {
        float[] dashes = dash == 0 ? null : DASHES[dash % DASHES.length];
        return new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    Marker marker() {
        return new Marker() {
            @Override
            public void paint(Graphics2D graphics, double x, double y, int size) {
                Shape outline = polygon(x, y, size * (0.55 - 0.07 * (dash % 4)));
                graphics.setStroke(new BasicStroke(1));
                if (!hollow) {
                    graphics.fill(outline);
                }
                graphics.draw(outline);
            }
        };
    }

    private Shape polygon(double x, double y, double radius) {
        int[] polygon = POLYGONS[shape % POLYGONS.length];
        double reach = radius * (1 + 0.8 / polygon[0]);
        var path = new Path2D.Float();
        for (int corner = 0; corner < polygon[0]; corner++) {
            double angle = Math.PI * (2 * corner + polygon[1]) / polygon[0];
            double cornerX = x + reach * StrictMath.sin(angle);
            double cornerY = y - reach * StrictMath.cos(angle);
            if (corner == 0) {
                path.moveTo(cornerX, cornerY);
            } else {
                path.lineTo(cornerX, cornerY);
            }
        }
        path.closePath();
        return path;
    }
}
