package org.gaitstream.core.signal;

/** A small linear Kalman filter that takes its measurements one at a time, so that nothing is inverted. */
public final class Kalman {
    private double[] mean = {};
    private double[] covariance = {};

    private Kalman() {}

    public Kalman(int size) {
        mean = new double[size];
        covariance = new double[size * size];
    }

    public double mean(int i) {
        return mean[i];
    }

    public double covariance(int i, int j) {
        return covariance[i * mean.length + j];
    }

    /** Forgets all that was known of one element. */
    public void reset(int i, double value, double variance) {
        int n = mean.length;
        for (int j = 0; j < n; j++) {
            covariance[i * n + j] = 0;
            covariance[j * n + i] = 0;
        }
        mean[i] = value;
        covariance[i * n + i] = variance;
    }

    /** The prediction that adds a known amount. */
    public void shift(int i, double amount) {
        mean[i] += amount;
    }

    /** Gives an estimated error and zeroes it, for a caller that takes it out of its own state. */
    public double take(int i) {
        double value = mean[i];
        mean[i] = 0;
        return value;
    }

    public void addNoise(int i, double variance) {
        covariance[i * mean.length + i] += variance;
    }

    /** The prediction that adds a multiple of one element to another. */
    public void integrate(int target, int source, double factor) {
        int n = mean.length;
        mean[target] += factor * mean[source];
        for (int j = 0; j < n; j++) {
            covariance[target * n + j] += factor * covariance[source * n + j];
        }
        for (int j = 0; j < n; j++) {
            covariance[j * n + target] += factor * covariance[j * n + source];
        }
    }

    /** Takes a measurement of the weighted sum of the elements, given as its excess over the expected value. */
    public void update(double[] weights, double innovation, double variance) {
        int n = mean.length;
        double[] cross = new double[n];
        double total = variance;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                cross[i] += covariance[i * n + j] * weights[j];
            }
            total += cross[i] * weights[i];
        }
        for (int i = 0; i < n; i++) {
            mean[i] += cross[i] * innovation / total;
            for (int j = 0; j < n; j++) {
                covariance[i * n + j] -= cross[i] * cross[j] / total;
            }
        }
    }
}
