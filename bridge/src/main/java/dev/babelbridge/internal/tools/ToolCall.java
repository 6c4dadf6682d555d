package dev.babelbridge.internal.tools;

import java.nio.file.Path;
import java.util.Map;

/**
 * What a tool is asked. All of it is in the cache's key.
 *
 * @param file the absolute path of the file that the tool works on
 * @param options JSON values in a fixed order. Paths in the project may be absolute, and the result
 *     is still found in a checkout at another path.
 * @param data a JSON value of any size, such as the file's text
 */
public record ToolCall(String function, Path file, Map<String, ?> options, Object data) {}
