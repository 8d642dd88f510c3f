/** Joins declarations with their bodies, and decides what each name refers to. */
@NullMarked
package dev.strider.lang.resolve;

import org.jspecify.annotations.NullMarked;
