/** Lays out {@code node_modules} from {@code package-lock.json}. Start with {@link Installer}. */
@NullMarked
package dev.babelbridge.npm;

import org.jspecify.annotations.NullMarked;
