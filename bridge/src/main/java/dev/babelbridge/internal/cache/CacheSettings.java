package dev.babelbridge.internal.cache;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where outcomes are kept beyond memory.
 *
 * @param scope what all keys have in common, paths aside: versions and settings
 * @param maxBytes what the folder may hold
 */
public record CacheSettings(
    String scope, @Nullable Path folder, long maxBytes, @Nullable RemoteEntries remote) {}
