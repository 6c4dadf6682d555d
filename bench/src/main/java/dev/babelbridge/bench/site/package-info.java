/** The Spring Boot application that {@code bench/site/load.js} puts under load. */
@NullMarked
package dev.babelbridge.bench.site;

import org.jspecify.annotations.NullMarked;
