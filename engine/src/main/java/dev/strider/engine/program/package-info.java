/** What a program offers to clients. */
@NullMarked
package dev.strider.engine.program;

import org.jspecify.annotations.NullMarked;
