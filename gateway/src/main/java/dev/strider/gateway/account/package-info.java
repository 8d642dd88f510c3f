/** Users, their passwords and their tokens. */
@NullMarked
package dev.strider.gateway.account;

import org.jspecify.annotations.NullMarked;
