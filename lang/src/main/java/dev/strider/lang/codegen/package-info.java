/** Turns a resolved tree into JVM bytecode. */
@NullMarked
package dev.strider.lang.codegen;

import org.jspecify.annotations.NullMarked;
