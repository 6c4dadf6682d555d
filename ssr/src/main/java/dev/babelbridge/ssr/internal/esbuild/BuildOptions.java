package dev.babelbridge.ssr.internal.esbuild;

import java.util.List;
import java.util.Map;

/**
 * What a build is made from.
 *
 * @param entries in order, each with its name among the outputs and what to import
 * @param flags as on esbuild's command line
 * @param resolveFilter Go's regular expression for the specifiers that {@link Hooks#resolve} sees
 * @param loadFilter the same for the paths that {@link Hooks#load} sees
 */
public record BuildOptions(
    List<Map.Entry<String, String>> entries,
    List<String> flags,
    String resolveFilter,
    String loadFilter) {}
