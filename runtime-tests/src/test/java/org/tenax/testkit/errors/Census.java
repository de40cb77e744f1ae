package org.tenax.testkit.errors;

import java.util.Collection;
import org.agrona.collections.Long2ObjectHashMap;

/** Lists the places at which the victim takes steps in one run. */
final class Census extends Tracer {
    /** A site, reached by one chain of calls. */
    static final class Place {
        final Trial.Plot plot;
        final long path;
        final int site;
        int steps;

        private Place(Trial.Plot plot, long path, int site) {
            this.plot = plot;
            this.path = path;
            this.site = site;
        }
    }

    private final Trial.Plot plot;
    private final Long2ObjectHashMap<Place> places = new Long2ObjectHashMap<>();

    Census(Trial.Plot plot, Actor victim) {
        super(victim);
        this.plot = plot;
    }

    Collection<Place> places() {
        return places.values();
    }

    @Override
    void victimSteps(int site, long path) {
        Place place = places.get(path);
        if (place == null) {
            place = new Place(plot, path, site);
            places.put(path, place);
        }
        place.steps++;
    }
}
