package org.gaitstream.core.outcomes;

/** The mean and the spread of the known values among those added, by Welford's update. */
final class Tally {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
        if (!Double.isNaN(value)) {
            double change = value - mean;
            mean += change / ++count;
            squares += change * (value - mean);
        }
    }

    double mean() {
        return count > 0 ? mean : Double.NaN;
    }

    double cvPercent() {
        return count > 1 ? 100 * Math.sqrt(squares / (count - 1)) / mean : Double.NaN;
    }

    static double asymmetryPercent(Tally left, Tally right) {
        double sum = left.mean() + right.mean();
        return sum > 0 ? 200 * (left.mean() - right.mean()) / sum : Double.NaN;
    }
}
