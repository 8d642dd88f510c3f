/** The border between a program's live values and the values that clients send and receive. */
@NullMarked
package dev.strider.engine.client;

import org.jspecify.annotations.NullMarked;
