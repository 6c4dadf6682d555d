package dev.babelbridge.ssr.internal.esbuild;

import java.util.List;

/**
 * What a build is made from.
 *
 * @param name the entry's name among the outputs
 * @param entry what to import first
 * @param flags as on esbuild's command line
 * @param resolveFilter Go's regular expression for the specifiers that {@link Plugin#resolve} sees
 * @param loadFilter the same for the paths that {@link Plugin#load} sees
 */
public record BuildOptions(
    String name, String entry, List<String> flags, String resolveFilter, String loadFilter) {}
