/** The module datetime, on java.time. Its only time zones are fixed offsets. */
@NullMarked
package dev.strider.lang.stdlib.datetime;

import org.jspecify.annotations.NullMarked;
