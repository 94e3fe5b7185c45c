package dev.layercast.receiver.scan;

/**
 * A part of the spectrum that stands out. Nothing is known of what it is.
 *
 * @param levelDb how far its median lies above the quietest part of the spectrum
 */
public record Occupied(Span span, double levelDb) {
    Occupied joinedWith(Occupied other) {
        return new Occupied(
                new Span(Math.min(span.fromHz(), other.span.fromHz()), Math.max(span.toHz(), other.span.toHz())),
                span.widthHz() >= other.span.widthHz() ? levelDb : other.levelDb);
    }
}
