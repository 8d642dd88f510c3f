/** The {@code strider} command, which wires the other modules together. */
@NullMarked
package dev.strider.cli;

import org.jspecify.annotations.NullMarked;
