package dev.babelbridge.inertia;

import java.util.Map;

/**
 * What the host sends.
 *
 * @param status the HTTP status. Where it is 200, a status that the controller has set stands.
 * @param headers to be added to the response, with the {@code Content-Type} if there is a body
 * @param body to be sent as UTF-8
 */
public record Answer(int status, Map<String, String> headers, String body) {}
