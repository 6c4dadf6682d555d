/** Renders the views of a Spring Boot application with its React app. */
@NullMarked
package dev.babelbridge.spring;

import org.jspecify.annotations.NullMarked;
