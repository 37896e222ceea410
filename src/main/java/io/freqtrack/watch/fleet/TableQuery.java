package io.freqtrack.watch.fleet;

/**
 * One page of the table of channels. The server searches and sorts, so a browser's work does not grow with the fleet.
 *
 * @param search part of a name, in any case
 * @param page counts from 1
 */
public record TableQuery(String search, Column sort, boolean descending, int page) {
    public enum Column {
        NAME,
        FREQUENCY,
        RMSE,
        EXPECTED,
        BLIND,
        SNR,
        CN0,
        MISSING,
        SEEN
    }
}
