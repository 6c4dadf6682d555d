package dev.babelbridge.server.media;

/**
 * Where a URL is noted.
 *
 * @param byRequest whether a request chose the URL, and not the project's config
 */
record UrlSlot(String path, boolean byRequest) {}
