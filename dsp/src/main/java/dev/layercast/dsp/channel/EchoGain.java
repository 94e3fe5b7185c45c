package dev.layercast.dsp.channel;

/** An echo's complex gain at equal steps of time, starting from 0. */
public final class EchoGain {
    private final double[] re;
    private final double[] im;
    private final double[] fullStepRad;
    private final double[] stepCos;
    private final double[] stepSin;
    private float sumRe;
    private float sumIm;

    public EchoGain(Echo echo, double stepSeconds) {
        int rays = echo.rays().size();
        re = new double[rays];
        im = new double[rays];
        fullStepRad = new double[rays];
        stepCos = new double[rays];
        stepSin = new double[rays];
        for (int i = 0; i < rays; i++) {
            Ray ray = echo.rays().get(i);
            re[i] = ray.amplitude() * StrictMath.cos(ray.phaseRad());
            im[i] = ray.amplitude() * StrictMath.sin(ray.phaseRad());
            fullStepRad[i] = 2 * Math.PI * ray.dopplerHz() * stepSeconds;
        }
        setPace(1);
    }

    void setPace(double share) {
        for (int i = 0; i < fullStepRad.length; i++) {
            stepCos[i] = StrictMath.cos(share * fullStepRad[i]);
            stepSin[i] = StrictMath.sin(share * fullStepRad[i]);
        }
    }

    /** Moves {@link #re} and {@link #im} to the next step, the first call to time 0. */
    public void advance() {
        double totalRe = 0;
        double totalIm = 0;
        for (int i = 0; i < re.length; i++) {
            double rayRe = re[i];
            double rayIm = im[i];
            totalRe += rayRe;
            totalIm += rayIm;
            re[i] = rayRe * stepCos[i] - rayIm * stepSin[i];
            im[i] = rayRe * stepSin[i] + rayIm * stepCos[i];
        }
        sumRe = (float) totalRe;
        sumIm = (float) totalIm;
    }

    public float re() {
        return sumRe;
    }

    public float im() {
        return sumIm;
    }
}
