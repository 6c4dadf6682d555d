/**
 * The server's side of <a href="https://inertiajs.com">Inertia</a> 3.
 *
 * <p>An application uses {@link dev.babelbridge.inertia.ReactPage}, {@link
 * dev.babelbridge.inertia.Props} and {@link dev.babelbridge.inertia.SharedProps}. A web framework's
 * adapter starts from {@link dev.babelbridge.inertia.Inertia}, and a build tool from {@link
 * dev.babelbridge.inertia.PageTypes}.
 */
@NullMarked
package dev.babelbridge.inertia;

import org.jspecify.annotations.NullMarked;
