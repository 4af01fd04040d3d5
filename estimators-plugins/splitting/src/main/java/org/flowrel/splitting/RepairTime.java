package org.flowrel.splitting;

import java.util.Arrays;

/**
 * The probability that a sum of independent exponential times exceeds 1, to about ten digits however small it is.
 *
 * <p>The closed form is an alternating sum, which loses every digit once there are a few hundred terms, or two rates
 * are close. It is used only where it is short and cancels little. Otherwise the tail is the integral of M(s) exp(-s) /
 * s, with M the moment generating function, along a hyperbola through the saddle point. The integrand peaks there and
 * hardly turns, so nothing cancels, and the trapezoid rule converges geometrically. That costs O(terms).
 */
final class RepairTime {
    private static final int LONGEST_CLOSED_FORM = 40;
    private static final double MOST_CANCELLATION = 1e4;

    private static final int NODES = 64;
    private static final double SPACING = 0.085;
    /** From the vertical. Beyond 45 degrees the integrand may grow, and at 0 it need not fall; this is the middle. */
    private static final double OPENING = Math.PI / 8;
    /** The hyperbola's scale over the width of the peak. */
    private static final double BREADTH = 1.5;
    /** Each factor is between 1/3 and 200, so a product of this many stays far within range. */
    private static final int FACTORS_PER_RESCALING = 48;

    private final double[] shapeReal = new double[NODES];
    private final double[] shapeImaginary = new double[NODES];
    private final double[] real = new double[NODES];
    private final double[] imaginary = new double[NODES];
    private final int[] exponent = new int[NODES];

    RepairTime() {
        Arrays.setAll(shapeReal, node -> Math.sin(OPENING) * (Math.cosh(node * SPACING) - 1));
        Arrays.setAll(shapeImaginary, node -> Math.cos(OPENING) * Math.sinh(node * SPACING));
    }

    /** The tail at 1 for the first {@code count} rates, which are positive and do not rise. */
    double exceedsOne(double[] rates, int count) {
        double tail = count <= LONGEST_CLOSED_FORM ? closedForm(rates, count) : Double.NaN;
        return Math.min(1, Double.isNaN(tail) ? integral(rates, count) : tail);
    }

    /** The sum over j of exp(-rate j) times the product of rate k / (rate k - rate j), or NaN if it is not safe. */
    private static double closedForm(double[] rates, int count) {
        double sum = 0;
        double magnitude = 0;
        for (int j = count - 1; j >= 0; j--) {
            double above = 1;
            double below = 1;
            for (int k = 0; k < count; k++) {
                if (k != j) {
                    above *= rates[k];
                    below *= rates[k] - rates[j];
                }
            }
            double term = Math.exp(-rates[j]) * (above / below);
            sum += term;
            magnitude += Math.abs(term);
        }
        return sum > 1e-200 && magnitude < MOST_CANCELLATION * sum ? sum : Double.NaN;
    }

    private double integral(double[] rates, int count) {
        double saddle = saddle(rates, count);
        double logPeak = -saddle;
        double curvature = 1 / (saddle * saddle);
        for (int j = 0; j < count; j++) {
            double nearness = 1 / (rates[j] - saddle);
            logPeak += Math.log(rates[j] * nearness);
            curvature += nearness * nearness;
        }
        double scale = BREADTH / Math.sqrt(curvature);
        multiplyOut(rates, count, saddle, scale);
        double sum = 0;
        for (int node = 0; node < NODES; node++) {
            sum += (node == 0 ? 0.5 : 1) * integrand(node, scale);
        }
        double integral = Math.exp(logPeak + Math.log(sum * SPACING * scale / (Math.PI * Math.abs(saddle))));
        // Left of the pole at 0, the integral is the probability of the other side, which is then the smaller.
        return saddle > 0 ? integral : 1 - integral;
    }

    /** Near where the integrand is least on the real axis: right of 0 if the mean is below 1, and else left. */
    private static double saddle(double[] rates, int count) {
        double mean = 0;
        for (int j = 0; j < count; j++) {
            mean += 1 / rates[j];
        }
        double low = mean < 1 ? 0 : -1.0 - count;
        double high = mean < 1 ? rates[count - 1] : -1;
        double s = mean < 1 ? Math.max(high / 2, high - 1) : high;
        for (int steps = 0; steps < 100; steps++) {
            double slope = -1 - 1 / s;
            double curvature = 1 / (s * s);
            for (int j = 0; j < count; j++) {
                double nearness = 1 / (rates[j] - s);
                slope += nearness;
                curvature += nearness * nearness;
            }
            if (slope * slope < 0.01 * curvature) {
                break;
            }
            low = slope < 0 ? s : low;
            high = slope < 0 ? high : s;
            double newton = s - slope / curvature;
            s = newton > low && newton < high ? newton : (low + high) / 2;
        }
        return s;
    }

    /** At each node s, the product of (pole - s) / (pole - saddle) over all poles, 0 included. */
    private void multiplyOut(double[] rates, int count, double saddle, double scale) {
        Arrays.fill(real, 1);
        Arrays.fill(imaginary, 0);
        Arrays.fill(exponent, 0);
        multiplyBy(scale / -saddle);
        for (int j = 0; j < count; j++) {
            multiplyBy(scale / (rates[j] - saddle));
            if ((j + 1) % FACTORS_PER_RESCALING == 0) {
                rescale();
            }
        }
        rescale();
    }

    private void multiplyBy(double nearness) {
        for (int node = 0; node < NODES; node++) {
            double x = 1 - nearness * shapeReal[node];
            double y = -nearness * shapeImaginary[node];
            double a = real[node];
            double b = imaginary[node];
            real[node] = a * x - b * y;
            imaginary[node] = a * y + b * x;
        }
    }

    private void rescale() {
        for (int node = 0; node < NODES; node++) {
            int power = Math.getExponent(Math.abs(real[node]) + Math.abs(imaginary[node]));
            double factor = Math.scalb(1.0, -power);
            real[node] *= factor;
            imaginary[node] *= factor;
            exponent[node] += power;
        }
    }

    /** The imaginary part of exp(saddle - s) over the node's product, times the hyperbola's direction there. */
    private double integrand(int node, double scale) {
        double logSize = -scale * shapeReal[node] - exponent[node] * Math.log(2);
        if (logSize < -40) {
            return 0;
        }
        double alongReal = Math.tan(OPENING) * shapeImaginary[node];
        double alongImaginary = Math.cos(OPENING) + shapeReal[node] / Math.tan(OPENING);
        double a = alongReal * real[node] + alongImaginary * imaginary[node];
        double b = alongImaginary * real[node] - alongReal * imaginary[node];
        double turn = scale * shapeImaginary[node];
        double norm = real[node] * real[node] + imaginary[node] * imaginary[node];
        return Math.exp(logSize) * (b * Math.cos(turn) - a * Math.sin(turn)) / norm;
    }
}
