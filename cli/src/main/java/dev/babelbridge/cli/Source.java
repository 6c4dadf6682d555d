package dev.babelbridge.cli;

import java.nio.file.Path;

/**
 * An input file.
 *
 * @param base the folder whose layout the output repeats
 * @param compilable false for one that is only copied
 */
record Source(Path file, Path base, boolean compilable) {}
