/** An address book. In the pages' types, only what is marked {@code @Nullable} here may be null. */
@NullMarked
package com.example.contacts;

import org.jspecify.annotations.NullMarked;
