package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Freshness;
import java.util.List;

/**
 * A stored outcome.
 *
 * @param conditions as they are stored
 * @param freshness checks the outcome's facts
 * @param stamps spare a new process from hashing the outcome's large files again
 * @param origin tells the working directories that wrote entries apart, without naming them
 */
record Entry(
    Outcome outcome,
    String conditions,
    Freshness freshness,
    List<Digests.Known> stamps,
    String origin) {}
