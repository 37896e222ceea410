package io.freqtrack.dsp.find;

import io.freqtrack.dsp.find.loop.Course;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** Remembers, for a while, places in the band where something was seen and not followed. */
final class PassedOver {
    private static final int MOST = 2048;

    private record Place(Course course, int view, long untilFrame) {}

    private final List<Place> places = new ArrayList<>();

    void add(Course course, int view, long untilFrame) {
        if (places.size() == MOST) {
            places.remove(0);
        }
        places.add(new Place(course, view, untilFrame));
    }

    boolean has(double bin, int view, double reachBins, long frame) {
        return places.stream().anyMatch(place -> place.view == view && isNear(place, bin, reachBins, frame));
    }

    /** Forgets the places near a bin, in whatever view. True if there were any. */
    boolean remove(double bin, double reachBins, long frame) {
        return places.removeIf(place -> isNear(place, bin, reachBins, frame));
    }

    void forgetBefore(long frame) {
        places.removeIf(place -> place.untilFrame < frame);
    }

    long stateBytes() {
        return 44L * places.size();
    }

    private static boolean isNear(Place place, double bin, double reachBins, long frame) {
        return Math.abs(Scale.binOf(place.course, frame) - bin) < reachBins;
    }

    void save(StateWriter out) {
        out.putInt(places.size());
        for (Place place : places) {
            place.course.save(out);
            out.putInt(place.view).putLong(place.untilFrame);
        }
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            places.add(new Place(Course.restore(in), in.getInt(), in.getLong()));
        }
    }
}
