/** What the engine knows about a program's values. */
@NullMarked
package dev.strider.engine.value;

import org.jspecify.annotations.NullMarked;
