package dev.layercast.io.soapy;

import java.io.IOException;

/** A radio that SoapySDR cannot use, or no longer can. The message names the cause and the cure. */
public final class SoapyException extends IOException {
    private static final long serialVersionUID = 1;

    SoapyException(String message) {
        super(message);
    }
}
