/** Benchmarks that drive the product from outside. */
@NullMarked
package dev.strider.loadtests;

import org.jspecify.annotations.NullMarked;
