/**
 * Hands a run to the daemon, and finds, starts and stops daemons. Every run loads the first of
 * these, so that code keeps to plain JDK classes.
 */
@NullMarked
package dev.babelbridge.cli.client;

import org.jspecify.annotations.NullMarked;
