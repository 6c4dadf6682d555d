package dev.babelbridge.server.compile;

import java.time.Duration;

/**
 * What one request may cost.
 *
 * @param maxBody bytes of a request's body, or of a source file
 * @param timeout the time to compile, and the time to wait for a free thread
 * @param queue how many requests may wait for a free thread
 */
public record Limits(long maxBody, Duration timeout, int queue) {}
