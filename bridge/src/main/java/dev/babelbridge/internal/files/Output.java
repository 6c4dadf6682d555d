package dev.babelbridge.internal.files;

import java.nio.file.Path;

/** A file that a transform leaves behind: a copy of {@code source}, which has this digest. */
public record Output(Path source, Digest digest, Path target) {}
