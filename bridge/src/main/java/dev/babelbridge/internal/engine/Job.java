package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Reads;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * One call into Babel, or into another tool.
 *
 * @param request JSON: the operation and its options
 * @param code the source text
 * @param ast JSON, or empty
 * @param media the host object of the media plugin, or of the tool
 * @param reads receives all that the reply depends on
 * @param untimedNanos the time so far that does not count against the timeout
 */
public record Job(
    String request,
    String code,
    String ast,
    Object media,
    Reads reads,
    Duration timeout,
    LongSupplier untimedNanos) {}
