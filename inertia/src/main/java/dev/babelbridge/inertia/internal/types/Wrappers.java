package dev.babelbridge.inertia.internal.types;

/** The classes {@code Prop} and {@code Scroll}, whose package depends on this one. */
public record Wrappers(Class<?> prop, Class<?> scroll) {}
