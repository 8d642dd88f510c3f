/** The values of a running Jac program, their types and their operators, as Python has them. */
@NullMarked
package dev.strider.lang.value;

import org.jspecify.annotations.NullMarked;
