/** What generated code calls at run time: call sites, definitions, imports and tracebacks. */
@NullMarked
package dev.strider.lang.link;

import org.jspecify.annotations.NullMarked;
