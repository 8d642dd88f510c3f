/** The standard modules that are written in Java, and the environment that a program runs in. */
@NullMarked
package dev.strider.lang.stdlib;

import org.jspecify.annotations.NullMarked;
