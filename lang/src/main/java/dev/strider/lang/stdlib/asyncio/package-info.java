/** The module asyncio. Each task has a virtual thread, and they take turns. */
@NullMarked
package dev.strider.lang.stdlib.asyncio;

import org.jspecify.annotations.NullMarked;
