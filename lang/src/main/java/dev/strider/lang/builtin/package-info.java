/** The functions and types that every Jac program has without an import. */
@NullMarked
package dev.strider.lang.builtin;

import org.jspecify.annotations.NullMarked;
