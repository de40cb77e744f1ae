package org.tenax.benchmarks.service;

import org.tenax.benchmarks.peers.Peer;

/** What is measured, by the name that the setting {@code rows} takes. */
enum Row {
    GET("gets beside a SYNC writer of another map", Peer.HASH, "commits a second"),
    ITERATE("DELAYED puts beside a plain iterator", Peer.TREE, "scans a second"),
    SCAN("DELAYED puts beside scans in one read each", Peer.TREE, "scans a second"),
    HELD("DELAYED puts beside an open snapshot", Peer.TREE, "bytes kept"),
    /** The processor time of many virtual threads. It has a table of its own. */
    THREADS("merges of distinct keys", Peer.HASH, "");

    final String label;
    final Peer map;

    /** What the neighbour's figure counts. */
    final String unit;

    Row(String label, Peer map, String unit) {
        this.label = label;
        this.map = map;
        this.unit = unit;
    }
}
