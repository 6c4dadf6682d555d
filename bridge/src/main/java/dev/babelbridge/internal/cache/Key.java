package dev.babelbridge.internal.cache;

/**
 * What was asked.
 *
 * @param request the operation and its options, as JSON
 * @param input a digest of the source
 */
public record Key(String request, String input) {}
